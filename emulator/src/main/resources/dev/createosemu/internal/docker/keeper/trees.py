"""Copies, walks and removes directories that a guest wrote, and may still be changing.

Each step goes from a descriptor by one name and follows no link, so nothing leads out of a tree.
"""

from __future__ import annotations

import errno
import os
import stat
from collections.abc import Container, Iterator
from contextlib import contextmanager, suppress

# Of the overlay's own attributes, only these two mean the same in a copy.
OVERLAY_ATTRIBUTES = ("trusted.overlay.", "user.overlay.")
PORTABLE_ATTRIBUTES = (".overlay.opaque", ".overlay.redirect")


@contextmanager
def closing(fd: int) -> Iterator[int]:
    try:
        yield fd
    finally:
        os.close(fd)


def open_directory(parent: int, name: str) -> int:
    return os.open(name, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW, dir_fd=parent)


def descend(top: int, path: str, mode_if_missing: int | None = None) -> int:
    """Opens a directory below another. With a mode, it makes those that are missing."""
    here = open_directory(top, ".")
    for name in filter(None, path.split("/")):
        with closing(here) as parent:
            if name == "..":
                raise OSError(errno.EINVAL, "a path may not lead upwards")
            if mode_if_missing is not None:
                with suppress(FileExistsError):
                    os.mkdir(name, mode_if_missing, dir_fd=parent)
            here = open_directory(parent, name)
    return here


def entries(directory: int) -> Iterator[tuple[str, os.stat_result]]:
    for name in os.listdir(directory):
        try:
            info = os.lstat(name, dir_fd=directory)
        except FileNotFoundError:
            continue
        yield name, info


def walk(directory: int) -> Iterator[os.stat_result]:
    """Yields all that is below, except directories."""
    for name, info in entries(directory):
        if stat.S_ISDIR(info.st_mode):
            with suppress(FileNotFoundError), closing(open_directory(directory, name)) as child:
                yield from walk(child)
        else:
            yield info


def empty(directory: int) -> None:
    for name in os.listdir(directory):
        remove(directory, name)


def remove(parent: int, name: str) -> None:
    """It is a loop, since a runaway script makes a tree deeper than Python can recurse."""
    levels = [(parent, [name])]
    while levels[0][1]:
        directory, names = levels[-1]
        if not names:
            os.close(levels.pop()[0])
            directory, names = levels[-1]
            os.rmdir(names.pop(), dir_fd=directory)
            continue
        try:
            with suppress(FileNotFoundError):
                os.unlink(names[-1], dir_fd=directory)
            names.pop()
        except IsADirectoryError:
            child = open_directory(directory, names[-1])
            levels.append((child, os.listdir(child)))


def copy(source: int, target: int, except_for: Container[str] = ()) -> list[list[str]]:
    """Copies with owners, modes, times, attributes and holes. Returns the paths of each file that has several."""
    copier = Copier(target, except_for)
    copier.copy_directory(source, target, "")
    return [paths for paths in copier.paths_by_inode.values() if len(paths) > 1]


class Copier:
    def __init__(self, top: int, except_for: Container[str]) -> None:
        self.top = top
        self.except_for = except_for
        self.paths_by_inode: dict[int, list[str]] = {}

    def copy_directory(self, source: int, target: int, prefix: str) -> None:
        for name, info in entries(source):
            path = prefix + name
            if path in self.except_for:
                continue
            if stat.S_ISDIR(info.st_mode):
                with closing(open_directory(source, name)) as old, closing(descend(target, name, 0o700)) as new:
                    self.copy_directory(old, new, path + "/")
            elif earlier := self.earlier_path(path, info):
                link(self.top, earlier, target, name)
            elif stat.S_ISREG(info.st_mode):
                copy_file(source, target, name)
            else:
                copy_node(source, target, name, info)
        copy_attributes(source, target, os.fstat(source))

    def earlier_path(self, path: str, info: os.stat_result) -> str | None:
        # An overlay's marks of deleted files are devices that share an inode, and need not.
        if info.st_nlink == 1 or stat.S_ISCHR(info.st_mode):
            return None
        paths = self.paths_by_inode.setdefault(info.st_ino, [])
        paths.append(path)
        return paths[0] if len(paths) > 1 else None


def link(top: int, path: str, target: int, name: str) -> None:
    """Gives a further name to the file at a path of any length."""
    folder, old_name = os.path.split(path)
    with closing(descend(top, folder)) as source:
        os.link(old_name, name, src_dir_fd=source, dst_dir_fd=target, follow_symlinks=False)


def copy_file(source: int, target: int, name: str) -> None:
    # Without O_NONBLOCK, a FIFO that has just taken its place would never open.
    with closing(os.open(name, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK, dir_fd=source)) as old:
        info = os.fstat(old)
        with closing(os.open(name, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600, dir_fd=target)) as new:
            if info.st_blocks * 512 >= info.st_size:
                copy_range(old, new, 0, info.st_size)
            else:
                for start, end in data_ranges(old):
                    os.lseek(new, start, os.SEEK_SET)
                    copy_range(old, new, start, end)
                os.ftruncate(new, info.st_size)
            copy_attributes(old, new, info)


def data_ranges(file: int) -> Iterator[tuple[int, int]]:
    end = 0
    while True:
        try:
            start = os.lseek(file, end, os.SEEK_DATA)
        except OSError as error:
            if error.errno == errno.ENXIO:
                return
            raise
        end = os.lseek(file, start, os.SEEK_HOLE)
        yield start, end


def copy_range(old: int, new: int, start: int, end: int) -> None:
    while start < end and (count := os.sendfile(new, old, start, end - start)):
        start += count


def copy_node(source: int, target: int, name: str, info: os.stat_result) -> None:
    if stat.S_ISLNK(info.st_mode):
        os.symlink(os.readlink(name, dir_fd=source), name, dir_fd=target)
    else:
        os.mknod(name, info.st_mode, info.st_rdev, dir_fd=target)
    os.chown(name, info.st_uid, info.st_gid, dir_fd=target, follow_symlinks=False)
    os.utime(name, ns=(info.st_atime_ns, info.st_mtime_ns), dir_fd=target, follow_symlinks=False)


def copy_attributes(old: int, new: int, info: os.stat_result) -> None:
    # First, since it clears a file's capabilities and its setuid bit.
    os.fchown(new, info.st_uid, info.st_gid)
    for name in os.listxattr(old):
        if not name.startswith(OVERLAY_ATTRIBUTES) or name.endswith(PORTABLE_ATTRIBUTES):
            os.setxattr(new, name, os.getxattr(old, name))
    os.fchmod(new, stat.S_IMODE(info.st_mode))
    os.utime(new, ns=(info.st_atime_ns, info.st_mtime_ns))
