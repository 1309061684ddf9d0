"""Calls to the control API."""

import http.client
import json
import os
import string
from contextlib import closing
from datetime import date, timedelta
from typing import Any
from urllib.parse import quote, urlsplit

# Long enough for a clock advance or the end of a world that has containers to remove.
_TIMEOUT_SECONDS = 300


class EmulatorError(Exception):
    """The emulator refused a call, or could not be reached. `status` is that of its reply, if there was one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class Control:
    """The routes under one `/_emulator/`. It uses `http.client`, which no proxy variable redirects."""

    def __init__(self, url: str, token: str, api_key: str = "") -> None:
        self.url = url.rstrip("/")
        self.token = token
        headers = {"Content-Type": "application/json", "X-Emulator-Token": token, "X-Api-Key": api_key}
        self._headers = {name: value for name, value in headers.items() if value}

    def __call__(self, method: str, path: str, body: object = None) -> Any:
        __tracebackhide__ = True
        status, text = self._send(method, path.lstrip("/").removeprefix("_emulator/"), body)
        try:
            envelope = json.loads(text)
            if status < 300:
                return envelope["data"]
            message = envelope.get("message") or envelope["data"]
        except (ValueError, LookupError, TypeError, AttributeError):
            message = f"{self.url} answered {method} {path} with {status} and no JSend: {text[:200]!r}"
        raise EmulatorError(str(message), status)

    def _send(self, method: str, path: str, body: object) -> tuple[int, bytes]:
        __tracebackhide__ = True
        url = urlsplit(self.url)
        connect = http.client.HTTPSConnection if url.scheme == "https" else http.client.HTTPConnection
        content = None if body is None else json.dumps(body, default=_to_json).encode()
        route = quote(f"{url.path}/_emulator/{path}", safe=string.punctuation)
        try:
            with closing(connect(url.netloc, timeout=_TIMEOUT_SECONDS)) as connection:
                connection.request(method.upper(), route, content, self._headers)
                reply = connection.getresponse()
                return reply.status, reply.read()
        except (OSError, http.client.HTTPException) as error:
            raise EmulatorError(f"no answer from the emulator at {self.url}: {error}") from None


def _to_json(value: object) -> object:
    if isinstance(value, timedelta):
        return value.total_seconds()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise TypeError(f"{type(value).__name__} cannot be sent as JSON")
