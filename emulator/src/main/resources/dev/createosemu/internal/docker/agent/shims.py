"""Puts a link to the shim wherever a stubbed program would be found."""

from __future__ import annotations

import os
import socket
import sys
from contextlib import suppress

import trees
from streams import Streams
from wire import Message, Wire, slurp

SHIM = b"/run/createos/shim"
SOCKET = "/run/createos/stubs"
# On the root disk, so that a fork or a template can remove the links that it has inherited.
INSTALLED = trees.OWN_FOLDER + b"/shims"


def set_aside(path: bytes) -> bytes:
    """The shim and the emulator know this name too."""
    return os.path.join(os.path.dirname(path), b".real-" + os.path.basename(path))


class Shims:
    def __init__(self, wire: Wire, streams: Streams, shim_source: str) -> None:
        with open(SHIM, "w") as shim:
            shim.write(f"#!{os.path.realpath(sys.executable)} -IS\n{shim_source}")
        os.chmod(SHIM, 0o755)
        self.listener = socket.socket(socket.AF_UNIX)
        self.listener.bind(SOCKET)
        os.chmod(SOCKET, 0o666)
        streams.offer_connections(self.listener, "shim")
        wire.serve(self.install_shims)
        remove_links()

    def install_shims(self, message: Message) -> None:
        remove_links()
        paths = []
        for program in message.words("programs"):
            if program.startswith(b"/"):
                paths.append(program)
            elif b"/" not in program:
                # The first is first on root's path, and the second on other users'.
                paths += [b"/usr/local/sbin/" + program, b"/usr/local/bin/" + program]
        os.makedirs(trees.OWN_FOLDER, exist_ok=True)
        with open(INSTALLED, "wb") as record:
            record.write(b"\0".join(paths))
        for path in paths:
            with suppress(OSError):
                os.makedirs(os.path.dirname(path), exist_ok=True)
                if os.path.lexists(path) and os.path.realpath(path) != SHIM:
                    os.rename(path, set_aside(path))
                os.symlink(SHIM, path)


def remove_links() -> None:
    for path in slurp(INSTALLED).split(b"\0"):
        with suppress(OSError):
            if os.readlink(path) == SHIM:
                os.unlink(path)
                os.rename(set_aside(path), path)
