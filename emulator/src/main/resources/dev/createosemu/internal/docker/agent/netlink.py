"""Sets the container's network up by raw netlink, since an image need have no ip or nft.

The container has only its loopback, which gets an address and the default route. A TCP SYN to any
other address is logged to the agent and dropped. The agent sends it again with a mark, which
redirects it to an open port or to a closed one. So a refusal is a real ECONNREFUSED, and no
privilege is needed once this has run.
"""

from __future__ import annotations

import socket
import struct

from wire import failure

OWN_ADDRESS = "198.19.255.1"
OPEN_PORT, CLOSED_PORT = 1023, 1024
LOG_GROUP = 1

NETLINK_ROUTE, NETLINK_NETFILTER = 0, 12
REQUEST, ACKNOWLEDGED, CREATING = 0x1, 0x5, 0xC05
NEW_ADDRESS, NEW_ROUTE = 20, 24
BATCH_BEGIN, BATCH_END = 16, 17
NEW_TABLE, NEW_CHAIN, NEW_RULE, LOG_CONFIG = 0xA00, 0xA03, 0xA06, 0x401
LOOPBACK_INDEX = 1
OUTPUT_HOOK = 3
NETWORK_HEADER, TRANSPORT_HEADER = 1, 2
META_MARK, META_PROTOCOL = 3, 16
EQUAL, UNEQUAL = 0, 1


def attribute(kind: int, value: bytes) -> bytes:
    return struct.pack("HH", 4 + len(value), kind) + value + bytes(-len(value) % 4)


def number(kind: int, value: int) -> bytes:
    return attribute(kind, struct.pack(">i", value))


def name(kind: int, value: str) -> bytes:
    return attribute(kind, value.encode() + b"\0")


def nested(kind: int, *parts: bytes) -> bytes:
    return attribute(kind | 0x8000, b"".join(parts))


def message(kind: int, flags: int, body: bytes) -> bytes:
    return struct.pack("IHHII", 16 + len(body), kind, flags, 0, 0) + body


def expression(kind: str, *parts: bytes) -> bytes:
    return nested(1, name(1, kind), nested(2, *parts))


def compare(how: int, value: bytes) -> bytes:
    return expression("cmp", number(1, 1), number(2, how), nested(3, attribute(1, value)))


def meta_is(key: int, value: bytes) -> bytes:
    return expression("meta", number(1, 1), number(2, key)) + compare(EQUAL, value)


def header(base: int, offset: int, how: int, value: bytes) -> bytes:
    load = expression("payload", number(1, 1), number(2, base), number(3, offset), number(4, len(value)))
    return load + compare(how, value)


def table_change(kind: int, *parts: bytes) -> bytes:
    return message(kind, CREATING, struct.pack(">BxH", socket.AF_INET, 0) + name(1, "agent") + b"".join(parts))


def chain(kind: str, priority: int) -> bytes:
    return table_change(NEW_CHAIN, name(3, kind), nested(4, number(1, OUTPUT_HOOK), number(2, priority)), name(7, kind))


def rule(in_chain: str, mark: int, *parts: bytes) -> bytes:
    selected = meta_is(META_PROTOCOL, bytes([socket.IPPROTO_TCP])) + meta_is(META_MARK, struct.pack("I", mark))
    return table_change(NEW_RULE, name(2, in_chain), nested(4, selected, *parts))


def redirect(port: int) -> bytes:
    """The mark that asks for a port is its number."""
    load = expression("immediate", number(1, 1), nested(2, attribute(1, struct.pack(">H", port))))
    return rule("nat", port, load, expression("redir", number(1, 1)))


def exchange(channel: socket.socket, requests: list[bytes], before: bytes = b"", after: bytes = b"") -> None:
    channel.settimeout(5)
    channel.send(before + b"".join(requests) + after)
    for _ in requests:
        (code,) = struct.unpack_from("i", channel.recv(65_536), 16)
        if code:
            raise failure(-code)


def route_everything_to_loopback() -> None:
    address = struct.pack("4BI", socket.AF_INET, 32, 0, 0, LOOPBACK_INDEX) + attribute(2, socket.inet_aton(OWN_ADDRESS))
    main_table, from_boot, link_scope, unicast = 254, 3, 253, 1
    route = struct.pack("8BI", socket.AF_INET, 0, 0, 0, main_table, from_boot, link_scope, unicast, 0)
    route += attribute(4, struct.pack("I", LOOPBACK_INDEX)) + attribute(7, socket.inet_aton(OWN_ADDRESS))
    with socket.socket(socket.AF_NETLINK, socket.SOCK_RAW, NETLINK_ROUTE) as channel:
        exchange(channel, [message(NEW_ADDRESS, CREATING, address), message(NEW_ROUTE, CREATING, route)])


def capture_connections() -> socket.socket:
    """Returns the socket on which each dropped SYN arrives."""
    channel = socket.socket(socket.AF_NETLINK, socket.SOCK_RAW, NETLINK_NETFILTER)
    tables = struct.pack(">BxH", 0, 10)
    catch = rule(
        "filter",
        0,
        header(NETWORK_HEADER, 16, UNEQUAL, b"\x7f"),
        header(NETWORK_HEADER, 16, UNEQUAL, socket.inet_aton(OWN_ADDRESS)),
        header(TRANSPORT_HEADER, 13, EQUAL, b"\x02"),
        expression("log", attribute(1, struct.pack(">H", LOG_GROUP))),
        expression("immediate", number(1, 0), nested(2, nested(2, number(1, 0)))),
    )
    changes = [table_change(NEW_TABLE), chain("filter", -300), chain("nat", -100), catch]
    changes += [redirect(OPEN_PORT), redirect(CLOSED_PORT)]
    exchange(channel, changes, message(BATCH_BEGIN, REQUEST, tables), message(BATCH_END, REQUEST, tables))
    bind, copy_packets, one_at_a_time = attribute(1, b"\1"), attribute(2, struct.pack(">IBx", 256, 2)), number(5, 1)
    group = struct.pack(">BxH", socket.AF_INET, LOG_GROUP)
    exchange(channel, [message(LOG_CONFIG, ACKNOWLEDGED, group + bind + copy_packets + one_at_a_time)])
    channel.setblocking(False)
    return channel


def logged_packets(data: bytes) -> list[bytes]:
    payload = 9
    packets = []
    while data:
        (size,) = struct.unpack_from("I", data)
        offset = 20
        while offset + 4 <= size:
            length, kind = struct.unpack_from("HH", data, offset)
            if kind == payload:
                packets.append(data[offset + 4 : offset + length])
            offset += max(4, length + -length % 4)
        data = data[max(16, size + -size % 4) :]
    return packets
