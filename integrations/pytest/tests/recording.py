"""Run with --createos-record beside a Docker engine, and then without either."""

import pytest
from createos import Client, CreateSandboxRequest

pytestmark = pytest.mark.createos_emulator(config="tests/recording.yaml", recording="recordings/{test}.json")


@pytest.mark.explore_failures(only=["exec #1: refused"])
@pytest.mark.parametrize("power", [10, 100])
def test_runs_real_python(client: Client, power: int) -> None:
    sandbox = client.create_sandbox(CreateSandboxRequest("s-1vcpu-1gb", "devbox:1"))

    assert sandbox.shell(f"python3 -c 'print(2 ** {power})'").result.standard_output == f"{2**power}\n"


@pytest.mark.xfail(reason="a test that fails leaves no recording")
def test_fails() -> None:
    raise AssertionError
