"""How a test's world begins and ends."""

import os
from collections.abc import Callable

import httpx
import pytest
from createos import Client

from createos_emulator import World
from createos_emulator._variables import pointing_at

Run = Callable[..., pytest.RunResult]

PRELUDE = """
import os, pytest
from createos import Client, CreateSandboxRequest

def create(world):
    client = Client(world.api_key, base_url=world.base_url)
    return client.create_sandbox(CreateSandboxRequest("s-1vcpu-1gb", "devbox:1"))
"""


def test_failure_shows_the_seed_and_the_requests(run: Run) -> None:
    source = """
@pytest.mark.createos_emulator(seed=4242)
def test_fails(createos_emulator):
    assert create(createos_emulator).name == "other"
"""
    result = run(PRELUDE + source, "--show-capture=no")

    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["*CreateOS emulator*", "*4242*", "*POST /v1/sandboxes*"])


def test_gap_that_nobody_saw_fails_the_test(run: Run) -> None:
    source = """
def test_passes(createos_emulator):
    create(createos_emulator).shell("(sleep 1; git gc) >/dev/null 2>&1 &")
    createos_emulator.advance(2)
"""
    result = run(PRELUDE + source)

    result.assert_outcomes(failed=1)
    result.stdout.fnmatch_lines(["*not emulated*", "*git gc*"])


def test_gap_in_the_clean_up_is_an_error(run: Run) -> None:
    source = """
@pytest.fixture
def sandbox(createos_emulator):
    yield create(createos_emulator)
    createos_emulator.advance(3600)

def test_passes(sandbox):
    sandbox.shell("(sleep 1800; git gc) >/dev/null 2>&1 &")
"""
    result = run(PRELUDE + source)

    result.assert_outcomes(passed=1, errors=1)
    result.stdout.fnmatch_lines(["*not emulated*", "*git gc*"])


def test_fixture_may_mock_the_network(run: Run) -> None:
    source = """
def test_offline(createos_emulator, monkeypatch):
    monkeypatch.setattr("socket.socket", None)
"""
    run(source).assert_outcomes(passed=1)


def test_wrong_url_of_a_running_server_names_its_variable(run: Run, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("CREATEOS_EMULATOR_URL", os.environ["CREATEOS_EMULATOR_URL"] + "/v1")

    result = run("def test_it(createos_emulator): pass")

    result.assert_outcomes(errors=1)
    result.stdout.fnmatch_lines(["*Check CREATEOS_EMULATOR_URL, which is */v1, and *_CONTROL_TOKEN*"])


def test_variables_are_restored_and_no_proxy_is_used(run: Run, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("CREATEOS_API_KEY", "mine")
    monkeypatch.setenv("http_proxy", "http://127.0.0.1:no-such-port")
    for name in ("CREATEOS_SANDBOX_URL", "no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name)
    source = """
import urllib.request

def test_inside(createos_emulator):
    assert urllib.request.urlopen(createos_emulator.base_url + "/healthz").status == 200

def test_afterwards():
    assert os.environ["CREATEOS_API_KEY"] == "mine"
    assert not {"CREATEOS_SANDBOX_URL", "no_proxy"} & os.environ.keys()
"""
    run(PRELUDE + source).assert_outcomes(passed=2)


def test_second_world_in_a_process_makes_the_variables_refuse(createos_emulator: World) -> None:
    with pointing_at(createos_emulator), pytest.raises(httpx.InvalidURL, match="several-tests-are-running"):
        Client(base_url=os.environ["CREATEOS_SANDBOX_BASE_URL"]).health()

    assert os.environ["CREATEOS_SANDBOX_BASE_URL"] == createos_emulator.base_url


def test_nearer_settings_win_and_a_bad_file_names_its_line(run: Run, pytester: pytest.Pytester) -> None:
    pytester.makefile(".yaml", good="revision: 2026-11\nseed: 1\nclock: {mode: manual}", bad="seed: 1\nplan: por")
    source = """
pytestmark = pytest.mark.createos_emulator(config="good.yaml", seed=2)

@pytest.mark.createos_emulator(seed=3)
def test_good(createos_emulator):
    world = createos_emulator.control("GET", "world")
    assert (world["revision"], str(world["seed"]), world["clock"]["mode"]) == ("2026-11", "3", "manual")

@pytest.mark.createos_emulator(config="bad.yaml")
def test_bad(): pass
"""
    result = run(PRELUDE + source, "--strict-markers")

    result.assert_outcomes(passed=1, errors=1)
    result.stdout.fnmatch_lines(["*bad.yaml, line 2: plan must be one of*"])


def test_recording_must_exist_and_belong_to_one_test(run: Run) -> None:
    source = """
@pytest.mark.createos_emulator(recording="{test}.json")
def test_missing(): pass

@pytest.mark.parametrize("number", [1])
@pytest.mark.createos_emulator(recording="shared.json")
def test_shared(number): pass
"""
    result = run(PRELUDE + source)

    result.assert_outcomes(errors=2)
    result.stdout.fnmatch_lines(["*no recording at *test_it.test_missing.json*--createos-record*", "*overwrite*"])
