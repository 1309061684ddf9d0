"""What is left out because of the service or its cost. A run against an emulator would show none of it."""

import pytest

from case_files import Step
from live.selection import why_not

FAKE_BUCKET = {"config": {"endpoint": "https://s3.storage.invalid"}}


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        ({"advance": 121}, "waits over 120 s"),
        ({"advance": 120}, None),
        ({"call": "POST /v1/sandboxes/x/bandwidth/recharge", "status": 200}, "buys bandwidth"),
        ({"call": "POST /v1/sandboxes/x/bandwidth/recharge", "status": 400}, None),
        ({"call": "POST /v1/disks", "json": FAKE_BUCKET, "status": 200}, "needs a real bucket"),
        ({"call": "POST /v1/disks", "json": FAKE_BUCKET, "status": 400}, None),
        ({"call": "GET /v1/sandboxes/by-ip/10.0.0.2", "status": 404}, "needs an empty account"),
        (
            {"call": "GET /v1/sandboxes/x", "headers": {"Authorization": "Bearer alice"}, "status": 200},
            "needs another kind of credential",
        ),
        (
            {"sandbox": "a", "json": {"egress": ["a.example", "@npm"]}},
            "expects the emulator's stand-ins for egress presets",
        ),
    ],
)
def test_gives_the_reason(step: Step, reason: str | None) -> None:
    assert why_not({"name": "a case", "steps": [step]}, "2026-06") == reason
