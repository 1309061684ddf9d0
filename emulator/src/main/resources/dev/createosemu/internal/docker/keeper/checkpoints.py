"""Saves a sandbox's directories in the store, out of the guest's reach."""

from __future__ import annotations

import os
import stat
from contextlib import suppress

import trees
from roots import make_mount_point
from store import Store, filesystem_at
from wire import Message


def is_within(path: str, directory: str) -> bool:
    return (path + "/").startswith(directory.rstrip("/") + "/")


def places_in_use(proc: str) -> list[str]:
    """Returns every working directory and open file of a process other than the agent."""
    places = []
    for pid in os.listdir(proc):
        if pid.isdigit() and pid != "1":
            with suppress(OSError):
                for link in ["cwd", *("fd/" + fd for fd in os.listdir(f"{proc}/{pid}/fd"))]:
                    with suppress(OSError):
                        places.append(os.readlink(f"{proc}/{pid}/{link}"))
    return places


class Checkpoints:
    def __init__(self, store: Store) -> None:
        self.store = store

    def survey(self, message: Message) -> dict[str, bool]:
        path = os.fsdecode(message.path())
        with self.store.inside(message.head["sandbox"]):
            mounts = self.store.mounts()
            root_device = next(mount.device for mount in mounts if mount.point == "/")
            points = [mount.point for mount in mounts if mount.device != root_device]
            is_busy = any(is_within(place, path) for place in places_in_use("/proc"))
        crosses_mount = any(is_within(path, point) or is_within(point, path) for point in points)
        files = [] if crosses_mount else trees.walk(self.directory(message))
        kinds = {(stat.S_IFMT(info.st_mode), info.st_nlink > 1) for info in files}
        return {
            "crosses_mount": crosses_mount,
            "busy": is_busy,
            "special": any(kind not in (stat.S_IFREG, stat.S_IFLNK) for kind, _ in kinds),
            "hard_links": any(is_linked for _, is_linked in kinds),
        }

    def save(self, message: Message) -> None:
        trees.copy(self.directory(message), self.store.make(message.head["checkpoint"]))
        make_mount_point(self.store, message.head["sandbox"], os.fsdecode(message.path()))

    def restore(self, message: Message) -> None:
        saved, directory = self.store.open(message.head["checkpoint"]), self.directory(message)
        trees.empty(directory)
        trees.copy(saved, directory)
        make_mount_point(self.store, message.head["sandbox"], os.fsdecode(message.path()))

    def directory(self, message: Message) -> int:
        """Opens it on the root disk alone, so that neither a link nor a mount leads elsewhere."""
        with self.store.inside(message.head["sandbox"]):
            root = filesystem_at("/")
        return trees.descend(root, os.fsdecode(message.path()))
