"""Gives the runs of the Python SDKs a running emulator."""

import os
import re

import httpx
import pytest


@pytest.fixture(scope="session")
def base_url():
    url = os.environ.get("EMULATOR_URL", "")
    # Without a URL, the SDK would call the hosted service.
    assert re.fullmatch(r"http://(127\.0\.0\.1|localhost):\d+(/_worlds/\w+)?", url), "set EMULATOR_URL"
    return url


@pytest.fixture
def control(base_url):
    with httpx.Client(base_url=f"{base_url}/_emulator/", trust_env=False) as http:
        yield lambda method, path, body=None: http.request(method, path, json=body).raise_for_status().json()["data"]
