"""Tells a recording which files changed while a job ran."""

from __future__ import annotations

import os
import stat
import time
from contextlib import suppress
from typing import NamedTuple

import processes
from jobs import Jobs
from wire import Message, Wire, text

UNWATCHED = (b"/proc", b"/sys", b"/dev", b"/run/createos", b"/run/self")
KINDS = {stat.S_IFREG: "FILE", stat.S_IFDIR: "DIRECTORY", stat.S_IFLNK: "LINK"}
STRAGGLER_SECONDS = 0.3


class State(NamedTuple):
    mode: int
    uid: int
    gid: int
    version: int


class Changes:
    def __init__(self, wire: Wire, jobs: Jobs) -> None:
        self.jobs = jobs
        self.before: dict[int, dict[bytes, State]] = {}
        self.found: dict[int, list[tuple[bytes, State | None]]] = {}
        wire.serve(self.begin_watch, self.end_watch, self.next_change, self.drop_watch)

    def begin_watch(self, message: Message) -> None:
        self.before[message.number("watch")] = self.scan()

    def end_watch(self, message: Message) -> dict[str, object]:
        job, cpu_seconds, memory_kib = self.jobs.spent.pop(message.number("pid"), (0, 0.0, 0))
        left_processes = has_processes(job)
        before, after = self.before.pop(message.number("watch"), {}), self.scan()
        gone = {
            path
            for path, old in before.items()
            if path not in after or stat.S_IFMT(after[path].mode) != stat.S_IFMT(old.mode)
        }
        found: list[tuple[bytes, State | None]] = [
            (path, None) for path in sorted(gone) if os.path.dirname(path) not in gone
        ]
        found += sorted((path, new) for path, new in after.items() if before.get(path) != new)
        self.found[message.number("watch")] = found[::-1]
        return {
            "left_processes": left_processes,
            "count": len(found),
            "cpu_millis": round(cpu_seconds * 100) * 10,
            "memory": round(memory_kib / 1024) << 20,
        }

    def next_change(self, message: Message) -> dict[str, object]:
        path, state = self.found[message.number("watch")].pop()
        mode, uid, gid, _ = state or State(0, 0, 0, 0)
        return {
            "kind": KINDS.get(stat.S_IFMT(mode), "SPECIAL") if state else "REMOVED",
            "path": text(path),
            "target": text(os.readlink(path)) if stat.S_ISLNK(mode) else "",
            "mode": stat.S_IMODE(mode),
            "uid": uid,
            "gid": gid,
        }

    def drop_watch(self, message: Message) -> None:
        self.before.pop(message.number("watch"), None)
        self.found.pop(message.number("watch"), None)

    def scan(self) -> dict[bytes, State]:
        states = {}
        directories = [b"/"]
        while directories:
            with suppress(OSError), os.scandir(directories.pop()) as entries:
                for entry in entries:
                    path = entry.path
                    if path in UNWATCHED or (entry.name == b"__pycache__" and path.startswith(b"/usr/")):
                        continue
                    try:
                        info = entry.stat(follow_symlinks=False)
                    except OSError:
                        continue
                    version = 0
                    if stat.S_ISDIR(info.st_mode):
                        directories.append(path)
                    else:
                        version = hash((info.st_ino, info.st_size, info.st_mtime_ns, info.st_ctime_ns))
                    states[path] = State(info.st_mode, info.st_uid, info.st_gid, version)
        return states


def has_processes(job: int) -> bool:
    """Those that are just ending get a moment to do so."""
    deadline = time.monotonic() + STRAGGLER_SECONDS
    while any(processes.state(pid) not in (b"Z", b"") for pid in processes.by_job().get(job, [])):
        if time.monotonic() > deadline:
            return True
        time.sleep(0.01)
    return False
