"""Asks the emulator about each name and each outbound connection, and dials the guest's ports for it."""

from __future__ import annotations

import select
import socket
import struct
import time
from contextlib import suppress

import netlink
from streams import Stream, Streams
from wire import Message, Wire

SO_MARK, SO_ORIGINAL_DST = 36, 80
PATIENCE_SECONDS = 150
# On the loopback a refusal comes at once.
REFUSAL_SECONDS = 0.01


def checksummed(packet: bytes) -> bytes:
    """The loopback leaves TCP's checksum unfinished."""
    start = (packet[0] & 0xF) * 4
    segment = packet[start : start + 16] + b"\0\0" + packet[start + 18 :]
    data = packet[12:20] + struct.pack(">HH", socket.IPPROTO_TCP, len(segment)) + segment + bytes(len(segment) % 2)
    total = sum(struct.unpack(f">{len(data) // 2}H", data))
    while total > 0xFFFF:
        total = (total & 0xFFFF) + (total >> 16)
    return packet[: start + 16] + struct.pack(">H", ~total & 0xFFFF) + packet[start + 18 :]


def bound(kind: int, address: str, port: int) -> socket.socket:
    made = socket.socket(socket.AF_INET, kind)
    made.bind((address, port))
    made.setblocking(False)
    return made


def marking(mark: int) -> socket.socket:
    made = socket.socket(socket.AF_INET, socket.SOCK_RAW, socket.IPPROTO_RAW)
    made.setsockopt(socket.SOL_SOCKET, SO_MARK, mark)
    return made


class Attempt:
    """A connection from its first SYN until it is accepted."""

    def __init__(self, packet: bytes, stream: Stream) -> None:
        self.packet = packet
        self.stream = stream
        self.began = time.monotonic()


class Egress:
    def __init__(self, wire: Wire, streams: Streams) -> None:
        self.wire = wire
        self.streams = streams
        self.attempts: dict[bytes, Attempt] = {}
        self.log = netlink.capture_connections()
        netlink.route_everything_to_loopback()
        self.admitting, self.refusing = marking(netlink.OPEN_PORT), marking(netlink.CLOSED_PORT)
        self.closed = bound(socket.SOCK_STREAM, "127.0.0.1", netlink.CLOSED_PORT)
        self.listener = bound(socket.SOCK_STREAM, "127.0.0.1", netlink.OPEN_PORT)
        self.listener.listen(512)
        self.resolver = bound(socket.SOCK_DGRAM, netlink.OWN_ADDRESS, 53)
        wire.watch(self.log.fileno(), select.EPOLLIN, self.ask_about_connections)
        wire.watch(self.listener.fileno(), select.EPOLLIN, self.accept)
        wire.watch(self.resolver.fileno(), select.EPOLLIN, self.ask_about_name)
        wire.serve(self.verdict, self.answer)

    def ask_about_connections(self, _events: int) -> None:
        # If the socket overflows, the guest sends its SYN again.
        with suppress(OSError):
            for packet in netlink.logged_packets(self.log.recv(65_536)):
                ports = packet[(packet[0] & 0xF) * 4 :][:4]
                key = packet[16:20] + ports
                if key not in self.attempts:
                    (port,) = struct.unpack(">2xH", ports)
                    stream = self.streams.offer("connect", address=socket.inet_ntoa(packet[16:20]), port=port)
                    self.attempts[key] = Attempt(checksummed(packet), stream)

    def verdict(self, message: Message) -> None:
        verdict = message.head["verdict"]
        for key, attempt in list(self.attempts.items()):
            if attempt.stream.number == message.number("stream"):
                if verdict != "ADMIT":
                    del self.attempts[key]
                if verdict != "DROP":
                    sender = self.admitting if verdict == "ADMIT" else self.refusing
                    sender.sendto(attempt.packet, (socket.inet_ntoa(key[:4]), 0))

    def accept(self, _events: int) -> None:
        with suppress(OSError):
            connection, (_, source_port) = self.listener.accept()
            with connection:
                wanted = connection.getsockopt(socket.SOL_IP, SO_ORIGINAL_DST, 16)
                if attempt := self.attempts.pop(wanted[4:8] + struct.pack(">H", source_port) + wanted[2:4], None):
                    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    attempt.stream.attach(connection.detach())

    def forget_abandoned(self) -> None:
        for key, attempt in list(self.attempts.items()):
            if time.monotonic() - attempt.began > PATIENCE_SECONDS:
                del self.attempts[key]
                self.wire.send("end", stream=attempt.stream.number)
                attempt.stream.break_off()

    def ask_about_name(self, _events: int) -> None:
        with suppress(OSError):
            query, (address, port) = self.resolver.recvfrom(512)
            self.wire.send("question", query, address=address, port=port)

    def answer(self, message: Message) -> None:
        self.resolver.sendto(message.body, (message.head["address"], message.number("port")))


class Dialler:
    def __init__(self, wire: Wire, streams: Streams) -> None:
        self.wire = wire
        self.streams = streams
        wire.serve(self.dial)

    def dial(self, message: Message) -> None:
        """A peer comes in at the container's address, so it misses a server that listens on loopback alone."""
        address = netlink.OWN_ADDRESS if message.head["from_peer"] else "127.0.0.1"
        with socket.socket() as connection:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            connection.settimeout(REFUSAL_SECONDS)
            # A server whose backlog is full says nothing, and the kernel asks it again.
            with suppress(socket.timeout):
                connection.connect((address, message.number("port")))
            self.attach_when_connected(self.streams.add(message.number("stream")), connection.detach())

    def attach_when_connected(self, stream: Stream, fd: int) -> None:
        def attach(_events: int) -> None:
            self.wire.watch(fd, 0, attach)
            stream.attach(fd)

        self.wire.watch(fd, select.EPOLLOUT, attach)
