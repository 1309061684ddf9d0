"""Clients that were made too early. A server on loopback stands for the service that the user's variables name."""

import threading
from collections.abc import Callable, Iterator
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

Run = Callable[..., pytest.RunResult]

PRELUDE = """
import asyncio, contextlib, httpx, os, pytest, subprocess
from createos import Client

URL = os.environ["CREATEOS_SANDBOX_BASE_URL"]
early = Client()
"""


@pytest.fixture
def calls(monkeypatch: pytest.MonkeyPatch) -> Iterator[list[str]]:
    paths: list[str] = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            paths.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("CREATEOS_SANDBOX_BASE_URL", f"http://localhost:{server.server_port}")
        monkeypatch.setenv("no_proxy", "*")
        yield paths
        server.shutdown()


def test_client_made_at_import_is_stopped_only_in_tests_of_the_emulator(run: Run, calls: list[str]) -> None:
    source = """
def test_swallows_errors(createos_emulator):
    with contextlib.suppress(Exception):
        early.health()

def test_async(createos_emulator):
    asyncio.run(httpx.AsyncClient().get(URL))

@pytest.fixture(scope="module")
def health():
    return early.health()

def test_wider_fixture(health, createos_emulator): pass

def test_live():
    httpx.get(URL + "/live")
"""
    result = run(PRELUDE + source)

    result.assert_outcomes(failed=2, errors=1, passed=1)
    assert calls == ["/live"]
    result.stdout.fnmatch_lines(["*a client was about to call localhost:*made at import*"])


def test_wider_fixture_gets_a_url_that_leads_nowhere(run: Run, calls: list[str]) -> None:
    source = """
@pytest.fixture(scope="session")
def child():
    os.environ["CREATEOS_API_URL"] = "mine"
    return subprocess.getoutput("echo $CREATEOS_SANDBOX_BASE_URL")

@pytest.fixture(scope="module")
def client():
    return Client()

@pytest.fixture(scope="module")
def live_url():
    return os.environ["CREATEOS_SANDBOX_BASE_URL"]

def test_child(child, createos_emulator):
    assert "made-outside-a-test" in child

def test_client(client, createos_emulator):
    client.health()

def test_live(live_url):
    assert (live_url, os.environ["CREATEOS_API_URL"]) == (URL, "mine")
"""
    result = run(PRELUDE + source)

    result.assert_outcomes(passed=2, failed=1)
    assert calls == []
    result.stdout.fnmatch_lines(["*_ test_client _*", "E *made-outside-a-test*"])
