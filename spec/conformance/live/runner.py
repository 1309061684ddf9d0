"""Says what a live run will make, asks, and plays its cases one at a time."""

import contextlib
from collections import Counter

from case_files import Case, Mismatch, Step
from live.account import patiently
from live.interrupts import Interrupted, Interrupts
from live.kinds import Kind, kind_made_by
from live.ledger import Ledger
from live.selection import fitted
from report import Report, say
from scenario import Scenario, Send, Wait
from server import Reply

CANNOT_GO_ON = 2
LEFT_SOMETHING = 3


class Skipped(Exception):
    """The account is in the case's way, which says nothing of the service."""


def announce(cases: list[tuple[str, Case]], url: str) -> None:
    steps = [step for _, case in cases for step in fitted(case)]
    counts = Counter(kind_made_by(step) for step in steps if "call" in step and step["status"] < 300)
    made = ", ".join(f"{kind.value}: {counts[kind]}" for kind in Kind if counts[kind] or kind is Kind.SANDBOX)
    say(f"Cases to run against {url}: {len(cases)}. They will make, and then remove, {made}.")
    say("That spends the account's credit, and counts towards its daily caps.")


def is_confirmed() -> bool:
    try:
        return input("Go on? [y/N] ").strip().lower() in ("y", "yes")
    except (EOFError, KeyboardInterrupt):
        return False


def is_account_limit(reply: Reply) -> bool:
    return reply.status in (402, 429) or (reply.status == 403 and "plan" in reply.text)


class LiveRun:
    def __init__(self, send: Send, sleep: Wait, report: Report) -> None:
        self.send, self.sleep, self.report = send, sleep, report
        self.interrupts = Interrupts()
        self.read = patiently(self.send_interruptibly, self.sleep_interruptibly)
        self.left: list[str] = []
        self.maybe_left: list[str] = []

    def run(self, cases: list[tuple[str, Case]]) -> int:
        """Gives the exit code."""
        stopped = 0
        with self.interrupts.caught():
            try:
                with contextlib.suppress(Interrupted):
                    for number, (file, case) in enumerate(cases, 1):
                        say(f"[{number}/{len(cases)}] {case['name']}")
                        self.run_case(file, case)
                        if self.left:
                            break
            except Mismatch as mismatch:
                say(f"Stopped: {mismatch}")
                stopped = CANNOT_GO_ON
            finally:
                for line in self.left + self.maybe_left:
                    say(line)
            compared = self.report.close()
        if self.left or self.maybe_left:
            return LEFT_SOMETHING
        return 128 + self.interrupts.received[0] if self.interrupts.received else stopped or compared

    def run_case(self, file: str, case: Case) -> None:
        ledger = Ledger(self.read)
        scenario = Scenario(lambda step: self.send_step(ledger, step), self.sleep_interruptibly)
        finished = False
        try:
            try:
                scenario.play(fitted(case))
                finished = True
            except Skipped as skipped:
                if not scenario.differences:
                    self.report.skip(file, case, str(skipped))
            finally:
                if finished or scenario.differences:
                    self.report.add(file, case, scenario.differences)
            ledger.await_builds(self.read, self.sleep_interruptibly)
        finally:
            self.clear(ledger)

    def send_step(self, ledger: Ledger, step: Step) -> Reply:
        if earlier := ledger.earlier_thing_in(step):
            raise Skipped(f"the account already has something called {earlier!r}")

        def send_and_record(step: Step) -> Reply:
            # Only the reply has the new id, so a signal has to wait for it.
            self.interrupts.check()
            reply = None
            try:
                reply = self.send(step)
                return reply
            finally:
                ledger.record(step, reply)

        reply = patiently(send_and_record, self.sleep_interruptibly)(step) if kind_made_by(step) else self.read(step)
        if reply.status != step["status"] and is_account_limit(reply):
            raise Skipped(f"the account's plan or credit does not allow it: {reply}")
        return reply

    def clear(self, ledger: Ledger) -> None:
        try:
            ledger.clear(patiently(self.send, self.sleep), self.sleep, lambda: self.interrupts.insistent)
        finally:
            self.left += [f"NOT REMOVED: /v1/{kind.value}/{made}" for kind, made in ledger.made]
            self.maybe_left += [
                f"CHECK the account's {doubt.kind.value}: {doubt.step['call']} gave no id, but may have made one"
                for doubt in ledger.doubts
            ]

    def send_interruptibly(self, step: Step) -> Reply:
        with self.interrupts.allowed():
            return self.send(step)

    def sleep_interruptibly(self, seconds: float) -> None:
        with self.interrupts.allowed():
            self.sleep(seconds)
