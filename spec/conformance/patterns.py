"""Compares a reply with a case's pattern. README.md gives their forms."""

import json
import math
import re
from typing import Any

TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$")
ABSENT = object()


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def matches_special(pattern: str, actual: Any) -> bool | None:
    """None when the pattern is an ordinary string."""
    name, _, argument = pattern[1:-1].partition(":")
    if name == "absent":
        return actual is ABSENT
    if name == "any":
        return actual is not ABSENT
    if name == "string":
        return isinstance(actual, str) and actual != ""
    if name == "number":
        return is_number(actual)
    if name == "time":
        return isinstance(actual, str) and bool(TIME.match(actual))
    if name == "re":
        return isinstance(actual, str) and bool(re.search(argument, actual))
    if name == "len":
        return isinstance(actual, (str, list, dict)) and len(actual) == int(argument)
    if name == "between":
        low, high = map(float, argument.split(","))
        return is_number(actual) and low <= actual <= high
    return None


def differences(pattern: Any, actual: Any, path: str) -> list[str]:
    special = (
        matches_special(pattern, actual)
        if isinstance(pattern, str) and re.fullmatch(r"<.*>", pattern, re.DOTALL)
        else None
    )
    if special is not None:
        same = special
    elif isinstance(pattern, dict) and "<contains>" in pattern:
        same = isinstance(actual, list) and any(not differences(pattern["<contains>"], a, path) for a in actual)
    elif isinstance(pattern, dict) and isinstance(actual, dict):
        return [d for k, p in pattern.items() for d in differences(p, actual.get(k, ABSENT), f"{path}.{k}")]
    elif isinstance(pattern, list) and isinstance(actual, list) and len(pattern) == len(actual):
        return [d for i, p in enumerate(pattern) for d in differences(p, actual[i], f"{path}[{i}]")]
    elif isinstance(pattern, int) and isinstance(actual, int) and is_number(pattern) and is_number(actual):
        same = pattern == actual
    elif is_number(pattern):
        same = is_number(actual) and math.isclose(pattern, actual, rel_tol=1e-6, abs_tol=1e-9)
    else:
        same = type(pattern) is type(actual) and pattern == actual
    shown = "nothing" if actual is ABSENT else json.dumps(actual)[:200]
    return [] if same else [f"{path}: want {json.dumps(pattern)[:200]}, got {shown}"]
