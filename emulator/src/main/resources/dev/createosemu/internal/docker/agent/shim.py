"""Stands in for a stubbed program, and does as the emulator says, one line of JSON at a time.

Being a process, it meets signals, pauses and limits as the program would.
"""

from __future__ import annotations

import errno
import json
import os
import signal
import socket
import sys
import time
from contextlib import suppress
from typing import Any

SHIM = b"/run/createos/shim"


def text(data: bytes) -> str:
    return data.decode("latin-1")


def raw(value: str) -> bytes:
    return value.encode("latin-1")


def burn(share: float, cpu_seconds: float) -> int:
    """Starts a child that keeps a share of one core busy, and ends with this process."""
    parent = os.getpid()
    if pid := os.fork():
        return pid
    os.closerange(0, 64)
    while time.process_time() < cpu_seconds and os.getppid() == parent:
        until = time.process_time() + 0.02 * share
        while time.process_time() < until:
            pass
        time.sleep(0.02 * (1 - share))
    os._exit(0)


def burn_cores(cores: float, cpu_seconds: float) -> list[int]:
    count = min(int(-(-cores // 1)), 64)
    return [burn(min(1, cores / count), cpu_seconds / count) for _ in range(count)]


class Shim:
    def __init__(self) -> None:
        self.words = [os.fsencode(word) for word in sys.argv]
        self.held = b""
        self.spinning: list[int] = []

    def write(self, fd: int, data: str) -> None:
        rest = raw(data)
        while rest:
            rest = rest[os.write(fd, rest) :]

    def read(self, count: int) -> str:
        return text(os.read(0, count))

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    def work(self, cores: float, seconds: float) -> None:
        for pid in burn_cores(cores, seconds):
            os.waitpid(pid, 0)

    def use(self, cores: float, memory: int) -> None:
        for pid in self.spinning:
            os.kill(pid, signal.SIGKILL)
        self.held = b""
        self.spinning = burn_cores(cores, float("inf"))
        self.held = b"\1" * memory

    def read_file(self, path: str, offset: int, count: int) -> str:
        with open(raw(path), "rb") as file:
            return text(os.pread(file.fileno(), count, offset))

    def write_file(self, path: str, data: str) -> None:
        os.makedirs(os.path.dirname(raw(path)) or b".", exist_ok=True)
        with open(raw(path), "wb") as file:
            file.write(raw(data))

    def serve(self, port: int, head: str, data: str, zeros: int) -> None:
        server = socket.create_server(("", port))
        while True:
            with suppress(OSError), server.accept()[0] as client, client.makefile("rb") as request:
                client.settimeout(10)
                lines = list(iter(lambda: request.readline().strip().lower(), b""))
                sizes = [line[15:].strip() for line in lines if line.startswith(b"content-length:")]
                request.read(int(sizes[0]) if sizes and sizes[0].isdigit() else 0)
                client.sendall(raw(head))
                if lines and not lines[0].startswith(b"head "):
                    client.sendall(raw(data))
                    for sent in range(0, zeros, 65_536):
                        client.sendall(bytes(min(65_536, zeros - sent)))

    def run_real(self) -> None:
        """Returns only if the image has no such program."""
        directory, name = os.path.split(self.words[0])
        for place in [directory, *os.environb.get(b"PATH", b"").split(b":")]:
            for path in (os.path.join(place, b".real-" + name), os.path.join(place, name)):
                if os.path.isfile(path) and os.path.realpath(path) != SHIM:
                    os.execv(path, [path, *self.words[1:]])

    def exit(self, code: int) -> None:
        os._exit(code)


def main() -> None:
    for number in (signal.SIGINT, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)
    shim = Shim()
    emulator = socket.socket(socket.AF_UNIX)
    emulator.connect("/run/createos/stubs")
    reply: dict[str, Any] = {
        "ticket": os.environ.pop("CREATEOS_STUB", ""),
        "words": [text(word) for word in shim.words],
        "environment": [text(name + b"=" + value) for name, value in os.environb.items()],
        "directory": text(os.getcwdb()),
    }
    orders = emulator.makefile("rb")
    while True:
        emulator.sendall(json.dumps(reply).encode() + b"\n")
        order = json.loads(orders.readline() or '{"kind": "exit", "code": 70}')
        try:
            reply = {"value": getattr(shim, order.pop("kind"))(**order)}
        except OSError as error:
            reply = {"errno": errno.errorcode.get(error.errno or 0, "EIO")}
        except MemoryError:
            os.kill(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    main()
