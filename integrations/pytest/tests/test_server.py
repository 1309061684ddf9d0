"""The life of the server, and the command."""

import os
import re
import signal
import ssl
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import httpx
import platformdirs
import pytest

COMMAND = str(Path(sys.executable).with_name("createos-emulator"))

NOTES_ITS_SERVER = """
import os, pathlib, pytest, time

@pytest.mark.parametrize("number", range(4))
def test_it(createos_emulator, number):
    pathlib.Path(f"{os.getpid()}.url").write_text(createos_emulator.base_url.partition("/_worlds/")[0])
    if "LINGER" in os.environ:
        print("lingering", createos_emulator.base_url, flush=True)
        time.sleep(60)
"""


@pytest.fixture(autouse=True)
def warm_cache(monkeypatch: pytest.MonkeyPatch) -> None:
    """pytester moves the home folder."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(platformdirs.user_cache_path()))


def stops_answering(url: str) -> bool:
    for _ in range(300):
        try:
            httpx.get(f"{url}/healthz", trust_env=False)
        except httpx.TransportError:
            return True
        time.sleep(0.1)
    return False


def first_match(pattern: str, process: subprocess.Popen[Any]) -> str:
    assert process.stdout
    return next(found[1] for line in process.stdout if (found := re.search(pattern, line)))


def test_workers_share_one_server_that_ends_with_the_run(pytester: pytest.Pytester) -> None:
    pytester.makepyfile(NOTES_ITS_SERVER)

    pytester.runpytest_subprocess("-n", "2", "-W", "error").assert_outcomes(passed=4)

    first, second = (file.read_text() for file in pytester.path.glob("*.url"))
    assert first == second
    assert stops_answering(first)


def test_server_ends_when_the_run_is_killed(pytester: pytest.Pytester, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("LINGER", "1")
    command = [sys.executable, "-m", "pytest", "-s", str(pytester.makepyfile(NOTES_ITS_SERVER))]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as run:
        url = first_match(r"lingering (\S+)", run)
        run.kill()

        assert stops_answering(url)


def test_only_a_test_that_asks_starts_a_server(pytester: pytest.Pytester, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("CREATEOS_EMULATOR_PLAN", "por")
    pytester.makepyfile("def test_plain(): pass\ndef test_asks(createos_emulator): pass")

    result = pytester.runpytest_subprocess()

    result.assert_outcomes(passed=1, errors=1)
    result.stdout.fnmatch_lines(["*the emulator did not start: *plan must be one of*"])


def test_command_serves_yaml_https_and_a_token_until_a_signal(
    pytester: pytest.Pytester, monkeypatch: pytest.MonkeyPatch
) -> None:
    config = pytester.makefile(".yaml", "revision: 2026-11")
    monkeypatch.setenv("CREATEOS_EMULATOR_CONTROL_TOKEN", "secret")
    # The cache cannot be made under a file, as it cannot in a read-only home.
    env = {**os.environ, "XDG_CACHE_HOME": str(config), "PATH": ""}
    command = [COMMAND, "--port=0", "--https-port=0", f"--config={config}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, env=env) as server:
        try:
            url, https = first_match(r"^listening on (\S+)", server), first_match(r"^HTTPS: (\S+),", server)
            headers = {"X-Emulator-Token": "secret"}
            authority = httpx.get(f"{url}/_emulator/ca.pem", headers=headers, trust_env=False).text
            trust = ssl.create_default_context(cadata=authority)
            world = httpx.get(f"{https}/_emulator/world", headers=headers, verify=trust, trust_env=False)
            assert world.json()["data"]["revision"] == "2026-11"

            monkeypatch.setenv("CREATEOS_EMULATOR_URL", url)
            pytester.makepyfile(NOTES_ITS_SERVER)
            pytester.runpytest_subprocess().assert_outcomes(passed=4)
            assert [file.read_text() for file in pytester.path.glob("*.url")] == [url]
        finally:
            server.send_signal(signal.SIGTERM)
        assert (server.communicate(timeout=60)[1], server.returncode) == ("", 0)


def test_command_passes_on_a_refusal() -> None:
    refused = subprocess.run([COMMAND, "--prot", "1"], capture_output=True, text=True, check=False)

    assert refused.returncode == 2
    assert refused.stderr == "createos-emulator: Unknown options: '--prot', '1' (did you mean --port?)\n"
