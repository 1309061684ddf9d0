"""Measures the container through its cgroup, of either version."""

from __future__ import annotations

import time

from wire import Wire, slurp

CGROUP = "/sys/fs/cgroup/"
PERIOD_SECONDS = 0.5


def fields(file: str) -> dict[bytes, int]:
    words = slurp(CGROUP + file).split()
    return dict(zip(words[::2], map(int, words[1::2])))


def cpu_seconds() -> float:
    return fields("cpu.stat").get(b"usage_usec", 0) / 1e6 or int(slurp(CGROUP + "cpuacct/cpuacct.usage") or 0) / 1e9


def private_and_shared_bytes() -> tuple[int, int]:
    """Leaves out the page cache, which the kernel would give back."""
    if current := fields("memory.stat"):
        return current.get(b"anon", 0), current.get(b"shmem", 0)
    older = fields("memory/memory.stat")
    return older.get(b"total_rss", 0), older.get(b"total_shmem", 0)


def is_limited() -> bool:
    """Whether the engine has really limited its CPU and memory. No limit shows as a word, as -1 or as a huge number."""
    places = (("cpu.max", "cpu/cpu.cfs_quota_us"), ("memory.max", "memory/memory.limit_in_bytes"))
    limits = [(slurp(CGROUP + current) or slurp(CGROUP + older) or b"max").split()[0] for current, older in places]
    return all(limit.isdigit() and int(limit) < 1 << 60 for limit in limits)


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
        sample = (round((used - self.cpu_seconds) / elapsed, 3), sum(private_and_shared_bytes()))
        self.sampled_at += elapsed
        self.cpu_seconds = used
        if sample != self.reported:
            self.reported = sample
            self.wire.send("usage", cores=sample[0], memory=sample[1])
        return True
