"""Measures an overlay's layers by their blocks. A stack is one directory in each layer that shows, topmost first."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

import trees


def growth(stack: list[int]) -> int:
    """Returns what the top layer adds, less what it hides. It walks only that layer and what is hidden."""
    total = 0
    for name, info in trees.entries(stack[0]):
        with directories_named(name, stack) as inner:
            if len(inner) > 1:
                total += growth(inner)
            else:
                total += own_bytes(info) + content_bytes(inner) - shown_bytes(name, stack[1:])
    return total


def own_bytes(info: os.stat_result) -> int:
    return info.st_blocks * 512 // (1 if stat.S_ISDIR(info.st_mode) else max(1, info.st_nlink))


def content_bytes(stack: list[int]) -> int:
    return sum(shown_bytes(name, stack) for name in {name for layer in stack for name in os.listdir(layer)})


def shown_bytes(name: str, stack: list[int]) -> int:
    for layer in stack:
        with suppress(FileNotFoundError):
            info = os.lstat(name, dir_fd=layer)
            if not stat.S_ISDIR(info.st_mode):
                return own_bytes(info)
            with directories_named(name, stack) as inner:
                return own_bytes(info) + content_bytes(inner)
    return 0


@contextmanager
def directories_named(name: str, stack: list[int]) -> Iterator[list[int]]:
    """Gives the stack one level down, which ends at an opaque directory or at anything else of that name."""
    with ExitStack() as opened:
        inner: list[int] = []
        for layer in stack:
            try:
                inner.append(opened.enter_context(trees.closing(trees.open_directory(layer, name))))
            except FileNotFoundError:
                continue
            except NotADirectoryError:
                break
            if any(attribute.endswith(".overlay.opaque") for attribute in os.listxattr(inner[-1])):
                break
        yield inner
