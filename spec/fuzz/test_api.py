"""Schemathesis sends what openapi.yaml allows, and what it does not, to a running emulator.

The run is seeded and quick. FUZZ_EXAMPLES lengthens it.
"""

import os
import re
from pathlib import Path

import hypothesis
import requests
import schemathesis
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

URL = os.environ.get("EMULATOR_URL", "")
assert re.fullmatch(r"http://(127\.0\.0\.1|localhost):\d+", URL), "set EMULATOR_URL to a loopback URL"

SCHEMA = schemathesis.openapi.from_path(Path(__file__).parents[1] / "openapi.yaml")
# These leave HTTP, so there is no reply to check.
OPERATIONS = SCHEMA.exclude(operation_id=["openShell", "openTunnel"])
KEY = {"X-Api-Key": "emulator-key"}
HTTP = requests.Session()
HTTP.trust_env = False

# What the contract answers to a program that cannot start, a terminal of no size, or a bad port.
PLANNED_FAILURES = {"createProcess", "resizeProcess", "replaceEgress", "downloadFile", "uploadFile"}


def post(path, body):
    reply = HTTP.post(URL + path, json=body, headers=KEY)
    reply.raise_for_status()
    return reply.json()["data"]


def new_world():
    """Returns path parameters that name real things, so that requests get past the 404s."""
    post("/_emulator/reset", {"seed": 1, "clock": {"mode": "auto"}})
    sandbox = post("/_emulator/sandboxes", {"rootfs": "desktop:1", "ingress_enabled": True})["id"]
    process = post(f"/v1/sandboxes/{sandbox}/processes", {"cmd": "sleep", "args": ["9"]})["process_id"]
    return {"id": sandbox, "process_id": process, "window": "16777217", "screen": "screen-0"}


@OPERATIONS.parametrize()
@hypothesis.settings(
    max_examples=int(os.environ.get("FUZZ_EXAMPLES", "8")),
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(hypothesis.HealthCheck),
)
def test_every_reply_is_documented_and_no_failure_is_unplanned(case):
    real = new_world()
    if "sandboxes" in case.path and case.path_parameters:
        case.path_parameters.update({name: real[name] for name in case.path_parameters if name in real})

    reply = case.call(base_url=URL, headers=KEY, session=HTTP, timeout=20)

    assert reply.status_code < 500 or case.operation.definition.raw["operationId"] in PLANNED_FAILURES, reply.text
    case.validate_response(
        reply, checks=[status_code_conformance, content_type_conformance, response_schema_conformance]
    )
