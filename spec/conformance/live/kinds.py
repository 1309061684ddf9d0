"""The things that a request can make in an account."""

import re
from enum import Enum
from urllib.parse import unquote

from case_files import Step


class Kind(Enum):
    """By the names of their routes, in an order in which they can be removed."""

    SANDBOX = "sandboxes"
    SNAPSHOT = "snapshots"
    TEMPLATE = "templates"
    DEVICE = "devices"
    NETWORK = "networks"
    DISK = "disks"


def segments(step: Step) -> list[str]:
    path = step["call"].split(" ", 1)[1].partition("?")[0]
    return [unquote(segment) for segment in path.strip("/").split("/")]


def route(step: Step) -> str:
    """The method and path as the service matches them, such as `POST /v1/sandboxes`."""
    return f"{step['call'].split()[0]} /{'/'.join(segments(step)).lower()}"


def kind_made_by(step: Step) -> Kind | None:
    if derived := re.fullmatch(r"POST /v1/sandboxes/[^/]+/(fork|snapshots)", route(step)):
        return Kind.SANDBOX if derived[1] == "fork" else Kind.SNAPSHOT
    return next((kind for kind in Kind if route(step) == f"POST /v1/{kind.value}"), None)
