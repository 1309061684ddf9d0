"""Process 1 of a sandbox's container. It needs Python 3.8 and its standard library."""

from __future__ import annotations

import os
import signal
import socket
import sys
from contextlib import suppress
from typing import Any

import authorities
import furniture
import privileges
import usage
from files import Files
from hardware import Hardware
from jobs import Jobs
from network import Dialler, Egress
from processes import Freezer
from shims import Shims
from streams import Streams
from wire import Message, Wire, take_standard_streams

SELF_PORT = 1029


class Agent:
    """It starts in the image, as a spare. The keeper then swaps its root, and the emulator has it boot."""

    def __init__(self, package: dict[str, Any]) -> None:
        self.wire = Wire(*take_standard_streams())
        self.streams = Streams(self.wire)
        self.shim_source = f"#!{os.path.realpath(sys.executable)} -IS\n{package['texts']['shim']}".encode()
        self.hardware: Hardware | None = None
        self.egress: Egress | None = None
        egress_problem = ""
        try:
            self.egress = Egress(self.wire, self.streams)
        except OSError as error:
            egress_problem = str(error)
        privileges.offer_namespaces(self.wire, f"{package['store']}/{package['name']}/agent")
        privileges.give_up()
        self.jobs = Jobs(self.wire, self.streams)
        Files(self.wire)
        Freezer(self.wire)
        Dialler(self.wire, self.streams)
        self.streams.offer_connections(socket.create_server(("127.0.0.1", SELF_PORT)), "self_request")
        self.wire.serve(self.boot)
        # From now on an import would load the guest's files.
        sys.meta_path.clear()
        self.wire.send("ready", egress_problem=egress_problem, is_limited=usage.is_limited())

    def boot(self, message: Message) -> int:
        if "directories" in message.head:
            furniture.furnish_image(message.words("directories"))
        furniture.furnish_boot()
        authorities.install(message.body)
        shims = Shims(self.wire, self.streams, self.shim_source)
        provide_own_files(shims, message.body)
        # Again before each job, since an earlier one may have emptied /run.
        os.register_at_fork(before=lambda: provide_own_files(shims, message.body))
        os.mkfifo("/run/self")
        os.chmod("/run/self", 0o666)
        self.streams.offer("self_lines").attach(os.open("/run/self", os.O_RDWR), writes=False)
        self.hardware = Hardware(message.number("cpus"), message.number("turn"), message.number("memory"))
        return sum(usage.private_and_shared_bytes())

    def serve(self) -> None:
        while not self.hardware:
            self.wire.turn(-1)
        meter = usage.Usage(self.wire)
        while True:
            # Nothing tells of a new foreground process, so terminals are looked at more often.
            self.wire.turn(0.1 if self.jobs.has_terminals() else usage.PERIOD_SECONDS)
            self.jobs.report_foregrounds()
            if meter.report_if_due():
                self.hardware.refresh()
                if self.egress:
                    self.egress.forget_abandoned()


def provide_own_files(shims: Shims, pem: bytes) -> None:
    # First, since it makes their folder.
    authorities.keep(authorities.OWN_BUNDLE, pem)
    with suppress(OSError):
        shims.provide()


def run(package: dict[str, Any]) -> None:
    # Linux keeps from process 1 each signal that it has no handler for.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.umask(0o022)
    privileges.take_name(b"agent")
    Agent(package).serve()
