"""Mounts folders of the store in a running sandbox."""

from __future__ import annotations

import errno
import os

import linux
import trees
from roots import ENGINE_MOUNTS
from store import TOP, Store
from wire import Message, failure


class Disks:
    def __init__(self, store: Store) -> None:
        self.store = store

    def attach(self, message: Message) -> int:
        """Returns the mount's number."""
        folder = self.store.make(message.head["folder"])
        clone = linux.clone_mount(trees.descend(folder, os.fsdecode(message.path("sub_path")), 0o755))
        with self.store.inside(message.head["sandbox"]):
            os.umask(0o022)
            os.makedirs(message.path(), exist_ok=True)
            point = os.open(message.path(), TOP)
            # The guest's links may have led anywhere in its root.
            os.fchdir(point)
            if "/" + os.getcwd().split("/")[1] in ("/", *ENGINE_MOUNTS):
                raise failure(errno.EPERM)
            linux.attach_mount(clone, point)
            # On the service no file of a bucket has the mode to be run.
            os.fchdir(clone)
            linux.mount("", ".", flags=linux.REMOUNT | linux.BIND | linux.NO_DEVICES | linux.NO_SETUID | linux.NO_EXEC)
        return self.store.mount_number(clone)

    def detach(self, message: Message) -> None:
        """Goes by number, since the guest may have moved it, or put a link to one of the engine's masks there."""
        number = message.number("number")
        with self.store.inside(message.head["sandbox"]):
            for mount in self.store.mounts():
                if mount.number == number:
                    point = os.open(mount.point, TOP)
                    if self.store.mount_number(point) != number or not self.is_in_store(point):
                        raise failure(errno.EBUSY)
                    linux.detach_mount(point)

    def is_in_store(self, directory: int) -> bool:
        return os.fstat(directory).st_dev == os.fstat(self.store.top).st_dev
