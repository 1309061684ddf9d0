"""The container's processes, as /proc shows them."""

from __future__ import annotations

import os
import resource
import signal
from contextlib import suppress

from wire import Message, Wire, slurp

# Linux no longer applies the limit on file locks, but still hands it down, through setsid, su and
# an emptied environment alike. So its value can say which job a process belongs to.
RLIMIT_LOCKS = 10
FIRST_MARK = 1 << 40


def pids() -> list[int]:
    """Returns all but the agent's, parents mostly before their children."""
    return sorted(int(name) for name in os.listdir("/proc") if name.isdigit() and name != "1")


def state(pid: int) -> bytes:
    return slurp(f"/proc/{pid}/stat").rpartition(b")")[2][1:2]


def mark_own(job: int) -> None:
    resource.setrlimit(RLIMIT_LOCKS, (FIRST_MARK + job, resource.RLIM_INFINITY))


def by_job() -> dict[int, list[int]]:
    members: dict[int, list[int]] = {}
    for pid in pids():
        mark = slurp(f"/proc/{pid}/limits").partition(b"Max file locks")[2].split(None, 1)
        if mark and mark[0].isdigit():
            members.setdefault(int(mark[0]) - FIRST_MARK, []).append(pid)
    return members


def kill(pid: int, number: int) -> None:
    with suppress(OSError):
        os.kill(pid, number)


class Freezer:
    """A container that the engine had paused would outlive a killed emulator, so signals do it."""

    def __init__(self, wire: Wire) -> None:
        self.stopped_before: set[int] = set()
        wire.serve(self.freeze, self.thaw)

    def freeze(self, _message: Message) -> None:
        everyone = pids()
        self.stopped_before = {pid for pid in everyone if state(pid) == b"T"}
        kill(-1, signal.SIGSTOP)

    def thaw(self, _message: Message) -> None:
        # Children first, or a shell would see its job as stopped.
        for pid in reversed(pids()):
            if pid not in self.stopped_before:
                kill(pid, signal.SIGCONT)
