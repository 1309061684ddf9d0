"""Points the official Python SDK at a running emulator, and notes which methods it calls."""

import functools
import inspect
import os
import re

import createos
import httpx
import pytest
from createos import services


@pytest.fixture(scope="session")
def base_url():
    url = os.environ.get("EMULATOR_URL", "")
    # Without a URL, the SDK would call the hosted service.
    assert re.fullmatch(r"http://(127\.0\.0\.1|localhost):\d+", url), "set EMULATOR_URL"
    return url


@pytest.fixture
def control(base_url):
    with httpx.Client(base_url=f"{base_url}/_emulator/", trust_env=False) as http:
        yield lambda method, path, body=None: http.request(method, path, json=body).raise_for_status().json()["data"]


@pytest.fixture
def client(base_url, control):
    control("POST", "reset", {"clock": {"mode": "auto"}})
    no_retries = createos.RetryOptions(max_retries=0)
    with createos.Client("alice", base_url=base_url, retry=no_retries) as client:
        yield client


@pytest.fixture(scope="session", autouse=True)
def uncalled():
    """The names of the SDK's public methods. Each leaves the set when it is called."""
    names = set()

    def watch(owner, method):
        name = f"{owner.__name__}.{method.__name__}"
        names.add(name)

        @functools.wraps(method)
        def watched(*args, **kwargs):
            names.discard(name)
            return method(*args, **kwargs)

        setattr(owner, method.__name__, watched)

    groups = [each for name, each in vars(services).items() if name.endswith("Service")]
    for owner in [createos.Client, createos.SandboxInstance, *groups]:
        for name, method in list(vars(owner).items()):
            if inspect.isfunction(method) and name == method.__name__ and name[0] != "_":
                watch(owner, method)
    assert len(names) > 80
    return names
