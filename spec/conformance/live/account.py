"""Calls the service as the account's owner, within its rate limit."""

from typing import Any

from case_files import Mismatch, Step
from live.kinds import Kind
from scenario import Send, Wait
from server import Reply

Thing = dict[str, Any]

PAGE_SIZE = 200
RATE_LIMIT_TRIES = 3
RATE_LIMIT_WINDOW_SECONDS = 60


def patiently(send: Send, wait: Wait) -> Send:
    """Sends again what the rate limit refused. Of the 429s, only its own has `Retry-After`."""

    def send_patiently(step: Step) -> Reply:
        for _ in range(RATE_LIMIT_TRIES - 1):
            reply = send(step)
            seconds = reply.headers.get("retry-after", "")
            if reply.status != 429 or not seconds.isdecimal():
                return reply
            wait(min(int(seconds), RATE_LIMIT_WINDOW_SECONDS) + 1)
        return send(step)

    return send_patiently


def listed(send: Send, kind: Kind) -> list[Thing]:
    """All that the account has of a kind. Of sandboxes, whose list keeps every one it ever had, only the newest."""
    things: list[Thing] = []
    while True:
        reply = send({"call": f"GET /v1/{kind.value}?limit={PAGE_SIZE}&offset={len(things)}"})
        page, total = reply.find("data.data"), reply.find("data.pagination.total")
        is_page = isinstance(page, list) and all(isinstance(thing, dict) and "id" in thing for thing in page)
        if not is_page or not isinstance(total, int):
            raise Mismatch(f"cannot list the account's {kind.value}: {reply}")
        things += page
        if kind is Kind.SANDBOX or not page or len(things) >= total:
            return things
