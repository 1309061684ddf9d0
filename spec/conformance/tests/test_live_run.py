"""Live runs in this process, where waiting moves the emulator's clock."""

import signal
from collections.abc import Callable
from pathlib import Path

import pytest

from case_files import Case, Step, load
from live.runner import LiveRun
from live.selection import LEFT_OUT, REVISIONS, why_not
from report import Report
from scenario import Send
from server import NoReply, Reply
from stand_in import DISK, DOCKERFILE, SMALL, Service

Output = pytest.CaptureFixture[str]

CASES = load([Path(__file__).parent.parent / "cases"])
ONE_OF_EACH: list[Step] = [
    {"call": "POST /v1/networks", "json": {"name": "new"}, "status": 200},
    {"call": "POST /v1/disks", "json": {**DISK, "name": "new"}, "status": 200},
    {"call": "POST /v1/devices", "json": {"name": " new ", "pubkey": "A" * 43 + "="}, "status": 200},
    {"call": "POST /v1/templates", "json": {"name": "new", "dockerfile": DOCKERFILE}, "status": 200},
    {"sandbox": "user", "json": {"networks": [{"id": "new"}], "disks": [{"disk_id": "new", "mount_path": "/mnt/a"}]}},
    {"sandbox": "source"},
    {"call": "POST /v1/sandboxes/${source}/snapshots", "json": {"type": "disk"}, "status": 202},
    {"advance": 10},
    {"call": "POST /v1/sandboxes/${source}/pause", "status": 202},
    {"until": "paused", "get": "/v1/sandboxes/${source}"},
    {"call": "POST /v1/sandboxes/${source}/fork", "status": 202},
]
POSTS = range(1, 10)


def run(service: Service, *cases: list[Step], send: Send | None = None) -> int:
    named: list[tuple[str, Case]] = [("file", {"name": "a case", "steps": steps}) for steps in cases]
    return LiveRun(send or service.server.send, service.advance, Report("live")).run(named)


def after_post(service: Service, number: int, then: Callable[[Reply], Reply]) -> Send:
    """Steps in when the service has carried out that POST, but the runner has not yet had the reply."""
    posts = []

    def send(step: Step) -> Reply:
        reply = service.server.send(step)
        if step["call"].startswith("POST"):
            posts.append(step)
            if len(posts) == number:
                return then(reply)
        return reply

    return send


def lose(reply: Reply) -> Reply:
    raise NoReply("no reply: lost")


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("seconds_per_request", [0, 6])
def test_chosen_cases_find_no_difference_in_a_used_account(
    service: Service, revision: str, seconds_per_request: int, capsys: Output
) -> None:
    """A case that fails only when requests are slow belongs in live/left-out.txt."""
    service.reset(revision=revision)
    before = service.furnish("earlier")
    cases = [(file, case) for file, case in CASES if why_not(case, revision) is None]
    report = Report("live")

    def send(step: Step) -> Reply:
        if seconds_per_request and "status" in step:
            service.advance(seconds_per_request)
        return service.server.send(step)

    code = LiveRun(send, service.advance, report).run(cases)

    said = "\n".join(line for line in capsys.readouterr().out.splitlines() if not line.startswith("["))
    assert (code, report.passed) == (0, len(cases)), said
    assert len(cases) > 10
    assert service.things() == before


def test_each_case_that_is_left_out_by_name_exists() -> None:
    assert {line.rpartition(": ")[0] for line in LEFT_OUT} <= {case["name"] for _, case in CASES}


@pytest.mark.parametrize("number", POSTS)
def test_removes_what_it_made_after_a_signal_in_mid_request(service: Service, number: int) -> None:
    before = service.furnish("earlier")

    def interrupt(reply: Reply) -> Reply:
        signal.raise_signal(signal.SIGTERM)
        return reply

    assert run(service, ONE_OF_EACH, send=after_post(service, number, interrupt)) == 128 + signal.SIGTERM
    assert service.things() == before


@pytest.mark.parametrize("number", POSTS)
@pytest.mark.parametrize("mishap", [lose, lambda reply: Reply(504, {}, "timeout")], ids=["lost", "504"])
def test_finds_and_removes_what_no_reply_told_of(
    service: Service, number: int, mishap: Callable[[Reply], Reply]
) -> None:
    before = service.furnish("earlier")

    assert run(service, ONE_OF_EACH, send=after_post(service, number, mishap)) == 1
    assert service.things() == before


def test_spares_what_someone_else_makes_meanwhile(service: Service) -> None:
    def meddle(reply: Reply) -> Reply:
        service.make("sandboxes", {**SMALL, "name": "theirs"})
        return lose(reply)

    run(service, [{"sandbox": "mine"}], send=after_post(service, 1, meddle))

    assert [thing["name"] for thing in service.things()] == ["theirs"]


