"""Reads and checks the files of cases, and fills in their steps. README.md gives the format."""

import json
import re
from pathlib import Path
from typing import Any

Case = dict[str, Any]
Step = dict[str, Any]

OWNER = "alice"
BASE_SANDBOX = {"shape": "s-1vcpu-1gb", "rootfs": "devbox:1"}
STEP_KEYS = {
    "call": {"key", "headers", "json", "body", "status", "expect", "text", "stream", "reply_headers", "save"},
    "sandbox": {"json", "key"},
    "advance": set(),
    "until": {"get", "key"},
}
VARIABLE = re.compile(r"\$\{(\w+)\}")


class Mismatch(Exception):
    """Ends a case, which then has failed."""


def load(paths: list[Path]) -> list[tuple[str, Case]]:
    files = [f for p in paths for f in (sorted(p.glob("*.json")) if p.is_dir() else [p])]
    return [(f.stem, case) for f in files for case in json.loads(f.read_text(encoding="utf-8"))]


def reason_in(skip_lines: list[str], case: Case) -> str | None:
    start = case["name"] + ": "
    return next((line.removeprefix(start) for line in skip_lines if line.startswith(start)), None)


def lint(case: Case) -> None:
    if unknown := set(case) - {"name", "settings", "steps"}:
        raise Mismatch(f"unknown keys {sorted(unknown)}")
    saved: set[str] = set()
    for number, step in enumerate(case["steps"], 1):
        kind = next((k for k in STEP_KEYS if k in step), None)
        if kind is None or set(step) - STEP_KEYS[kind] - {kind}:
            raise Mismatch(f"step {number}: unknown keys among {sorted(step)}")
        if kind == "call" and ("status" not in step or not re.fullmatch(r"[A-Z]+ /\S*", step["call"])):
            raise Mismatch(f"step {number}: needs 'METHOD /path' without spaces, and a status")
        if unsaved := set(VARIABLE.findall(f"{step.get('call')} {step.get('get')} {step.get('key')}")) - saved:
            raise Mismatch(f"step {number}: {sorted(unsaved)} not saved yet")
        saved |= set(step.get("save", {})) | ({step["sandbox"]} if kind == "sandbox" else set())
    if not any("call" in step for step in case["steps"]):
        raise Mismatch("checks nothing")


def as_call(step: Step) -> Step:
    """Spells out a `sandbox` step. Any other stays as it is."""
    if "sandbox" not in step:
        return step
    return {
        "call": "POST /v1/sandboxes",
        "key": step.get("key", OWNER),
        "json": {**BASE_SANDBOX, **step.get("json", {})},
        "status": 200,
        "save": {step["sandbox"]: "data.id"},
    }


def substitute(value: Any, saved: dict[str, Any]) -> Any:
    if isinstance(value, dict):
        return {substitute(k, saved): substitute(v, saved) for k, v in value.items()}
    if isinstance(value, list):
        return [substitute(v, saved) for v in value]
    if not isinstance(value, str):
        return value
    if repeat := re.fullmatch(r"<repeat:(\d+):(.+)>", value, re.DOTALL):
        return repeat[2] * int(repeat[1])
    if (whole := VARIABLE.fullmatch(value)) and whole[1] in saved:
        return saved[whole[1]]
    return VARIABLE.sub(lambda m: str(saved.get(m[1], m[0])), value)
