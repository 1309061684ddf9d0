"""The service as the tests of --live see it, and a proxy through which they watch and disturb a run."""

import threading
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import urlsplit

from case_files import Step
from live.account import Thing, listed
from live.kinds import Kind
from scenario import ENDED, require
from server import Reply, Server

KEY = "the-real-key-7f3a"
SMALL = {"shape": "s-1vcpu-1gb", "rootfs": "devbox:1"}
DISK = {
    "kind": "s3",
    "config": {"bucket": "bucket", "endpoint": "https://s3.example"},
    "credentials": {"access_key": "id", "secret_key": "secret"},
}
DOCKERFILE = "FROM nodeops/sandbox:debian\n"


class Service:
    def __init__(self, url: str, control_token: str) -> None:
        self.server = Server(urlsplit(url), timeout=30, secret_key=KEY)
        self.control_token = control_token

    def control(self, route: str, body: dict[str, Any]) -> None:
        headers = {"X-Emulator-Token": self.control_token}
        require(self.server.send, {"call": f"POST /_emulator/{route}", "json": body, "headers": headers, "status": 200})

    def reset(self, **settings: Any) -> None:
        """As on the service, no made-up key works, and it is not the day on which the cases are set."""
        clock = {"mode": "auto", "start": "2027-03-01T08:00:00Z"}
        self.control("reset", {"accounts": [{"key": KEY}], "clock": clock, **settings})

    def advance(self, seconds: float) -> None:
        self.control("clock/advance", {"seconds": seconds})

    def make(self, path: str, body: dict[str, Any]) -> str:
        return str(self.server.send({"call": f"POST /v1/{path}", "json": body}).pick("data.id"))

    def furnish(self, name: str) -> list[Thing]:
        """Gives the account one thing of each kind."""
        sandbox = self.make("sandboxes", {**SMALL, "name": name})
        self.make(f"sandboxes/{sandbox}/snapshots", {"type": "disk", "name": name})
        self.make("templates", {"name": name, "dockerfile": DOCKERFILE})
        self.make("devices", {"name": name, "pubkey": "Z" * 42 + "A="})
        self.make("networks", {"name": name})
        self.make("disks", {**DISK, "name": name})
        self.advance(60)
        return self.things()

    def things(self) -> list[Thing]:
        """All that the account has, but for sandboxes that have ended."""
        things = [(kind, thing) for kind in Kind for thing in listed(self.server.send, kind)]
        return [thing for kind, thing in things if kind is not Kind.SANDBOX or thing["status"] not in ENDED]


class Front(ThreadingHTTPServer):
    """Passes requests on to the service. Each takes five seconds of its time, so that a run need hardly wait."""

    def __init__(self, service: Service) -> None:
        super().__init__(("127.0.0.1", 0), Forwarder)
        self.service = service
        self.calls: list[str] = []
        self.before_reply: Callable[[str, Reply], Reply] = lambda call, reply: reply
        self.thread = threading.Thread(target=self.serve_forever, args=[0.01], daemon=True)

    def start(self) -> int:
        self.thread.start()
        return self.server_port

    def stop(self) -> None:
        if self.thread.is_alive():
            self.shutdown()


class Forwarder(BaseHTTPRequestHandler):
    server: Front

    def forward(self) -> None:
        call = f"{self.command} {self.path}"
        self.server.calls.append(call)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        headers = {name: self.headers.get(name) for name in ("X-Api-Key", "Content-Type")}
        step: Step = {"call": call, "body": body, "headers": headers}
        reply = self.server.service.server.send(step)
        self.server.service.advance(5)
        reply = self.server.before_reply(call, reply)
        self.send_response(reply.status)
        self.end_headers()
        self.wfile.write(reply.text.encode())

    do_GET = do_POST = do_DELETE = forward

    def log_message(self, format: str, *args: Any) -> None:
        pass
