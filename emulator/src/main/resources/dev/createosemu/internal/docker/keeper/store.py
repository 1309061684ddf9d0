"""The volume of layers, disks and checkpoints, and the way from it into a sandbox."""

from __future__ import annotations

import array
import os
import re
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import linux
import trees

PATIENCE_SECONDS = 120
TOP = os.O_RDONLY | os.O_DIRECTORY


class Mount(NamedTuple):
    number: int
    device: bytes
    point: str


def parse_mounts(table: bytes) -> list[Mount]:
    rows = (line.split(b" ") for line in table.split(b"\n") if line)
    return [Mount(int(row[0]), row[2], os.fsdecode(re.sub(rb"\\([0-7]{3})", unescape, row[4]))) for row in rows]


def unescape(match: re.Match[bytes]) -> bytes:
    return bytes([int(match[1], 8)])


class Store:
    """It is opened by descriptor, as is the keeper's own /proc, since a sandbox has no path to either."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.top = os.open(path, TOP)
        self.proc = os.open("/proc", TOP)

    def open(self, path: str) -> int:
        return trees.descend(self.top, path)

    def make(self, path: str, mode: int = 0o755) -> int:
        return trees.descend(self.top, path, mode)

    def own_state(self, name: str) -> bytes:
        with open(os.open("self/" + name, os.O_RDONLY, dir_fd=self.proc), "rb") as file:
            return file.read()

    def mounts(self) -> list[Mount]:
        """Returns those of the namespace that this process is in."""
        return parse_mounts(self.own_state("mountinfo"))

    def mount_number(self, fd: int) -> int:
        return int(self.own_state(f"fdinfo/{fd}").partition(b"mnt_id:")[2].split()[0])

    @contextmanager
    def inside(self, sandbox: str) -> Iterator[None]:
        """Enters a sandbox's mount and host-name namespaces, where every path is the guest's."""
        # An import would now run the guest's code.
        sys.meta_path.clear()
        home = os.open("self/ns/mnt", os.O_RDONLY, dir_fd=self.proc)
        for namespace in self.namespaces_of(sandbox):
            linux.enter_namespace(namespace)
        try:
            yield
        finally:
            linux.enter_namespace(home)

    def namespaces_of(self, sandbox: str) -> list[int]:
        """Its agent is asked each time, so a new keeper can take over from one that died."""
        fds = array.array("i")
        with socket.socket(socket.AF_UNIX) as agent:
            agent.settimeout(PATIENCE_SECONDS)
            agent.connect(f"{self.path}/{sandbox}/agent")
            for _, _, data in agent.recvmsg(1, socket.CMSG_SPACE(2 * fds.itemsize))[1]:
                fds.frombytes(data)
        if len(fds) != 2:
            raise OSError("the sandbox's agent has gone")
        return list(fds)


def filesystem_at(path: str) -> int:
    """Opens the filesystem that is mounted there, without those that are mounted on it."""
    return trees.open_directory(linux.clone_mount(os.open(path, TOP | os.O_NOFOLLOW)), ".")
