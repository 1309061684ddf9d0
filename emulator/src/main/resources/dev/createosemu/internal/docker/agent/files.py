"""The emulator's work on files. It is done here, so that no guest's link resolves on the host."""

from __future__ import annotations

import errno
import os
import stat
from contextlib import suppress

from wire import Message, Wire, failure, text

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
    def __init__(self, wire: Wire) -> None:
        wire.serve(self.stat, self.is_symlink, self.real_path, self.names, self.make_directories, self.remove_directory)
        wire.serve(self.chmod, self.chown, self.create, self.append, self.open, self.read, self.close_file)

    def stat(self, message: Message) -> dict[str, object] | None:
        try:
            return describe(os.stat(message.path()))
        except OSError:
            return None

    def is_symlink(self, message: Message) -> bool:
        return os.path.islink(message.path())

    def real_path(self, message: Message) -> str:
        return text(os.path.realpath(message.path()))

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
