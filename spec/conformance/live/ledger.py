"""Keeps track of what one case makes, and removes that and nothing else."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from case_files import Mismatch, Step
from live.account import Thing, listed
from live.kinds import Kind, kind_made_by, segments
from scenario import ENDED, Send, Wait, each_second
from server import NoReply, Reply

LONGEST_SEARCH_SECONDS = 30


@dataclass
class Doubt:
    """A request that may have made something, though no reply gave its id."""

    kind: Kind
    step: Step

    def describes(self, thing: Thing) -> bool:
        path, body = segments(self.step), self.step.get("json")
        if len(path) > 2:
            return path[2] in (thing.get("forked_from"), thing.get("sandbox_id"))
        name = body.get("name") if isinstance(body, dict) else None
        return isinstance(name, str) and name.strip() == thing.get("name")


class Ledger:
    def __init__(self, send: Send) -> None:
        """Notes what the account has already."""
        before = [thing for kind in Kind for thing in listed(send, kind)]
        self.earlier_ids = {thing["id"] for thing in before}
        self.earlier_names = {t["name"] for t in before if t.get("name") and t.get("status") not in ENDED}
        self.made: list[tuple[Kind, str]] = []
        self.doubts: list[Doubt] = []

    def earlier_thing_in(self, step: Step) -> str | None:
        """A name or id in the request that belongs to something which the case did not make."""
        words = {word.strip() for word in strings_in([segments(step)[2:], step.get("json")])}
        return min(words & (self.earlier_ids | self.earlier_names), default=None)

    def record(self, step: Step, reply: Reply | None) -> None:
        """Goes by the reply, not by what the case expected, since a refusal may turn out to be a success."""
        kind = kind_made_by(step)
        if kind is None or (reply and 300 <= reply.status < 500):
            return
        made = reply.find("data.id") if reply else None
        if not isinstance(made, str) or not made:
            self.doubts.append(Doubt(kind, step))
        elif made not in self.earlier_ids:
            self.made.append((kind, made))

    def await_builds(self, send: Send, wait: Wait) -> None:
        """An account may have two builds in flight, and deleting a template does not end its build."""
        for path in [f"/v1/templates/{made}" for kind, made in self.made if kind is Kind.TEMPLATE]:
            with contextlib.suppress(NoReply):
                for _ in each_second(wait):
                    if send({"call": f"GET {path}"}).find("data.status") not in ("pending", "building"):
                        break

    def clear(self, send: Send, wait: Wait, gives_up: Callable[[], bool]) -> None:
        """What could not be found stays in `doubts`, and what could not be removed in `made`."""
        for _ in each_second(wait, LONGEST_SEARCH_SECONDS):
            self.doubts = [doubt for doubt in self.doubts if not self.resolve(send, doubt)]
            if not self.doubts or gives_up():
                break
        # A fork goes before its source. Whatever is still locked or in use is tried again.
        self.made = [each for kind in Kind for each in reversed(self.made) if each[0] is kind]
        for _ in each_second(wait):
            self.made = [each for each in self.made if gives_up() or not remove(send, *each)]
            if not self.made or gives_up():
                break

    def resolve(self, send: Send, doubt: Doubt) -> bool:
        try:
            new = [thing for thing in listed(send, doubt.kind) if thing["id"] not in self.earlier_ids]
        except Mismatch:
            return False
        found = [(doubt.kind, t["id"]) for t in new if doubt.describes(t) and (doubt.kind, t["id"]) not in self.made]
        self.made += found
        return bool(found)


def remove(send: Send, kind: Kind, made: str) -> bool:
    """Whether it is gone. A sandbox counts towards the account's cap until it is `destroyed`."""
    try:
        reply = send({"call": f"DELETE /v1/{kind.value}/{made}"})
    except NoReply:
        return False
    if reply.status == 404:
        return True
    return reply.status < 300 and (kind is not Kind.SANDBOX or reply.find("data.status") in ENDED)


def strings_in(value: Any) -> list[str]:
    if isinstance(value, dict):
        return strings_in(list(value.values()))
    if isinstance(value, list):
        return [string for item in value for string in strings_in(item)]
    return [value] if isinstance(value, str) else []
