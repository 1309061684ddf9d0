"""The marker `explore_failures`: runs a test again for each point at which the service could have failed it."""

import time
from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import pytest
from _pytest.runner import runtestprotocol

from ._options import keywords_of
from ._watchdog import Watchdog
from ._world import LeakError, World

EXPLORE_MARKER = "explore_failures"


@dataclass
class _Run:
    """One run of the test. `step` is the server's last reply, or None for the clean run."""

    step: dict[str, Any] | None = None
    world: World | None = None
    requests_before: int = 0
    started: float = 0
    error: pytest.ExceptionInfo[BaseException] | None = None
    watchdog: Watchdog = field(default_factory=Watchdog)
    reply: dict[str, Any] | None = None

    def begin(self, world: World) -> None:
        self.world = world
        newest = world.control("GET", "journal?limit=1")["requests"]
        self.requests_before = newest[0]["number"] if newest else 0
        self.started = time.monotonic()
        if self.step:
            for fault in self.step["next"]["faults"]:
                world.control("POST", "faults", fault)
            self.watchdog.start(lambda: self.tell({"outcome": "running"}))

    def tell(self, body: dict[str, Any]) -> bool:
        """Returns whether the server has given its verdict."""
        __tracebackhide__ = True
        if self.world and not self.reply:
            plan = {"plan": self.step["plan"]} if self.step else {}
            timing = {"seconds": time.monotonic() - self.started, "after": self.requests_before}
            reply = self.world.control("POST", "exploration", {**body, **plan, **timing})
            self.reply = None if reply["verdict"] == "running" else reply
        return self.reply is not None


_RUN = pytest.StashKey[_Run]()


def is_faulted(test: pytest.Item) -> bool:
    return _RUN in test.stash and test.stash[_RUN].step is not None


class Explorer:
    """Each run has fixtures of its own, and is shown as a result of the test."""

    def pytest_runtest_protocol(self, item: pytest.Item, nextitem: pytest.Item | None) -> bool | None:
        if not item.get_closest_marker(EXPLORE_MARKER):
            return None
        item.ihook.pytest_runtest_logstart(nodeid=item.nodeid, location=item.location)
        clean = _Run()
        *reports, teardown = _run(item, clean)
        if clean.reply and all(report.passed for report in (*reports, teardown)):
            # Failures come last, since --last-failed remembers only a test's last result.
            reports += sorted(_explore(item, clean.reply), key=lambda report: report.failed)
        elif teardown.failed and reports[-1].when == "call" and reports[-1].passed:
            # The clean-up counts as part of the test, and only after it can the server refuse the options.
            reports[-1].outcome, reports[-1].longrepr = "failed", teardown.longrepr
            reports[-1].sections = teardown.sections
            teardown.outcome, teardown.longrepr = "passed", None
        # The runs have left the fixtures of the class, the module and the session standing.
        rest = pytest.CallInfo.from_call(lambda: item.session._setupstate.teardown_exact(nextitem), "teardown")
        for report in (*reports, pytest.TestReport.from_item_and_call(item, rest) if rest.excinfo else teardown):
            item.ihook.pytest_runtest_logreport(report=report)
        item.ihook.pytest_runtest_logfinish(nodeid=item.nodeid, location=item.location)
        return True

    @pytest.hookimpl(wrapper=True, trylast=True)
    def pytest_runtest_call(self, item: pytest.Function) -> Generator[None]:
        __tracebackhide__ = True
        if not (run := item.stash.get(_RUN, None)):
            return (yield)
        run.begin(item._request.getfixturevalue("createos_emulator"))
        with run.watchdog.allowed_to_interrupt():
            yield

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if run := item.stash.get(_RUN, None):
            run.error = run.error or call.excinfo
        return report

    @pytest.hookimpl(wrapper=True, trylast=True)
    def pytest_runtest_teardown(self, item: pytest.Item) -> Generator[None]:
        __tracebackhide__ = True
        if not (run := item.stash.get(_RUN, None)):
            return (yield)
        try:
            with run.watchdog.allowed_to_interrupt():
                yield
        except (Exception, pytest.fail.Exception):
            run.error = run.error or pytest.ExceptionInfo.from_current()
            if not run.step:
                raise
        run.watchdog.stop()
        if run.step:
            run.tell({"outcome": _outcome(item, run.error), "message": str(run.error.value) if run.error else ""})
        elif not run.error:
            # Python keeps the word `except` for itself.
            run.tell({key.rstrip("_"): value for key, value in keywords_of(item, EXPLORE_MARKER).items()})

    def pytest_report_teststatus(self, report: pytest.TestReport) -> pytest.TestShortLogReport | None:
        if point := getattr(report, "createos_point", None):
            letter = {"passed": ".", "failed": "F", "skipped": "s"}[report.outcome]
            return pytest.TestShortLogReport(report.outcome, letter, f"{report.outcome.upper()} [{point}]")
        return None


def _run(test: pytest.Item, run: _Run) -> list[pytest.TestReport]:
    test.stash[_RUN] = run
    try:
        # With its parent as the next test, only its own fixtures are torn down.
        return runtestprotocol(test, log=False, nextitem=test.parent)  # type: ignore[arg-type]
    finally:
        run.watchdog.stop()
        del test.stash[_RUN]


def _explore(test: pytest.Item, step: dict[str, Any]) -> Iterator[pytest.TestReport]:
    while step["next"]:
        run = _Run(step)
        reports = _run(test, run)
        if not run.reply:
            causes = "\n".join(report.longreprtext for report in reports)
            yield _report(test, step["next"]["name"], "failed", f"This point could not be tried.\n{causes}")
            return
        yield _report(test, step["next"]["name"], run.reply["verdict"], run.reply["message"])
        step = run.reply
    if step["left_out"]:
        yield _report(test, "left out", "skipped", step["left_out"])


def _report(
    test: pytest.Item, point: str, verdict: Literal["passed", "failed", "skipped"], message: str
) -> pytest.TestReport:
    file, line, name = test.location
    details = {"passed": None, "failed": message, "skipped": (file, (line or 0) + 1, message)}[verdict]
    location = (file, line, f"{name} [{point}]")
    return pytest.TestReport(test.nodeid, location, {}, verdict, details, "call", createos_point=point)


def _outcome(test: pytest.Item, error: pytest.ExceptionInfo[BaseException] | None) -> str:
    if error is None or error.errisinstance(LeakError):
        return "returned"
    if not error.errisinstance((AssertionError, pytest.fail.Exception)):
        return "threw"
    # The code under test may have asserts too. pytest rewrites only those of tests, and marks their modules.
    raiser = error.traceback[-1]
    file = test.config.rootpath / raiser.path
    is_the_projects = file.is_relative_to(test.config.rootpath) and "site-packages" not in file.parts
    is_a_tests = file == test.path or "@pytest_ar" in raiser.frame.f_globals
    return "threw" if is_the_projects and not is_a_tests else "assertion_failed"
