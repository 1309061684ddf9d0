"""What a test can do with its world."""

import os
from datetime import datetime, timedelta, timezone

import pytest
from createos import APIError, Client, CreateSandboxRequest

from createos_emulator import EmulatorError, World

SMALL = CreateSandboxRequest("s-1vcpu-1gb", "devbox:1")
NOON = datetime(2026, 6, 28, 12, tzinfo=timezone.utc)


@pytest.mark.parametrize("number", range(12))
def test_shares_no_stub_fault_or_sandbox(createos_emulator: World, client: Client, number: int) -> None:
    createos_emulator.stub_command("tool", steps=[{"wait": timedelta(minutes=5)}], stdout=str(number))
    createos_emulator.inject(status=503, method="POST", path="/v1/sandboxes", times=1, retry_after=0)

    sandbox = client.create_sandbox(SMALL)

    assert sandbox.shell("tool").result.standard_output == str(number)
    assert [each["id"] for each in createos_emulator.control("GET", "sandboxes")] == [sandbox.id]
    assert [fault["strikes"] for fault in createos_emulator.control("GET", "faults")] == [1]


def test_stubs_a_url(createos_emulator: World, client: Client) -> None:
    createos_emulator.stub_url("https://files.example/*", body="héllo")

    assert client.create_sandbox(SMALL).shell("curl -s https://files.example/a").result.standard_output == "héllo"


def test_fault_reaches_the_client(createos_emulator: World, client: Client) -> None:
    createos_emulator.inject(status=402, message="no credit")

    with pytest.raises(APIError, match="no credit"):
        client.create_sandbox(SMALL)


@pytest.mark.createos_emulator(clock={"mode": "manual", "start": NOON})
def test_moves_the_clock(createos_emulator: World) -> None:
    createos_emulator.advance(timedelta(minutes=1))
    createos_emulator.advance(120)
    createos_emulator.advance(0.5)

    assert createos_emulator.now() == NOON + timedelta(seconds=180.5)


def test_leak_check_names_the_sandbox(createos_emulator: World, client: Client) -> None:
    sandbox = client.create_sandbox(SMALL)
    with pytest.raises(AssertionError, match=sandbox.id):
        createos_emulator.assert_no_leaks()

    sandbox.destroy()
    createos_emulator.assert_no_leaks()


@pytest.mark.parametrize("path", ["clock", "/clock", "/_emulator/clock"])
def test_control_gives_the_data(createos_emulator: World, path: str) -> None:
    assert createos_emulator.control("GET", path)["mode"] == "auto"


def test_control_encodes_what_a_url_cannot_hold(createos_emulator: World) -> None:
    with pytest.raises(EmulatorError) as refusal:
        createos_emulator.control("GET", "no such café")

    assert refusal.value.status == 404


def test_refusal_has_the_servers_words(createos_emulator: World) -> None:
    with pytest.raises(EmulatorError, match=r'^unknown key "time" \(did you mean times\?\)') as refusal:
        createos_emulator.control("POST", "faults", {"status": 500, "time": 1})

    assert refusal.value.status == 400


@pytest.fixture
def unconfigured_client() -> Client:
    return Client()


def test_variables_are_set_before_other_fixtures(unconfigured_client: Client, createos_emulator: World) -> None:
    assert unconfigured_client.base_url == os.environ["CREATEOS_SANDBOX_URL"] == createos_emulator.base_url
    assert os.environ["CREATEOS_API_KEY"] == os.environ["CREATEOS_SANDBOX_API_KEY"] == createos_emulator.api_key
