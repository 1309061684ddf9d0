"""The emulator's work on files. It is done here, so that no guest's link resolves on the host."""

from __future__ import annotations

import errno
import os
import stat
from contextlib import suppress

import processes
import trees
from wire import Message, Wire, failure, text

SAVED = trees.OWN_FOLDER + b"/saved/"
COVERED = trees.OWN_FOLDER + b"/covered/"
TYPES = {stat.S_IFREG: "REGULAR", stat.S_IFDIR: "DIRECTORY", stat.S_IFIFO: "FIFO"}


def describe(info: os.stat_result) -> dict[str, object]:
    kind = TYPES.get(stat.S_IFMT(info.st_mode), "DEVICE")
    return {"type": kind, "mode": stat.S_IMODE(info.st_mode), "size": info.st_size}


def open_regular(path: bytes, flags: int) -> int:
    """Without O_NONBLOCK, a FIFO would hold the agent up."""
    fd = os.open(path, flags | os.O_NONBLOCK, 0o644)
    mode = os.fstat(fd).st_mode
    if not stat.S_ISREG(mode):
        os.close(fd)
        raise failure(errno.EISDIR if stat.S_ISDIR(mode) else errno.EINVAL)
    return fd


class Files:
    """Mounting needs a privilege that no container gets, so a mount is a link that passes for a directory."""

    def __init__(self, wire: Wire) -> None:
        self.mounts: dict[bytes, bytes] = {}
        wire.serve(self.stat, self.is_symlink, self.real_path, self.names, self.make_directories, self.remove_directory)
        wire.serve(self.chmod, self.chown, self.create, self.append, self.open, self.read, self.close_file)
        wire.serve(self.survey, self.save, self.restore, self.discard, self.mount, self.unmount)

    def stat(self, message: Message) -> dict[str, object] | None:
        try:
            return describe(os.stat(message.path()))
        except OSError:
            return None

    def is_symlink(self, message: Message) -> bool:
        return os.path.islink(message.path()) and message.path() not in self.mounts

    def real_path(self, message: Message) -> str:
        path = os.path.realpath(message.path())
        for point, target in self.mounts.items():
            if trees.is_within(path, target):
                return text(point + path[len(target) :])
        return text(path)

    def names(self, message: Message) -> bytes:
        return b"".join(name + b"\0" for name in sorted(os.listdir(message.path())))

    def make_directories(self, message: Message) -> None:
        os.makedirs(message.path(), exist_ok=True)

    def remove_directory(self, message: Message) -> None:
        os.rmdir(message.path())

    def chmod(self, message: Message) -> None:
        os.chmod(message.path(), message.number("mode"))

    def chown(self, message: Message) -> None:
        os.chown(message.path(), message.number("uid"), message.number("gid"))

    def create(self, message: Message) -> int:
        return open_regular(message.path(), os.O_WRONLY | os.O_CREAT | os.O_TRUNC)

    def append(self, message: Message) -> None:
        rest = memoryview(message.body)
        while rest:
            rest = rest[os.write(message.number("fd"), rest) :]

    def open(self, message: Message) -> dict[str, object]:
        fd = open_regular(message.path(), os.O_RDONLY)
        return {"fd": fd, **describe(os.fstat(fd))}

    def read(self, message: Message) -> bytes:
        return os.read(message.number("fd"), message.number("count"))

    def close_file(self, message: Message) -> None:
        fd = message.number("fd")
        with suppress(OSError):
            if "path" in message.head and os.path.samestat(os.fstat(fd), os.lstat(message.path())):
                os.unlink(message.path())
        os.close(fd)

    def survey(self, message: Message) -> dict[str, bool]:
        path = message.path()
        entries = [info for info in trees.walk(path) if not stat.S_ISDIR(info.st_mode)]
        points = [*self.mounts, trees.OWN_FOLDER]
        return {
            "crosses_mount": any(trees.is_within(path, point) or trees.is_within(point, path) for point in points),
            "busy": any(trees.is_within(place, path) for place in processes.places_in_use()),
            "special": any(not stat.S_ISREG(info.st_mode) and not stat.S_ISLNK(info.st_mode) for info in entries),
            "hard_links": any(info.st_nlink > 1 for info in entries),
        }

    def save(self, message: Message) -> None:
        trees.copy(message.path(), SAVED + message.path("name"))

    def restore(self, message: Message) -> None:
        saved = SAVED + message.path("name")
        os.stat(saved)
        trees.empty(message.path())
        trees.copy(saved, message.path())

    def discard(self, message: Message) -> None:
        trees.remove(SAVED + message.path("name"))

    def mount(self, message: Message) -> None:
        point, target = message.path(), message.path("target").rstrip(b"/")
        for directory in (point, target, COVERED):
            os.makedirs(directory, exist_ok=True)
        os.chmod(target, 0o777)
        trees.move(point, COVERED + message.path("name"))
        os.symlink(target, point)
        self.mounts[point] = target

    def unmount(self, message: Message) -> None:
        self.mounts.pop(message.path(), None)
        if os.path.islink(message.path()):
            os.unlink(message.path())
        trees.move(COVERED + message.path("name"), message.path())
