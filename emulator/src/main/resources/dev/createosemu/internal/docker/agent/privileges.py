"""What process 1 does about itself before any guest code runs."""

from __future__ import annotations

import array
import ctypes
import os
import select
import socket
from contextlib import suppress

from wire import Wire, failure, slurp

PR_SET_DUMPABLE, PR_SET_NAME, PR_CAPBSET_DROP = 4, 15, 24
NETWORK_CAPABILITIES = (12, 13)

libc = ctypes.CDLL(None, use_errno=True)


def take_name(name: bytes) -> None:
    """Or else a script that waits for python3 to end would wait for ever."""
    start, end = map(int, slurp("/proc/self/stat").rpartition(b")")[2].split()[45:47])
    # A last byte that is not NUL tells Linux to show the arguments only up to the first.
    ctypes.memmove(start, (name + b"\0").ljust(end - start), end - start)
    libc.prctl(PR_SET_NAME, name, 0, 0, 0)


def offer_namespaces(wire: Wire, path: str) -> None:
    """Gives the mount and host-name namespaces to whoever connects, which only the keeper can."""
    namespaces = array.array("i", (os.open("/proc/self/ns/" + kind, os.O_RDONLY) for kind in ("mnt", "uts")))
    os.mkdir(os.path.dirname(path))
    listener = socket.create_server(path, family=socket.AF_UNIX)
    listener.setblocking(False)

    def hand_over(_events: int) -> None:
        with suppress(OSError), listener.accept()[0] as keeper:
            keeper.sendmsg([b"."], [(socket.SOL_SOCKET, socket.SCM_RIGHTS, namespaces)])

    wire.watch(listener.fileno(), select.EPOLLIN, hand_over)


def give_up() -> None:
    """Drops NET_ADMIN and NET_RAW for good, and closes /proc/1, which holds the way to the emulator."""
    version_3, sets = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
    results = [libc.capget(version_3, sets)]
    for capability in NETWORK_CAPABILITIES:
        results.append(libc.prctl(PR_CAPBSET_DROP, capability, 0, 0, 0))
        for index in range(3):
            sets[index] &= ~(1 << capability)
    results += [libc.capset(version_3, sets), libc.prctl(PR_SET_DUMPABLE, 0, 0, 0, 0)]
    if any(results):
        raise failure(ctypes.get_errno())
