"""The files that the service's agent provides, and that a container's engine would otherwise."""

from __future__ import annotations

import os
import socket
from contextlib import suppress

import netlink

HOSTS = (
    b"127.0.0.1\tlocalhost\n::1\tlocalhost ip6-localhost ip6-loopback\nfe00::0\tip6-localnet\n"
    b"ff00::0\tip6-mcastprefix\nff02::1\tip6-allnodes\nff02::2\tip6-allrouters\n"
)
RESOLVER = f"nameserver {netlink.OWN_ADDRESS}\noptions timeout:3 attempts:1\n".encode()


def furnish_image(directories: list[bytes]) -> None:
    """Adds what the service's image has, since a user's own may lack it. A copy keeps what it inherited."""
    for directory in directories:
        os.makedirs(directory, exist_ok=True)
    os.chmod("/root/.ssh", 0o700)
    replace("/etc/hosts", HOSTS)
    replace("/etc/resolv.conf", RESOLVER)


def furnish_boot() -> None:
    # A fork boots even if its source removed /etc.
    with suppress(OSError):
        replace("/etc/hostname", socket.gethostname().encode() + b"\n")
    with suppress(FileExistsError):
        os.mkdir("/run/lock")
        os.chmod("/run/lock", 0o1777)


def replace(path: str, content: bytes) -> None:
    with suppress(FileNotFoundError):
        os.unlink(path)
    with open(path, "xb") as file:
        file.write(content)
