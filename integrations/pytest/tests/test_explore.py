"""The marker explore_failures."""

import re
from collections.abc import Callable
from pathlib import Path

import pytest
from createos import Client

from createos_emulator import World
from jobs import careful_job

Run = Callable[..., pytest.RunResult]

PRELUDE = f"""
import sys, time, pytest
sys.path.append({str(Path(__file__).parent)!r})
from createos import Client, CreateSandboxRequest
from jobs import ordinary_job

@pytest.fixture
def client(createos_emulator):
    createos_emulator.stub_command("python3", stdout="0.93")
    return Client(createos_emulator.api_key, base_url=createos_emulator.base_url)

def create(client):
    return client.create_sandbox(CreateSandboxRequest("s-1vcpu-1gb", "devbox:1"))
"""


def points(result: pytest.RunResult, verdict: str) -> list[str]:
    return re.findall(rf"test_it.py::\w+ {verdict} \[(.+?)]", result.stdout.str())


@pytest.mark.explore_failures
def test_careful_job_is_accused_of_nothing(createos_emulator: World, client: Client) -> None:
    createos_emulator.stub_command("python3", stdout="0.93")

    assert careful_job(client) == "0.93"
    createos_emulator.assert_no_leaks()


def test_finds_what_an_ordinary_job_gets_wrong(run: Run) -> None:
    source = """
@pytest.mark.explore_failures(except_=["DELETE"])
def test_job(client):
    assert ordinary_job(client) == "0.93"
"""
    result = run(PRELUDE + source, "-v")

    assert points(result, "FAILED") == [
        "POST /v1/sandboxes #1: reply lost",
        "POST /v1/sandboxes #1: 502 after the work",
        "POST /v1/sandboxes/{id}/exec #1: stream failed",
    ]
    assert "POST /v1/sandboxes #1: refused with 503" in points(result, "PASSED")
    result.stdout.fnmatch_lines(["*leak*", "*wrong_result*"])


def test_hang_is_stopped(run: Run) -> None:
    source = """
@pytest.fixture
def sandbox(client):
    return create(client)

@pytest.mark.explore_failures(only=["pause #1: failed"], hang_seconds=3)
def test_polls(sandbox):
    sandbox.pause()
    while True:
        try:
            if sandbox.refresh().status == "paused":
                return sandbox.destroy()
        except Exception:
            pass
        time.sleep(0.01)
"""
    result = run(PRELUDE + source, "-v")

    assert points(result, "FAILED") == ["pause #1: failed"]
    result.stdout.fnmatch_lines(["*hang*"])


def test_requests_of_the_set_up_are_no_points(run: Run) -> None:
    source = """
@pytest.fixture
def sandbox(client):
    return create(client)

@pytest.mark.explore_failures(only=["refused"])
def test_destroys(sandbox):
    sandbox.destroy()
"""
    result = run(PRELUDE + source, "-v")

    assert points(result, r"\w+") == ["DELETE /v1/sandboxes/{id} #1: refused with 503"]


def test_wider_fixtures_stand_and_what_is_left_out_is_skipped(run: Run) -> None:
    source = """
@pytest.fixture(scope="module")
def module():
    print("set up")
    yield
    print("torn down")

@pytest.mark.explore_failures(max_runs=1)
def test_job(module, client):
    create(client)
"""
    result = run(PRELUDE + source, "-s")

    result.assert_outcomes(passed=2, skipped=1)
    assert re.findall("set up|torn down", result.stdout.str()) == ["set up", "torn down"]


def test_nothing_is_explored_after_a_failure_or_with_a_bad_option(run: Run) -> None:
    source = """
@pytest.mark.explore_failures
def test_fails(client):
    assert create(client).name == "other"

@pytest.mark.explore_failures(dept=2)
def test_misspelt(client):
    create(client)
"""
    result = run(PRELUDE + source)

    result.assert_outcomes(failed=2)
    result.stdout.fnmatch_lines(["*did you mean depth*"])
