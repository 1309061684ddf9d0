"""The parts of the agent that need no container. A pair of sockets stands for the emulator."""

import json
import os
import select
import socket

import pytest

import hardware
import streams
import wire
from files import Files


class Emulator:
    def __init__(self):
        self.to_agent, inbound = socket.socketpair()
        self.from_agent, outbound = socket.socketpair()
        self.wire = wire.Wire(inbound.detach(), outbound.detach())

    def send(self, kind, body=b"", **fields):
        self.to_agent.sendall(frame(kind, body, **fields))
        self.wire.turn(0)

    def hear(self):
        head_size, body_size = wire.LENGTHS.unpack(self.from_agent.recv(8, socket.MSG_WAITALL))
        head = json.loads(self.from_agent.recv(head_size, socket.MSG_WAITALL))
        return head, self.from_agent.recv(body_size, socket.MSG_WAITALL) if body_size else b""

    def call(self, kind, body=b"", **fields):
        self.send(kind, body, call=1, **fields)
        return self.hear()[0]

    def is_silent(self):
        return not select.select([self.from_agent], [], [], 0)[0]


def frame(kind, body=b"", **fields):
    head = json.dumps({"kind": kind, **fields}).encode()
    return wire.LENGTHS.pack(len(head), len(body)) + head + body


@pytest.fixture
def emulator():
    return Emulator()


def test_message_that_comes_a_byte_at_a_time_is_answered_once_whole(emulator):
    emulator.wire.handlers["echo"] = lambda message: message.body

    for byte in frame("echo", b"body", call=7):
        assert emulator.is_silent()
        emulator.to_agent.send(bytes([byte]))
        emulator.wire.turn(0)

    assert emulator.hear() == ({"kind": "reply", "call": 7}, b"body")


def test_failure_is_a_reply_with_its_errno(emulator, tmp_path):
    Files(emulator.wire)
    os.mkfifo(tmp_path / "fifo")

    errors = [emulator.call("open", path=str(tmp_path / name))["errno"] for name in ("missing", ".", "fifo")]

    assert errors == ["ENOENT", "EISDIR", "EINVAL"]


def test_abandoned_upload_is_removed_only_if_it_still_has_its_name(emulator, tmp_path):
    Files(emulator.wire)
    for name in ("abandoned", "replaced"):
        fd = emulator.call("create", path=str(tmp_path / name))["value"]
        emulator.call("append", b"part", fd=fd)
        if name == "replaced":
            os.rename(tmp_path / name, tmp_path / "moved")
            (tmp_path / name).touch()
        emulator.call("close_file", fd=fd, path=str(tmp_path / name))

    assert sorted(os.listdir(tmp_path)) == ["moved", "replaced"]


def test_stream_sends_only_what_it_has_credit_for(emulator):
    reader, writer = os.pipe()
    stream = streams.Streams(emulator.wire).add(1)
    stream.credit = 3
    stream.attach(reader, writes=False)
    os.write(writer, b"abcde")
    os.close(writer)

    emulator.wire.turn(0)
    emulator.wire.turn(0)
    assert emulator.hear()[1] == b"abc"
    assert emulator.is_silent()

    emulator.send("credit", stream=1, count=9)
    emulator.wire.turn(0)
    emulator.wire.turn(0)
    assert [emulator.hear(), emulator.hear()] == [
        ({"kind": "data", "stream": 1}, b"de"),
        ({"kind": "end", "stream": 1}, b""),
    ]


def test_sandboxes_take_processors_in_turns_and_no_more_than_there_are():
    assert [hardware.choose_cpus([2, 4, 6, 8], 2, turn) for turn in range(3)] == [[2, 4], [6, 8], [2, 4]]
    assert hardware.choose_cpus([0, 1], 8, 1) == [0, 1]


def test_memory_figures_always_have_one_length():
    idle, overfull = hardware.describe_memory(1 << 28, 0, 0), hardware.describe_memory(1 << 28, 1 << 29, 1 << 20)

    assert len(idle) == len(overfull)
    assert overfull.split()[:6] == [b"MemTotal:", b"262144", b"kB", b"MemFree:", b"0", b"kB"]
