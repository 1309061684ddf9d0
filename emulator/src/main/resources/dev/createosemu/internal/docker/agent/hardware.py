"""Shows programs the shape's processors and memory rather than the host's."""

from __future__ import annotations

import os

import usage

# The keeper has mounted these over the kernel's own.
MEMORY_FILE, CPU_FILE = "/run/createos/meminfo", "/run/createos/cpus"
UNUSED_FIGURES = ("Buffers", "SwapCached", "SwapTotal", "SwapFree", "Dirty", "Slab", "SReclaimable", "Inactive")


def choose_cpus(available: list[int], count: int, turn: int) -> list[int]:
    """Sandboxes take them in turns, so that they spread over the host."""
    return sorted({available[(turn * count + index) % len(available)] for index in range(count)})


def describe_memory(total: int, used: int, shared: int) -> bytes:
    """Its length never changes, so it can be rewritten in place."""
    free = max(0, total - used)
    figures = {"MemTotal": total, "MemFree": free, "MemAvailable": free, "Cached": shared, "Shmem": shared}
    figures.update(dict.fromkeys(UNUSED_FIGURES, 0), Active=used)
    return "".join(f"{name + ':':<16}{size >> 10:>10} kB\n" for name, size in figures.items()).encode()


class Hardware:
    def __init__(self, cpu_count: int, turn: int, memory_bytes: int) -> None:
        self.memory_bytes = memory_bytes
        self.memory_file = os.open(MEMORY_FILE, os.O_WRONLY)
        self.cpus = choose_cpus(sorted(os.sched_getaffinity(0)), cpu_count, turn)
        with open(CPU_FILE, "wb") as file:
            file.write(b",".join(b"%d" % cpu for cpu in self.cpus) + b"\n")
        self.refresh()
        os.register_at_fork(before=self.refresh, after_in_child=self.pin)

    def refresh(self) -> None:
        private, shared = usage.private_and_shared_bytes()
        os.pwrite(self.memory_file, describe_memory(self.memory_bytes, private + shared, shared), 0)

    def pin(self) -> None:
        os.sched_setaffinity(0, self.cpus)
