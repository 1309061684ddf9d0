"""The command itself, as a process of its own."""

import json
import os
import signal
import ssl
import subprocess
import sys
from pathlib import Path

import pytest

import run
from case_files import Step
from server import Reply
from stand_in import KEY, Front

SHORT: list[Step] = [{"sandbox": "a"}, {"call": "GET /v1/sandboxes/${a}", "status": 200}]


def start(folder: Path, url: str, steps: list[Step], *options: str, **variables: str) -> subprocess.Popen[str]:
    cases = [{"name": "mine", "steps": steps}, {"name": "not mine", "settings": {"plan": "pro"}, "steps": steps}]
    file = folder / "cases.json"
    file.write_text(json.dumps(cases))
    return subprocess.Popen(
        # A background job, or one under nohup, would pass on the signals that it ignores.
        ["env", "--default-signal", sys.executable, run.__file__, "--live", "--url", url, *options, file],
        env={"PATH": os.environ["PATH"], run.KEY_VARIABLE: KEY, **variables},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def finish(process: subprocess.Popen[str], answer: str = "") -> tuple[int, str]:
    try:
        output, _ = process.communicate(answer, timeout=60)
    finally:
        process.kill()
    assert KEY not in output
    return process.returncode, output


def plain(front: Front) -> str:
    return f"http://127.0.0.1:{front.start()}"


@pytest.mark.parametrize("answer", ["n\n", "\n", ""])
def test_says_what_it_will_make_and_sends_nothing_without_a_yes(front: Front, tmp_path: Path, answer: str) -> None:
    steps: list[Step] = [
        *SHORT,
        {"call": "POST /v1/sandboxes/${a}/fork", "status": 202},
        {"call": "POST /v1/sandboxes", "status": 400},
        {"call": "POST /v1/networks", "status": 200},
    ]

    code, output = finish(start(tmp_path, plain(front), steps), answer)

    assert "Left out: 1 where the case needs settings" in output
    assert "They will make, and then remove, sandboxes: 2, networks: 1." in output
    assert (code, front.calls) == (2, [])


def test_runs_after_a_yes(front: Front, tmp_path: Path) -> None:
    code, output = finish(start(tmp_path, plain(front), [*SHORT, {"advance": 0.01}]), "y\n")

    assert (code, output.splitlines()[-1]) == (0, "live: 1 passed, 0 failed, 1 skipped")
    assert front.service.things() == []


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("during", ["POST /v1/sandboxes", "GET /v1/sandboxes/", "DELETE /v1/sandboxes/"])
def test_cleans_up_after_a_signal(front: Front, tmp_path: Path, number: int, during: str) -> None:
    before = front.service.furnish("earlier")
    long_wait: list[Step] = [] if during.startswith("DELETE") else [{"advance": 120}]

    def interrupt(call: str, reply: Reply) -> Reply:
        if call.startswith(during) and front.calls.count(call) == 1:
            process.send_signal(number)
        return reply

    front.before_reply = interrupt
    process = start(tmp_path, plain(front), SHORT + long_wait, "--yes")

    assert finish(process)[0] == 128 + number
    assert front.service.things() == before


def test_cleans_up_when_nothing_reads_its_output(front: Front, tmp_path: Path) -> None:
    process = start(tmp_path, plain(front), [*SHORT, {"call": "GET /healthz", "status": 500}], "--yes")
    assert process.stdout
    process.stdout.close()

    process.wait(timeout=60)

    assert "GET /healthz" in front.calls
    assert front.service.things() == []


def test_hides_a_key_that_the_server_repeats(front: Front, tmp_path: Path) -> None:
    front.before_reply = lambda call, reply: Reply(401, {}, f"unknown key {KEY}")

    code, output = finish(start(tmp_path, plain(front), SHORT, "--yes"))

    assert "Stopped: cannot list the account's sandboxes: 401 unknown key ***" in output
    assert (code, len(front.calls)) == (2, 1)


@pytest.mark.parametrize("trusted", [True, False])
def test_speaks_https_only_to_a_server_that_it_trusts(front: Front, tmp_path: Path, trusted: bool) -> None:
    pem = tmp_path / "server.pem"
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    names = "-addext subjectAltName=IP:127.0.0.1"
    subprocess.run(["openssl", *request.split(), *names.split(), "-keyout", pem, "-out", pem], check=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem)
    front.socket = context.wrap_socket(front.socket, server_side=True)
    trust = {"SSL_CERT_FILE": str(pem)} if trusted else {}

    code, output = finish(start(tmp_path, f"https://127.0.0.1:{front.start()}", SHORT, "--yes", **trust))

    assert (code, "CERTIFICATE_VERIFY_FAILED" in output) == ((0, False) if trusted else (2, True))
    assert bool(front.calls) == trusted


@pytest.mark.parametrize(
    ("arguments", "key", "words"),
    [
        ("--url https://service.invalid", KEY, "must be a loopback address"),
        ("--yes", KEY, "need --live"),
        ("--live", KEY, "--live needs --url"),
        ("--live --url http://service.invalid", KEY, "needs an https URL"),
        ("--live --url service.invalid", KEY, "must be an http or https URL"),
        (f"--live --url https://{KEY}@service.invalid", KEY, "no credentials"),
        (f"--live --url https://service.invalid:{KEY}", KEY, "must be an http or https URL"),
        ("--live --url https://service.invalid", "", "needs an API key in CREATEOS_API_KEY"),
        ("--live --url https://service.invalid", f"{KEY}\nmore", "needs an API key in CREATEOS_API_KEY"),
    ],
)
def test_refuses_unsafe_options(
    arguments: str, key: str, words: str, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.setenv(run.KEY_VARIABLE, key)

    # Parsing alone opens no connection, whatever it lets through.
    with pytest.raises(SystemExit):
        run.parse(arguments.split())

    error = capsys.readouterr().err
    assert words in error
    assert KEY not in error
