"""Process 1 of a sandbox's container. It needs Python 3.8 and its standard library."""

from __future__ import annotations

import ctypes
import os
import signal
import socket

import authorities
import usage
from changes import Changes
from files import Files
from jobs import Jobs
from network import Dialler, Egress
from processes import Freezer
from shims import Shims
from streams import Streams
from wire import Wire, failure

SELF_PORT = 1029
PR_SET_DUMPABLE, PR_CAPBSET_DROP = 4, 24
NETWORK_CAPABILITIES = (12, 13)


def give_up_privileges() -> None:
    """Drops NET_ADMIN and NET_RAW for good, and closes /proc/1, which holds the way to the emulator."""
    libc = ctypes.CDLL(None, use_errno=True)
    version_3, sets = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
    results = [libc.capget(version_3, sets)]
    for capability in NETWORK_CAPABILITIES:
        results.append(libc.prctl(PR_CAPBSET_DROP, capability, 0, 0, 0))
        for index in range(3):
            sets[index] &= ~(1 << capability)
    results += [libc.capset(version_3, sets), libc.prctl(PR_SET_DUMPABLE, 0, 0, 0, 0)]
    if any(results):
        raise failure(ctypes.get_errno())


def listen_for_self_signals(streams: Streams) -> None:
    streams.offer_connections(socket.create_server(("127.0.0.1", SELF_PORT)), "self_request")
    os.mkfifo("/run/self")
    os.chmod("/run/self", 0o666)
    streams.offer("self_lines").attach(os.open("/run/self", os.O_RDWR), writes=False)


def run(certificate: str, shim_source: str) -> None:
    # Linux keeps from process 1 each signal that it has no handler for.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.umask(0o022)
    os.makedirs("/run/createos")
    os.makedirs("/run/lock", exist_ok=True)
    os.chmod("/run/lock", 0o1777)
    wire = Wire()
    streams = Streams(wire)
    try:
        egress, egress_problem = Egress(wire, streams), ""
    except OSError as error:
        egress, egress_problem = None, str(error)
    give_up_privileges()
    authorities.install(certificate.encode())
    jobs = Jobs(wire, streams)
    Changes(wire, jobs, Files(wire))
    Freezer(wire)
    Dialler(wire, streams)
    Shims(wire, streams, shim_source)
    listen_for_self_signals(streams)
    meter = usage.Usage(wire)
    wire.send("ready", egress_problem=egress_problem, memory=usage.memory_bytes())
    while True:
        # Nothing tells of a new foreground process, so terminals are looked at more often.
        wire.turn(0.1 if jobs.has_terminals() else usage.PERIOD_SECONDS)
        jobs.report_foregrounds()
        if meter.report_if_due() and egress:
            egress.forget_abandoned()
