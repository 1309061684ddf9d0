"""Puts a link to the shim wherever a stubbed program would be found."""

from __future__ import annotations

import os
import socket
from contextlib import suppress

from streams import Streams
from wire import Message, Wire

SHIM = b"/run/createos/shim"
SOCKET = "/run/createos/stubs"
# What is first on root's path, on other users', and on the one that the image sets.
FIRST_DIRECTORIES = {b"/usr/local/sbin", b"/usr/local/bin", os.environb.get(b"PATH", b"/usr/local/bin").split(b":")[0]}


def set_aside(path: bytes) -> bytes:
    """The shim and the emulator know this name too."""
    return os.path.join(os.path.dirname(path), b".real-" + os.path.basename(path))


class Shims:
    def __init__(self, wire: Wire, streams: Streams, shim_source: bytes) -> None:
        with open(SHIM, "wb") as shim:
            shim.write(shim_source)
        os.chmod(SHIM, 0o755)
        self.listener = socket.socket(socket.AF_UNIX)
        self.listener.bind(SOCKET)
        os.chmod(SOCKET, 0o666)
        streams.offer_connections(self.listener, "shim")
        self.paths: list[bytes] = []
        wire.serve(self.install_shims, self.hide_shims, self.show_shims)

    def install_shims(self, message: Message) -> None:
        self.hide_shims(message)
        self.paths = []
        for program in message.words("programs"):
            if program.startswith(b"/"):
                self.paths.append(program)
            elif b"/" not in program:
                self.paths += [os.path.join(directory, program) for directory in FIRST_DIRECTORIES]
        self.show_shims(message)

    def show_shims(self, _message: Message) -> None:
        for path in self.paths:
            with suppress(OSError):
                os.makedirs(os.path.dirname(path), exist_ok=True)
                if os.path.lexists(path) and os.path.realpath(path) != SHIM:
                    os.rename(path, set_aside(path))
                os.symlink(SHIM, path)

    def hide_shims(self, _message: Message) -> None:
        """A layer must not keep them, since it may outlast the stub."""
        for path in self.paths:
            with suppress(OSError):
                if os.readlink(path) == SHIM:
                    os.unlink(path)
                    os.rename(set_aside(path), path)
