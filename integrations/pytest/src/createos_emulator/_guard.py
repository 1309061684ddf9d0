"""Keeps a client that was made before its test's world from calling the hosted service."""

import os
import sys
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any
from urllib.parse import urlsplit

import pytest

from ._variables import URLS, pointing_nowhere

_DEFAULT_ADDRESS = ("api.sb.createos.sh", 443)

_barred: list[set[tuple[str, int]]] = []


class Guard:
    """Acts only within a test that uses the emulator, so the others may call what they like."""

    def __init__(self) -> None:
        self.test_uses_emulator = False
        self._addresses_at_start = _addresses_in(*URLS)

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef: pytest.FixtureDef[object]) -> Generator[None, object, object]:
        """A fixture that outlives the test has no world to point at, and nor has a process that it starts."""
        __tracebackhide__ = True
        if fixturedef.scope == "function" or not self.test_uses_emulator:
            return (yield)
        with self.barring_the_service(), pointing_nowhere():
            return (yield)

    @contextmanager
    def barring_the_service(self) -> Iterator[None]:
        """At import, nothing tells whether a test will use the emulator. So such a client is stopped as it connects."""
        _watch_connections()
        addresses = {_DEFAULT_ADDRESS, *self._addresses_at_start, *_addresses_in(*URLS)}
        addresses -= _addresses_in("CREATEOS_EMULATOR_URL")
        _barred.append(addresses)
        try:
            yield
        finally:
            _barred.remove(addresses)


def _addresses_in(*variables: str) -> set[tuple[str, int]]:
    addresses = set()
    for name in variables:
        try:
            url = urlsplit(os.environ.get(name, "").strip())
            if url.hostname and "/_worlds/" not in url.path:
                addresses.add((url.hostname, url.port or (443 if url.scheme == "https" else 80)))
        except ValueError:
            continue  # No client can connect there.
    return addresses


@cache
def _watch_connections() -> None:
    sys.addaudithook(_refuse_if_barred)


def _refuse_if_barred(event: str, arguments: tuple[Any, ...]) -> None:
    __tracebackhide__ = True
    if event != "socket.getaddrinfo":
        return
    host, port = os.fsdecode(arguments[0] or ""), arguments[1]
    if any((host, port) in addresses for addresses in _barred):
        # No `except Exception` in the code under test catches this.
        pytest.fail(
            f"This test uses the emulator, but a client was about to call {host}:{port}. Make the client inside the"
            " test, or give it createos_emulator.base_url: one that is made at import reads the variables too early."
        )
