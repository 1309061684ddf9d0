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
        self.streams = streams
        self.shim_source = shim_source
        self.paths: list[bytes] = []
        wire.serve(self.install_shims, self.hide_shims, self.show_shims)

    def provide(self) -> None:
        """Makes the shim and its socket, if they are missing."""
        if not os.path.lexists(SHIM):
            with open(SHIM, "xb") as shim:
                shim.write(self.shim_source)
            os.chmod(SHIM, 0o755)
        if not os.path.lexists(SOCKET):
            listener = socket.create_server(SOCKET, family=socket.AF_UNIX)
            os.chmod(SOCKET, 0o666)
            self.streams.offer_connections(listener, "shim")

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
