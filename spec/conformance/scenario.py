"""Plays the steps of one case."""

import time
from collections.abc import Callable, Iterator
from typing import Any

from case_files import OWNER, Mismatch, Step, as_call, substitute
from patterns import differences
from server import Reply

Send = Callable[[Step], Reply]
Wait = Callable[[float], None]

LONGEST_WAIT_SECONDS = 600
ENDED = ("destroyed", "failed")


def each_second(wait: Wait, most: int = LONGEST_WAIT_SECONDS) -> Iterator[None]:
    """Yields at once and then after each second, until `most` have been waited or have really passed."""
    deadline = time.monotonic() + most
    yield
    for _ in range(most):
        if time.monotonic() > deadline:
            return
        wait(1)
        yield


class Scenario:
    def __init__(self, send: Send, wait: Wait) -> None:
        self.send, self.wait = send, wait
        self.saved: dict[str, Any] = {}
        self.differences: list[str] = []

    def play(self, steps: list[Step]) -> None:
        """Goes on past a wrong field. A wrong status ends the case, since the later steps build on it."""
        for number, raw in enumerate(steps, 1):
            step = substitute(as_call(raw), self.saved)
            where = f"step {number} ({(step.get('call') or step.get('get', 'advance'))[:120]})"
            try:
                for difference in self.perform(step):
                    self.differences.append(f"{where}: {difference}")
            except Mismatch as mismatch:
                self.differences.append(f"{where}: {mismatch}")
                return

    def perform(self, step: Step) -> Iterator[str]:
        if "advance" in step:
            self.wait(step["advance"])
        elif "until" in step:
            self.until(step)
        else:
            yield from self.call(step)

    def until(self, step: Step) -> None:
        poll = {"call": f"GET {step['get']}", "key": step.get("key", OWNER), "status": 200}
        for _ in each_second(self.wait):
            status = require(self.send, poll).pick("data.status")
            if status == step["until"]:
                return
            if status in ENDED:
                raise Mismatch(f"want {step['until']}, but it ended as {status}")
        raise Mismatch(f"want {step['until']}, but it is still {status!r} after {LONGEST_WAIT_SECONDS} s")

    def call(self, step: Step) -> Iterator[str]:
        reply = require(self.send, step)
        views: dict[str, Callable[[], Any]] = {
            "expect": reply.json,
            "text": lambda: reply.text,
            "stream": reply.stream,
            "reply_headers": lambda: reply.headers,
        }
        for key, view in views.items():
            if key in step:
                yield from differences(step[key], view(), key)
        for name, path in step.get("save", {}).items():
            self.saved[name] = reply.pick(path)


def require(send: Send, step: Step) -> Reply:
    reply = send(step)
    if reply.status != step["status"]:
        raise Mismatch(f"want HTTP {step['status']}, got {reply}")
    return reply
