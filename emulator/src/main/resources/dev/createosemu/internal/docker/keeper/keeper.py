"""Process 1 of the keeper, the one container that may mount. It runs nothing of a guest's."""

from __future__ import annotations

import errno
import os
import resource
import sys
from typing import Any

import linux
import trees
from checkpoints import Checkpoints
from disks import Disks
from roots import Roots
from states import States
from store import Store
from wire import Message, Wire, slurp, take_standard_streams

DEEPEST_RECURSION = 10_000


class ForkingWire(Wire):
    """Answers each message in a child, so that long work holds up no other and nothing of it is left open.

    A reply is short enough to be written in one piece.
    """

    def __init__(self) -> None:
        super().__init__(*take_standard_streams())
        self.calls_by_child: dict[int, object] = {}

    def dispatch(self, message: Message) -> None:
        call = message.head.get("call")
        try:
            child = os.fork()
        except OSError as error:
            self.fail(call, error)
            return
        if child:
            self.calls_by_child[child] = call
            return
        try:
            super().dispatch(message)
            os._exit(0)
        finally:
            os._exit(1)

    def reap(self) -> None:
        while self.calls_by_child and (ended := os.waitpid(-1, os.WNOHANG))[0]:
            call = self.calls_by_child.pop(ended[0], None)
            if ended[1]:
                self.fail(call, OSError(errno.EIO, f"its worker ended with the status {ended[1]}"))


def forbid_devices(path: str) -> None:
    """Mounts of a disk inherit this. The flags that it already has must be kept."""
    kept = os.statvfs(path).f_flag & (linux.NO_SETUID | linux.NO_EXEC)
    linux.mount("", path, flags=linux.REMOUNT | linux.BIND | linux.NO_DEVICES | kept)


def cgroup_controllers(is_rootless: bool) -> str:
    """Returns the limits that this engine can set, which not every engine reports truly."""
    if os.path.exists("/sys/fs/cgroup/cgroup.controllers"):
        return slurp("/sys/fs/cgroup/cgroup.controllers").decode()
    return "" if is_rootless else " ".join(os.listdir("/sys/fs/cgroup"))


def run(package: dict[str, Any]) -> None:
    os.umask(0)
    sys.setrecursionlimit(DEEPEST_RECURSION)
    resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    wire = ForkingWire()
    store = Store(package["store"])
    roots, disks, checkpoints, states = Roots(store), Disks(store), Checkpoints(store), States(store)
    try:
        states.lock()
        forbid_devices(store.path)
        roots.try_out(package["name"])
    except OSError as error:
        sys.exit(str(error))

    def discard(message: Message) -> None:
        for name in message.head["names"]:
            trees.remove(store.top, name)

    wire.serve(roots.boot, roots.freeze, roots.measure, disks.attach, disks.detach, discard)
    wire.serve(checkpoints.survey, checkpoints.save, checkpoints.restore, checkpoints.weigh)
    wire.serve(states.copy, states.sweep, states.seal)
    wire.send("ready", controllers=cgroup_controllers(roots.is_rootless), has_ipv6=os.path.isdir("/proc/sys/net/ipv6"))
    while True:
        wire.turn(0.5 if wire.calls_by_child else -1)
        wire.reap()
