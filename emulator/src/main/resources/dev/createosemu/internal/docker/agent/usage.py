"""Measures the container through its cgroup, of either version."""

from __future__ import annotations

import time

from wire import Wire, slurp

CGROUP = "/sys/fs/cgroup/"
PERIOD_SECONDS = 0.5


def field(file: str, name: bytes) -> int:
    words = slurp(CGROUP + file).split()
    return int(words[words.index(name) + 1]) if name in words else 0


def cpu_seconds() -> float:
    return field("cpu.stat", b"usage_usec") / 1e6 or int(slurp(CGROUP + "cpuacct/cpuacct.usage") or 0) / 1e9


def memory_bytes() -> int:
    """Leaves out the page cache, which the kernel would give back."""
    if current := field("memory.stat", b"anon"):
        return current + field("memory.stat", b"shmem")
    return field("memory/memory.stat", b"total_rss") + field("memory/memory.stat", b"total_shmem")


class Usage:
    def __init__(self, wire: Wire) -> None:
        self.wire = wire
        self.sampled_at = time.monotonic()
        self.cpu_seconds = cpu_seconds()
        self.reported = (0.0, 0)

    def report_if_due(self) -> bool:
        elapsed = time.monotonic() - self.sampled_at
        if elapsed < PERIOD_SECONDS:
            return False
        used = cpu_seconds()
        sample = (round((used - self.cpu_seconds) / elapsed, 3), memory_bytes())
        self.sampled_at += elapsed
        self.cpu_seconds = used
        if sample != self.reported:
            self.reported = sample
            self.wire.send("usage", cores=sample[0], memory=sample[1])
        return True
