"""Lets a signal stop a run only at points where nothing that it made can be lost."""

import contextlib
import os
import signal
from collections.abc import Iterator
from types import FrameType

SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
SIGNALS_TO_GIVE_UP = 3


class Interrupted(Exception):
    pass


class Interrupts:
    def __init__(self) -> None:
        self.received: list[int] = []
        self.is_allowed = False

    @property
    def insistent(self) -> bool:
        return len(self.received) >= SIGNALS_TO_GIVE_UP

    @contextlib.contextmanager
    def caught(self) -> Iterator[None]:
        """In here a signal is only noted, until the next `check` or `allowed`."""
        # One that is ignored, as under nohup, stays so.
        earlier = {n: signal.signal(n, self.note) for n in SIGNALS if signal.getsignal(n) != signal.SIG_IGN}
        try:
            yield
        finally:
            for number, handler in earlier.items():
                signal.signal(number, handler)

    @contextlib.contextmanager
    def allowed(self) -> Iterator[None]:
        """In here a signal raises `Interrupted` at once."""
        try:
            self.is_allowed = True
            self.check()
            yield
        finally:
            self.is_allowed = False

    def check(self) -> None:
        if self.received:
            self.is_allowed = False
            raise Interrupted

    def note(self, number: int, _frame: FrameType | None) -> None:
        self.received.append(number)
        if len(self.received) == 1:
            # Not print, which a signal may have caught halfway.
            with contextlib.suppress(OSError):
                os.write(2, b"\nStopping, once what was made is removed. Interrupt twice more to leave it.\n")
        if self.is_allowed:
            self.check()