def test_does_not_guess_which_nameless_sandbox_is_its_own(service: Service, capsys: Output) -> None:
    nameless = {"call": "POST /v1/sandboxes", "json": {**SMALL, "name": ""}, "status": 200}

    assert run(service, [nameless], send=after_post(service, 1, lose)) == 3
    assert "CHECK the account's sandboxes: POST /v1/sandboxes gave no id" in capsys.readouterr().out
    assert len(service.things()) == 1


def test_removes_what_should_have_been_refused(service: Service) -> None:
    assert run(service, [{"call": "POST /V1/Sandboxes/", "json": SMALL, "status": 400}]) == 1
    assert service.things() == []


def test_removes_what_it_made_when_it_crashes(service: Service) -> None:
    with pytest.raises(TypeError):
        run(service, [{"sandbox": "a"}, {"call": "PUT /v1/nope", "headers": {"X-Number": 1.5}, "status": 404}])
    assert service.things() == []


@pytest.mark.parametrize(
    "step",
    [
        {"call": "DELETE /v1/networks/earlier", "status": 404},
        {"call": "DELETE /v1/templates/%65arlier/", "status": 404},
        {"call": "POST /v1/disks", "json": {**DISK, "name": " earlier "}, "status": 200},
        {"sandbox": "a", "json": {"networks": [{"id": "earlier"}]}},
    ],
)
def test_skips_a_case_that_names_something_in_the_account(service: Service, step: Step, capsys: Output) -> None:
    before = service.furnish("earlier")

    run(service, [step])

    assert "SKIP file: a case\n     the account already has something called 'earlier'" in capsys.readouterr().out
    assert service.things() == before


def test_knows_names_beyond_the_first_page(service: Service, capsys: Output) -> None:
    for number in range(201):
        service.make("networks", {"name": f"n{number}"})

    run(service, [{"call": "DELETE /v1/networks/n200", "status": 404}])

    assert "already has something called 'n200'" in capsys.readouterr().out


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("second", [{}, {"shape": "s-8vcpu-8gb"}, {"disk_mib": 61440}])
def test_a_limit_of_the_plan_is_no_difference(service: Service, revision: str, second: Step, capsys: Output) -> None:
    service.reset(revision=revision, accounts=[{"key": service.server.secret_key, "plan": "free"}])
    too_much = [{"sandbox": "b", "json": second}] if second else [{"sandbox": "a"}, {"sandbox": "b"}]

    assert run(service, too_much, [{"sandbox": "a"}]) == 0
    assert "live: 1 passed, 0 failed, 1 skipped" in capsys.readouterr().out
    assert service.things() == []


def test_waits_out_the_rate_limit(service: Service) -> None:
    service.reset(rate_limit=True)

    assert run(service, [{"call": "GET /v1/whoami", "status": 200}] * 301) == 0


def test_prints_each_difference_up_to_a_wrong_status(service: Service, capsys: Output) -> None:
    steps: list[Step] = [
        {"call": "GET /healthz", "status": 200, "expect": {"status": "fail", "data": {"up": False}}},
        {"call": "GET /readyz", "status": 503},
        {"call": "GET /never", "status": 200},
    ]

    assert run(service, steps) == 1
    assert capsys.readouterr().out.splitlines()[1:] == [
        "FAIL file: a case",
        '     step 1 (GET /healthz): expect.status: want "fail", got "success"',
        "     step 1 (GET /healthz): expect.data.up: want false, got true",
        '     step 2 (GET /readyz): want HTTP 503, got 200 {"status":"success","data":{"ready":true}}',
        "live: 0 passed, 1 failed, 0 skipped",
    ]


def test_gives_up_waiting_for_a_status(service: Service, capsys: Output) -> None:
    assert run(service, [{"sandbox": "a"}, {"until": "paused", "get": "/v1/sandboxes/${a}"}]) == 1
    assert "want paused, but it is still 'running' after 600 s" in capsys.readouterr().out
    assert service.things() == []


@pytest.mark.parametrize(("interrupts", "tries"), [(False, 601), (True, 3)])
def test_names_what_it_cannot_remove_and_makes_no_more(
    service: Service, interrupts: bool, tries: int, capsys: Output
) -> None:
    deletes = []

    def send(step: Step) -> Reply:
        if not step["call"].startswith("DELETE"):
            return service.server.send(step)
        deletes.append(step)
        if interrupts:
            signal.raise_signal(signal.SIGTERM)
        return Reply(503, {}, "")

    assert run(service, [{"sandbox": "a"}], [{"sandbox": "b"}], send=send) == 3
    [left] = service.things()
    assert f"NOT REMOVED: /v1/sandboxes/{left['id']}" in capsys.readouterr().out
    assert len(deletes) == tries
