"""Saves a sandbox's directories in the store, out of the guest's reach."""

from __future__ import annotations

import os
import stat
from collections import Counter
from contextlib import suppress

import trees
from roots import checkpointed, make_mount_point
from store import Store, filesystem_at
from wire import Message

BLOCK_BYTES = 4096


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


def size_of(info: os.stat_result) -> int:
    """Returns its whole blocks less its holes. A file that was written in pieces may have a few more."""
    return min(info.st_blocks * 512, -(-info.st_size // BLOCK_BYTES) * BLOCK_BYTES)


def versions_in(directory: int) -> Counter[tuple[int, int]]:
    """Counts the files below it by their time and size, which a copy keeps."""
    with trees.closing(directory):
        files = (info for info in trees.walk(directory) if stat.S_ISREG(info.st_mode))
        return Counter((info.st_mtime_ns, size_of(info)) for info in files)


def space_of(versions: Counter[tuple[int, int]]) -> int:
    return sum(size * count for (_, size), count in versions.items())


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

    def weigh(self, message: Message) -> dict[str, int]:
        """Returns the space of all that the checkpoints hold, and of the part that the sandbox no longer has."""
        sandbox = message.head["sandbox"]
        saved: Counter[tuple[int, int]] = Counter()
        for name in message.head["checkpoints"]:
            saved |= versions_in(self.store.open(name))
        paths, root = checkpointed(self.store, sandbox), self.root_of(sandbox)
        gone = saved.copy()
        for path in paths:
            if not any(is_within(path, other) for other in paths if other != path):
                with suppress(FileNotFoundError, NotADirectoryError):
                    gone -= versions_in(trees.descend(root, path))
        return {"all": space_of(saved), "gone": space_of(gone)}

    def directory(self, message: Message) -> int:
        return trees.descend(self.root_of(message.head["sandbox"]), os.fsdecode(message.path()))

    def root_of(self, sandbox: str) -> int:
        """Opens the root disk alone, so that neither a link nor a mount leads elsewhere."""
        with self.store.inside(sandbox):
            return filesystem_at("/")
