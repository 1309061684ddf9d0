"""Stops a test that hangs."""

import _thread
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import pytest

# pytest-timeout has SIGALRM.
if sys.platform == "win32":
    _SIGNAL = signal.SIGBREAK
else:
    _SIGNAL = signal.SIGUSR2


class Watchdog:
    def __init__(self) -> None:
        self._stopped = threading.Event()
        self._thread: threading.Thread | None = None
        self._may_interrupt = False

    def start(self, has_hung: Callable[[], bool]) -> None:
        """Asks once a second, and interrupts each time, since the test's clean-up may hang too."""
        self._earlier_handler = signal.signal(_SIGNAL, self._interrupt)
        self._thread = threading.Thread(target=self._watch, args=[has_hung], daemon=True)
        self._thread.start()

    def stop(self) -> None:
        if self._thread:
            self._stopped.set()
            self._thread.join()
            self._thread = None
            signal.signal(_SIGNAL, self._earlier_handler)

    @contextmanager
    def allowed_to_interrupt(self) -> Iterator[None]:
        """Keeps the interruption out of pytest's own code."""
        self._may_interrupt = True
        try:
            yield
        finally:
            self._may_interrupt = False

    def _watch(self, has_hung: Callable[[], bool]) -> None:
        while not self._stopped.wait(1):
            if not has_hung():
                continue
            if sys.platform == "win32":
                _thread.interrupt_main(_SIGNAL)
            else:
                signal.pthread_kill(threading.main_thread().ident or 0, _SIGNAL)

    def _interrupt(self, *_: object) -> None:
        if self._may_interrupt:
            pytest.fail("The test hung.")  # No `except Exception` catches this.
