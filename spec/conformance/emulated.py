"""Runs a case against an emulator, whose control API gives it a new world and moves its clock."""

from typing import Any

from case_files import Case, Mismatch
from scenario import Scenario, require
from server import Server

BASE_SETTINGS = {"clock": {"mode": "manual", "start": "2026-06-28T12:00:00Z"}}


def overlay(base: dict[str, Any], top: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in top.items():
        both_objects = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = overlay(base[key], value) if both_objects else value
    return merged


def run_case(server: Server, case: Case) -> list[str]:
    """Gives the differences."""

    def control(route: str, body: dict[str, Any]) -> None:
        require(server.send, {"call": f"POST /_emulator/{route}", "json": body, "status": 200})

    try:
        control("reset", overlay(BASE_SETTINGS, case.get("settings", {})))
    except Mismatch as mismatch:
        return [f"reset: {mismatch}"]
    scenario = Scenario(server.send, lambda seconds: control("clock/advance", {"seconds": seconds}))
    scenario.play(case["steps"])
    return scenario.differences
