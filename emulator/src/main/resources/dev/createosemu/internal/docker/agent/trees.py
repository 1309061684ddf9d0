"""Copies, moves and removes whole directories, without following a link."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterator
from contextlib import suppress

# What the agent keeps on the root disk, so that it goes into forks.
OWN_FOLDER = b"/.createos"


def is_within(path: bytes, directory: bytes) -> bool:
    return (path + b"/").startswith(directory.rstrip(b"/") + b"/")


def walk(path: bytes) -> Iterator[os.stat_result]:
    info = os.lstat(path)
    yield info
    if stat.S_ISDIR(info.st_mode):
        for name in os.listdir(path):
            with suppress(FileNotFoundError):
                yield from walk(os.path.join(path, name))


def empty(directory: bytes) -> None:
    for name in os.listdir(directory):
        remove(os.path.join(directory, name))


def remove(path: bytes) -> None:
    if stat.S_ISDIR(os.lstat(path).st_mode):
        empty(path)
        os.rmdir(path)
    else:
        os.unlink(path)


def move(source: bytes, target: bytes) -> None:
    try:
        os.rename(source, target)
    except OSError:
        # The engine's overlay cannot rename a directory that came with the image.
        copy(source, target)
        remove(source)


def copy(source: bytes, target: bytes) -> None:
    info = os.lstat(source)
    if stat.S_ISDIR(info.st_mode):
        os.makedirs(target, exist_ok=True)
        for name in os.listdir(source):
            copy(os.path.join(source, name), os.path.join(target, name))
    elif stat.S_ISLNK(info.st_mode):
        os.symlink(os.readlink(source), target)
    elif stat.S_ISREG(info.st_mode):
        copy_content(source, target, info.st_size)
    else:
        return
    os.lchown(target, info.st_uid, info.st_gid)
    if not stat.S_ISLNK(info.st_mode):
        os.chmod(target, stat.S_IMODE(info.st_mode))
    os.utime(target, ns=(info.st_atime_ns, info.st_mtime_ns), follow_symlinks=False)


def copy_content(source: bytes, target: bytes, size: int) -> None:
    """Holes stay holes."""
    with open(source, "rb", buffering=0) as old, open(target, "wb") as new:
        while block := old.read(1 << 20):
            if block.count(0) == len(block):
                new.seek(len(block), os.SEEK_CUR)
            else:
                new.write(block)
        new.truncate(size)
