"""Pipes, terminals and sockets, carried to the emulator. Each side sends only what it has credit for."""

from __future__ import annotations

import os
import select
import socket
from contextlib import suppress

from wire import Message, Wire

WINDOW = 1 << 20
LARGEST_PIECE = WINDOW // 4


class Stream:
    def __init__(self, wire: Wire, number: int) -> None:
        self.wire = wire
        self.number = number
        self.fd = -1
        self.reads = self.writes = self.ending = self.closing = False
        self.credit = WINDOW
        self.unwritten = bytearray()

    def attach(self, fd: int, reads: bool = True, writes: bool = True) -> None:
        os.set_blocking(fd, False)
        self.fd, self.reads, self.writes = fd, reads and not self.closing, writes
        self.pump()

    def pump(self, events: int = 0) -> None:
        if self.fd < 0:
            return
        if self.writes:
            self.write()
        if self.reads and self.credit and events:
            self.read()
        wanted = select.EPOLLIN if self.reads and self.credit else 0
        self.wire.watch(self.fd, wanted | (select.EPOLLOUT if self.writes and self.unwritten else 0), self.pump)
        if not self.reads and not self.writes:
            os.close(self.fd)
            self.fd = -1

    def read(self) -> None:
        try:
            data = os.read(self.fd, min(self.credit, LARGEST_PIECE))
        except BlockingIOError:
            return
        except OSError:
            data = b""
        self.credit -= len(data)
        self.reads = bool(data)
        self.wire.send("data" if data else "end", data, stream=self.number)
        if not data and os.isatty(self.fd):
            self.break_off()

    def write(self) -> None:
        try:
            if self.unwritten:
                count = os.write(self.fd, self.unwritten)
                del self.unwritten[:count]
                self.wire.send("credit", stream=self.number, count=count)
        except BlockingIOError:
            return
        except OSError:
            self.break_off()
        if self.ending and self.writes and not self.unwritten:
            self.writes = False
            with suppress(OSError):
                half = socket.socket(fileno=self.fd)
                try:
                    half.shutdown(socket.SHUT_WR)
                finally:
                    half.detach()

    def break_off(self) -> None:
        self.writes = False
        self.unwritten.clear()
        self.wire.send("broken", stream=self.number)


class Streams:
    """The emulator numbers its streams upwards from 1, and the agent its own downwards from -1."""

    def __init__(self, wire: Wire) -> None:
        self.wire = wire
        self.by_number: dict[int, Stream] = {}
        self.last_own = 0
        wire.serve(self.data, self.credit, self.end, self.close)

    def add(self, number: int) -> Stream:
        stream = self.by_number[number] = Stream(self.wire, number)
        return stream

    def offer(self, kind: str, **fields: object) -> Stream:
        self.last_own -= 1
        self.wire.send(kind, b"", stream=self.last_own, **fields)
        return self.add(self.last_own)

    def offer_connections(self, listener: socket.socket, kind: str) -> None:
        def accept(_events: int) -> None:
            with suppress(OSError):
                fd = listener.accept()[0].detach()
                self.offer(kind).attach(fd)

        listener.listen(128)
        listener.setblocking(False)
        self.wire.watch(listener.fileno(), select.EPOLLIN, accept)

    def data(self, message: Message) -> None:
        if stream := self.by_number.get(message.number("stream")):
            stream.unwritten += message.body
            stream.pump()

    def credit(self, message: Message) -> None:
        if stream := self.by_number.get(message.number("stream")):
            stream.credit += message.number("count")
            stream.pump()

    def end(self, message: Message) -> None:
        if stream := self.by_number.get(message.number("stream")):
            stream.ending = True
            stream.pump()

    def close(self, message: Message) -> None:
        """What has arrived for it is still written."""
        if stream := self.by_number.pop(message.number("stream"), None):
            stream.ending = stream.closing = True
            stream.reads = False
            stream.pump()
