"""The system calls that Python lacks. They need Linux 5.2."""

from __future__ import annotations

import ctypes
import os

READ_ONLY, NO_SETUID, NO_DEVICES, NO_EXEC, REMOUNT, BIND = 1, 2, 4, 8, 32, 4096

# These two have one number on every processor.
OPEN_TREE, MOVE_MOUNT = 428, 429
CLONE, RECURSIVE, EMPTY_PATH, BOTH_PATHS_EMPTY, DETACH = 1, 0x8000, 0x1000, 0x44, 2

libc = ctypes.CDLL(None, use_errno=True)


def checked(call: str, result: int) -> int:
    if result < 0:
        raise OSError(ctypes.get_errno(), f"{call}: {os.strerror(ctypes.get_errno())}")
    return result


def enter_namespace(namespace: int) -> None:
    checked("setns", libc.setns(namespace, 0))


def mount(source: str, target: str, kind: str = "", flags: int = 0, options: str = "") -> None:
    result = libc.mount(source.encode(), target.encode(), kind.encode(), ctypes.c_ulong(flags), options.encode())
    checked(f"mount {source}", result)


def clone_mount(directory: int, with_children: bool = False) -> int:
    """Returns a mount of the directory that is attached nowhere."""
    flags = CLONE | EMPTY_PATH | (RECURSIVE if with_children else 0)
    return checked("open_tree", libc.syscall(OPEN_TREE, directory, b"", flags))


def attach_mount(clone: int, directory: int) -> None:
    checked("move_mount", libc.syscall(MOVE_MOUNT, clone, b"", directory, b"", BOTH_PATHS_EMPTY))


def detach_mount(directory: int) -> None:
    os.fchdir(directory)
    checked("umount", libc.umount2(b".", DETACH))


def replace_root(directory: int) -> None:
    """Moves every process of the mount namespace to a new root, and takes the old one away."""
    os.fchdir(directory)
    checked("pivot_root", libc.pivot_root(b".", b"."))
    checked("umount", libc.umount2(b".", DETACH))
    os.chdir("/")
