"""Sends one step's request to a server."""

import http.client
import json
import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import SplitResult

from case_files import OWNER, Mismatch, Step

LONGEST_REPLY_SECONDS = 600


class NoReply(Mismatch):
    """The request may or may not have been carried out."""


@dataclass
class Reply:
    status: int
    headers: dict[str, str]
    text: str

    def __str__(self) -> str:
        return f"{self.status} {json.dumps(self.text[:200])[1:-1]}".replace('\\"', '"')

    def json(self) -> Any:
        try:
            return json.loads(self.text)
        except ValueError:
            raise Mismatch(f"reply is not JSON: {self.text[:200]!r}") from None

    def stream(self) -> dict[str, Any]:
        frames = [Reply(0, {}, line).json() for line in self.text.split("\n") if line]
        if not all(isinstance(frame, dict) for frame in frames):
            raise Mismatch(f"reply is not a stream of objects: {self.text[:200]!r}")
        joined = {name: "".join(str(f.get(name, "")) for f in frames) for name in ("stdout", "stderr")}
        return {"frames": frames, "last": frames[-1] if frames else None, **joined}

    def find(self, path: str) -> Any:
        """The value at a path such as `data.data.0.id`, or None."""
        try:
            value = json.loads(self.text)
            for part in path.split("."):
                value = value[int(part) if isinstance(value, list) else part]
        except (LookupError, TypeError, ValueError):
            return None
        return value

    def pick(self, path: str) -> Any:
        if (value := self.find(path)) is None:
            raise Mismatch(f"reply has no {path}")
        return value


class Server:
    """Follows no redirect, so a key goes only to the URL that was given."""

    def __init__(self, url: SplitResult, timeout: float, secret_key: str | None = None) -> None:
        """A secret key is sent in place of the cases' own, and is hidden in whatever comes back."""
        self.url, self.timeout, self.secret_key = url, timeout, secret_key

    def send(self, step: Step) -> Reply:
        method, path = step["call"].split(" ", 1)
        key = step.get("key", OWNER)
        headers = {"x-api-key": (self.secret_key or key) if key == OWNER else key, "user-agent": "createos-conformance"}
        body = None
        if "json" in step:
            headers["content-type"], body = "application/json", json.dumps(step["json"]).encode()
        elif "body" in step:
            headers["content-type"], body = "application/octet-stream", step["body"].encode()
        headers.update({name.lower(): value for name, value in step.get("headers", {}).items()})
        connect = http.client.HTTPSConnection if self.url.scheme == "https" else http.client.HTTPConnection
        connection = connect(self.url.netloc, timeout=self.timeout)
        try:
            sent = {name: value for name, value in headers.items() if value is not None}
            connection.request(method, self.url.path.rstrip("/") + path, body, sent)
            response = connection.getresponse()
            received = {name.lower(): self.hide(value) for name, value in response.getheaders()}
            return Reply(response.status, received, self.hide(read_all(response)))
        except (OSError, http.client.HTTPException) as error:
            raise NoReply(self.hide(f"no reply: {error!r}")) from None
        finally:
            connection.close()

    def hide(self, text: str) -> str:
        return text.replace(self.secret_key, "***") if self.secret_key else text


def read_all(response: http.client.HTTPResponse) -> str:
    # The socket's timeout alone would never end a stream of heartbeats.
    deadline = time.monotonic() + LONGEST_REPLY_SECONDS
    body = bytearray()
    while chunk := response.read1():
        body += chunk
        if time.monotonic() > deadline:
            raise TimeoutError(f"the reply went on for over {LONGEST_REPLY_SECONDS} s")
    if response.length:
        raise http.client.IncompleteRead(bytes(body), response.length)
    return body.decode(errors="replace")
