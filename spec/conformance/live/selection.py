"""Decides which cases can be compared with a real account, and fits their steps to one."""

import json
import re
import secrets
from pathlib import Path
from typing import Any

from case_files import OWNER, Case, Step, as_call, reason_in
from live.kinds import Kind, kind_made_by, route

REVISIONS = ("2026-06", "2026-11")
LONGEST_CASE_SECONDS = 120
# What cannot be told from a case's steps.
LEFT_OUT = Path(__file__).with_name("left-out.txt").read_text(encoding="utf-8").splitlines()

ACCOUNT_WIDE = re.compile(rf"GET /v1/({'|'.join(kind.value for kind in Kind)}|metrics.*)")
KEY_OF_NO_ACCOUNT = re.compile(r"invalid|skp_sb_|\$\{")
OTHER_CREDENTIALS = {"authorization", "x-api-key", "x-auth-token", "x-access-token", "x-agent-token"}
PASSING_STATUSES = ("creating", "pausing", "resuming", "forking", "destroying", "pending", "building")
TIME_ON_THE_CASES_CLOCK = re.compile(r"(<re:\^)?2026-\d\d-\d\dT")


def why_not(case: Case, revision: str) -> str | None:
    """Why the case cannot run live, or None if it can."""
    settings = dict(case.get("settings", {}))
    if settings.pop("revision", REVISIONS[0]) != revision:
        return "is for another revision"
    # The auto clock only spares an emulator the waiting.
    if settings not in ({}, {"clock": {"mode": "auto"}}):
        return "needs settings"
    if sum(step.get("advance", 0) for step in case["steps"]) > LONGEST_CASE_SECONDS:
        return f"waits over {LONGEST_CASE_SECONDS} s"
    reasons = (why_not_step(as_call(step)) for step in case["steps"])
    return next(filter(None, reasons), None) or reason_in(LEFT_OUT, case)


def why_not_step(step: Step) -> str | None:
    key = step.get("key", OWNER)
    if key not in (OWNER, None) and not KEY_OF_NO_ACCOUNT.match(key):
        return "needs a second account"
    if "/_emulator" in f"{step.get('call')} {step.get('get')}".lower():
        return "needs the control API"
    if "call" not in step:
        return None
    if step["status"] != 401 and OTHER_CREDENTIALS & {name.lower() for name in step.get("headers", {})}:
        return "needs another kind of credential"
    succeeds, called = step["status"] < 300, route(step)
    counts = called == "GET /v1/whoami" and "stats" in expected_data(step)
    if "/by-ip/" in called or (succeeds and (counts or ACCOUNT_WIDE.fullmatch(called))):
        return "needs an empty account"
    if succeeds and called.endswith("/bandwidth/recharge"):
        return "buys bandwidth"
    if succeeds and kind_made_by(step) is Kind.DISK and ".invalid" in json.dumps(step):
        return "needs a real bucket"
    if succeeds and (called.endswith("/egress/presets") or re.search(r'"egress": \[[^]]*"@', json.dumps(step))):
        return "expects the emulator's stand-ins for egress presets"
    return None


def fitted(case: Case) -> list[Step]:
    """The case's steps, as many and in the same order, without what only a standing clock can promise."""
    steps = [as_call(step) for step in case["steps"]]
    return [named(with_any_time(without_race(step))) if "call" in step else step for step in steps]


def expected_data(step: Step) -> dict[str, Any]:
    data = step["expect"].get("data") if isinstance(step.get("expect"), dict) else None
    return data if isinstance(data, dict) else {}


def without_race(step: Step) -> Step:
    """A status such as `pausing` may be over before it can be read."""
    if route(step).startswith("GET ") and expected_data(step).get("status") in PASSING_STATUSES:
        return {key: value for key, value in step.items() if key != "expect"}
    return step


def with_any_time(step: Step) -> Step:
    def relaxed(pattern: Any) -> Any:
        if isinstance(pattern, dict):
            return {key: relaxed(value) for key, value in pattern.items()}
        if isinstance(pattern, list):
            return [relaxed(value) for value in pattern]
        return "<time>" if isinstance(pattern, str) and TIME_ON_THE_CASES_CLOCK.match(pattern) else pattern

    return {key: relaxed(value) if key == "expect" else value for key, value in step.items()}


def named(step: Step) -> Step:
    """Names a new sandbox, so that it can be found if its reply is lost, unless the step checks a name or a size."""
    is_free = isinstance(step.get("json"), dict) and not re.search(r'"name"|<repeat:', json.dumps(step), re.IGNORECASE)
    if route(step) == "POST /v1/sandboxes" and is_free:
        return {**step, "json": {**step["json"], "name": f"conformance-{secrets.token_hex(4)}"}}
    return step
