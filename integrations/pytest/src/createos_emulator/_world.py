"""What a test is given."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from typing_extensions import Unpack

from ._control import Control
from ._types import CommandStub, Fault, Step, UrlStub


class LeakError(AssertionError):
    """The leak check failed."""


class World:
    """One test's own CreateOS. Give `base_url` and `api_key` to the code under test."""

    def __init__(self, name: str, base_url: str, api_key: str, control_token: str = "") -> None:
        self.name = name
        self.base_url = base_url
        self.api_key = api_key
        self._control = Control(base_url, control_token, api_key)

    def __repr__(self) -> str:
        return f"World({self.base_url})"

    def control(self, method: str, path: str, body: object = None) -> Any:
        """Calls a route under `/_emulator/`, and returns the reply's `data`. A refusal raises `EmulatorError`."""
        __tracebackhide__ = True
        return self._control(method, path, body)

    def stub_command(
        self,
        program: str,
        *,
        steps: Sequence[Step] = (),
        stdout: str = "",
        stderr: str = "",
        **stub: Unpack[CommandStub],
    ) -> None:
        """Says what a program does: it takes the `steps`, and then prints `stdout` and `stderr`."""
        __tracebackhide__ = True
        printing = [{stream: text} for stream, text in (("stdout", stdout), ("stderr", stderr)) if text]
        self.control("POST", "stubs/commands", {"program": program, "steps": [*steps, *printing], **stub})

    def stub_url(self, url: str, **stub: Unpack[UrlStub]) -> None:
        """Says what a URL answers to a sandbox. A `*` stands for any text."""
        __tracebackhide__ = True
        self.control("POST", "stubs/urls", {"url": url, **stub})

    def inject(self, **fault: Unpack[Fault]) -> None:
        """Adds a fault, as in `inject(status=503, method="POST", path="/v1/sandboxes", times=2)`."""
        __tracebackhide__ = True
        self.control("POST", "faults", fault)

    def now(self) -> datetime:
        """Returns the time on this world's clock."""
        now = self.control("GET", "clock")["now"]
        # The fromisoformat of Python 3.10 reads neither the Z nor every length of fraction.
        return datetime.strptime(now, "%Y-%m-%dT%H:%M:%S.%f%z" if "." in now else "%Y-%m-%dT%H:%M:%S%z")

    def advance(self, by: float | timedelta) -> None:
        """Moves the clock by so many seconds, and returns once everything that was due has happened."""
        __tracebackhide__ = True
        self.control("POST", "clock/advance", {"seconds": by})

    def assert_no_leaks(self) -> None:
        """Fails if a sandbox that a request created is still alive."""
        __tracebackhide__ = True
        if message := self.control("GET", "leaks")["message"]:
            raise LeakError(message)
