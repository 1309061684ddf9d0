"""The shapes of stubs and faults, as the control API takes them."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Literal, TypedDict

Duration = float | str | timedelta
"""Seconds, or text with a unit, such as `"10m"`."""

Size = int | str
"""Bytes, or text with a unit, such as `"2GiB"`."""

Operation = Literal["pause", "resume", "fork", "build", "mount", "snapshot"]


class Response(TypedDict, total=False):
    status: int
    headers: Mapping[str, str]
    body: str
    body_base64: str
    size: Size


class Serve(Response):
    port: int


class File(TypedDict, total=False):
    path: str
    content: str
    content_base64: str


class Compute(TypedDict, total=False):
    cpu_time: Duration
    cores: float


class Use(TypedDict, total=False):
    cpu_cores: float
    memory_bytes: Size


class Transfer(TypedDict, total=False):
    egress_bytes: Size
    ingress_bytes: Size


class Step(TypedDict, total=False):
    """Has exactly one of these."""

    stdout: str
    stderr: str
    wait: Duration
    compute: Compute
    use: Use
    transfer: Transfer
    file: File
    serve: Serve
    vanish: bool


class CommandStub(TypedDict, total=False):
    args: Sequence[str]
    args_starting_with: Sequence[str]
    args_matching: str
    times: int
    exit_code: int


class UrlStub(Response, total=False):
    method: str
    times: int


class Fault(TypedDict, total=False):
    """Has exactly one effect, and whatever narrows it."""

    status: int
    message: str
    reply: Response
    rate_limit: bool
    maintenance: bool
    not_ready: bool
    delay: Duration
    slow_body: Size
    reset_connection: bool
    lose_reply: bool
    cut_stream_after: int
    fail_stream_after: int
    vanish: bool
    stall: Operation
    fail: Operation
    slow: Operation
    by: Duration
    after_work: bool
    retry_after: Duration
    method: str
    path: str
    body_containing: str
    account: str
    sandbox: str
    skip: int
    times: int
    lasting: Duration
    probability: float
