"""The one thread of an agent or of the keeper: an event loop, and its messages to and from the emulator.

There are no other threads, so a guest that uses up its processes cannot stop the agent. A message
is two 32-bit lengths, a JSON head and a body. Bytes in a head are Latin-1 text.
"""

from __future__ import annotations

import errno
import json
import os
import select
import struct
from typing import Any, Callable

LENGTHS = struct.Struct(">II")


class Message:
    def __init__(self, head: dict[str, Any], body: bytes) -> None:
        self.head = head
        self.body = body

    def number(self, key: str) -> int:
        return int(self.head[key])

    def path(self, key: str = "path") -> bytes:
        return raw(self.head[key])

    def words(self, key: str) -> list[bytes]:
        return [raw(word) for word in self.head[key]]


def raw(text: str) -> bytes:
    return text.encode("latin-1")


def text(data: bytes) -> str:
    return data.decode("latin-1")


def failure(code: int) -> OSError:
    return OSError(code, os.strerror(code))


def slurp(path: str | bytes) -> bytes:
    """Returns nothing for a file that cannot be read, as most of a process that has just ended."""
    try:
        with open(path, "rb", buffering=0) as file:
            return file.readall()
    except OSError:
        return b""


def take_standard_streams() -> tuple[int, int]:
    """Moves them, so that nothing a child inherits or a stray print reaches the emulator."""
    moved = os.dup(0), os.dup(1)
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return moved


class Wire:
    def __init__(self, inbound: int, outbound: int) -> None:
        self.inbound, self.outbound = inbound, outbound
        self.unread = bytearray()
        self.poller = select.epoll()
        self.watchers: dict[int, Callable[[int], None]] = {}
        self.handlers: dict[str, Callable[[Message], object]] = {}
        self.watch(self.inbound, select.EPOLLIN, self.receive)

    def serve(self, *handlers: Callable[[Message], object]) -> None:
        """Lets each function answer the messages of its own name. Bytes go back as a body."""
        self.handlers.update((handler.__name__, handler) for handler in handlers)

    def watch(self, fd: int, events: int, watcher: Callable[[int], None]) -> None:
        if self.watchers.pop(fd, None):
            self.poller.unregister(fd)
        if events:
            self.watchers[fd] = watcher
            self.poller.register(fd, events)

    def send(self, kind: str, body: bytes = b"", **fields: object) -> None:
        head = json.dumps({"kind": kind, **fields}).encode()
        frame = memoryview(LENGTHS.pack(len(head), len(body)) + head + body)
        while frame:
            frame = frame[os.write(self.outbound, frame) :]

    def turn(self, most_seconds: float) -> None:
        for fd, events in self.poller.poll(most_seconds):
            if fd in self.watchers:
                self.watchers[fd](events)

    def receive(self, _events: int) -> None:
        data = os.read(self.inbound, 1 << 18)
        if not data:
            # The emulator has gone, and the container goes with its first process.
            os._exit(0)
        self.unread += data
        while len(self.unread) >= LENGTHS.size:
            head_size, body_size = LENGTHS.unpack_from(self.unread)
            body_start = LENGTHS.size + head_size
            if len(self.unread) < body_start + body_size:
                return
            head = json.loads(self.unread[LENGTHS.size : body_start])
            body = bytes(self.unread[body_start : body_start + body_size])
            del self.unread[: body_start + body_size]
            self.dispatch(Message(head, body))

    def dispatch(self, message: Message) -> None:
        call = message.head.get("call")
        try:
            value = self.handlers[message.head["kind"]](message)
        except (OSError, ValueError, RecursionError, MemoryError) as error:
            self.fail(call, error)
        else:
            if call is not None and isinstance(value, bytes):
                self.send("reply", value, call=call)
            elif call is not None:
                self.send("reply", call=call, value=value)

    def fail(self, call: object, error: Exception) -> None:
        if call is not None:
            code = getattr(error, "errno", None) or errno.EINVAL
            self.send("reply", call=call, errno=errno.errorcode.get(code, "EIO"), problem=str(error)[:300])
