"""Copies disks for saves, and takes over the store that an earlier emulator left in a state's volume."""

from __future__ import annotations

import fcntl
import json
import os
import stat
import time
from contextlib import suppress

import trees
from store import Store
from wire import Message

# The agent knows these two names too.
SHIM = "/run/createos/shim"
SET_ASIDE = ".real-"
# The keeper of an emulator that was killed may need a moment to end.
PATIENCE_SECONDS = 10


class States:
    def __init__(self, store: Store) -> None:
        self.store = store

    def lock(self) -> None:
        """Fails if another keeper has the store, as one does whose emulator runs on a copy of the state's folder."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            with suppress(BlockingIOError):
                fcntl.flock(self.store.top, fcntl.LOCK_EX | fcntl.LOCK_NB)
                return
            time.sleep(0.05)
        raise OSError("another emulator is using the state's volume")

    def copy(self, message: Message) -> None:
        trees.copy(self.store.make(message.head["source"]), self.store.make(message.head["target"]))

    def sweep(self, message: Message) -> bool:
        """Removes all that is not held, unless a layer is missing."""
        present = set(os.listdir(self.store.top))
        if not present.issuperset(message.head["layers"]):
            return False
        for name in present.difference(message.head["held"]):
            trees.remove(self.store.top, name)
        return True

    def seal(self, message: Message) -> None:
        """Makes a layer of the folder of a sandbox that has gone, without copying it."""
        sandbox = message.head["sandbox"]
        paths_by_inode: dict[int, list[str]] = {}
        prepare(self.store.open(sandbox + "/files"), "", paths_by_inode)
        with open(f"{self.store.path}/{sandbox}/links", "w") as file:
            json.dump([paths for paths in paths_by_inode.values() if len(paths) > 1], file)


def prepare(directory: int, prefix: str, paths_by_inode: dict[int, list[str]]) -> None:
    """Takes the shims of stubs away, and notes the hard links."""
    for name, info in trees.entries(directory):
        if stat.S_ISLNK(info.st_mode) and os.readlink(name, dir_fd=directory) == SHIM:
            os.unlink(name, dir_fd=directory)
            with suppress(FileNotFoundError):
                os.rename(SET_ASIDE + name, name, src_dir_fd=directory, dst_dir_fd=directory)
    for name, info in trees.entries(directory):
        if stat.S_ISDIR(info.st_mode):
            with trees.closing(trees.open_directory(directory, name)) as child:
                prepare(child, prefix + name + "/", paths_by_inode)
        elif info.st_nlink > 1 and not stat.S_ISCHR(info.st_mode):
            paths_by_inode.setdefault(info.st_ino, []).append(prefix + name)
