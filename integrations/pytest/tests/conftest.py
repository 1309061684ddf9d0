from collections.abc import Callable, Iterator

import pytest
from createos import Client

from createos_emulator import World

pytest_plugins = ["pytester"]


@pytest.fixture
def client(createos_emulator: World) -> Iterator[Client]:
    with Client(createos_emulator.api_key, base_url=createos_emulator.base_url) as client:
        yield client


@pytest.fixture
def run(
    createos_emulator: World, pytester: pytest.Pytester, monkeypatch: pytest.MonkeyPatch
) -> Callable[..., pytest.RunResult]:
    """Runs a test file in another pytest, which uses this run's server."""

    def run(source: str, *options: str) -> pytest.RunResult:
        pytester.makepyfile(test_it=source)
        return pytester.runpytest_subprocess(*options, timeout=120)

    monkeypatch.setenv("CREATEOS_EMULATOR_URL", createos_emulator.base_url.partition("/_worlds/")[0])
    return run
