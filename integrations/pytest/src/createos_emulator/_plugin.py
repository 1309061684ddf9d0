"""The fixture `createos_emulator`, and the hooks behind it."""

import os
from collections.abc import Generator, Iterator
from typing import Any

import pytest

from ._explore import EXPLORE_MARKER, Explorer, is_faulted
from ._guard import Guard
from ._lease import Lease
from ._options import MARKER, options_of
from ._server import Servers
from ._variables import pointing_at
from ._world import World

_SERVERS = pytest.StashKey[Servers]()
_GUARD = pytest.StashKey[Guard]()
_LEASE = pytest.StashKey[Lease]()
_OUTCOMES = pytest.StashKey[set[tuple[str, str]]]()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("createos").addoption(
        "--createos-record",
        action="store_true",
        default=os.environ.get("CREATEOS_RECORD", "").lower() in ("1", "true"),
        help="Run the tests that name a recording on Docker. Each that passes writes its file anew.",
    )


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", f"{MARKER}(config=, recording=, **settings): set up the test's world.")
    config.addinivalue_line("markers", f"{EXPLORE_MARKER}(depth=, only=, except_=, ...): try each failure of CreateOS.")
    config.pluginmanager.register(Explorer())
    config.stash[_GUARD] = Guard()
    config.pluginmanager.register(config.stash[_GUARD])
    config.stash[_SERVERS] = Servers(getattr(config, "workerinput", {}).get("createos_servers"))
    config.add_cleanup(config.stash[_SERVERS].stop)


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    """Lets the xdist workers on this machine share a server."""
    if node.gateway.spec.popen:
        node.workerinput["createos_servers"] = node.config.stash[_SERVERS].share()


@pytest.fixture
def createos_emulator(request: pytest.FixtureRequest) -> Iterator[World]:
    """The test's own world in the CreateOS emulator. The SDKs' variables point at it until the test ends."""
    __tracebackhide__ = True
    test = request.node
    record = request.config.getoption("createos_record") and not is_faulted(test)
    lease = test.stash[_LEASE] = Lease(request.config.stash[_SERVERS], options_of(test), record)
    test.stash[_OUTCOMES] = set()
    with request.config.stash[_GUARD].barring_the_service(), pointing_at(lease.world):
        yield lease.world


@pytest.fixture(autouse=True)
def _createos_emulator_first(request: pytest.FixtureRequest) -> None:
    """A fixture that made its client before the variables were set would call the hosted service."""
    __tracebackhide__ = True
    if _uses_emulator(request.node):
        request.getfixturevalue("createos_emulator")


def _uses_emulator(test: pytest.Item) -> bool:
    is_marked = any(map(test.get_closest_marker, (MARKER, EXPLORE_MARKER)))
    return is_marked or "createos_emulator" in getattr(test, "fixturenames", ())


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item: pytest.Item) -> None:
    item.config.stash[_GUARD].test_uses_emulator = _uses_emulator(item)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None]:
    """The end of the world would tell too, but pytest has by then shown the test as passed."""
    __tracebackhide__ = True
    yield
    if (lease := item.stash.get(_LEASE, None)) and not is_faulted(item):
        lease.check()


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if lease := item.stash.get(_LEASE, None):
        item.stash[_OUTCOMES].add((report.when, report.outcome))
        if report.failed and isinstance(report.longrepr, str):
            report.longrepr += f"\n\n{lease.report()}"
        elif report.failed and (add_section := getattr(report.longrepr, "addsection", None)):
            add_section("CreateOS emulator", lease.report())
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(item: pytest.Item) -> Generator[None]:
    """The world ends here rather than in its fixture, which cannot tell whether the others' clean-up failed."""
    __tracebackhide__ = True
    if not (lease := item.stash.get(_LEASE, None)):
        return (yield)
    passed = False
    try:
        yield
        passed = item.stash[_OUTCOMES] == {("setup", "passed"), ("call", "passed")}
    except BaseException:
        item.add_report_section("teardown", "CreateOS emulator", lease.report())
        raise
    finally:
        del item.stash[_LEASE]
        lease.end(passed and not is_faulted(item))
