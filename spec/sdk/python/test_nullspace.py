"""Nullspace's Python SDK, unchanged, against the Bearer dialect of a running emulator."""

import asyncio
from datetime import UTC, datetime, timedelta

import createos
import nullspace
import pytest
from nullspace import AsyncSandbox, Sandbox, SandboxQuery, SandboxStatus

START = datetime(2026, 6, 28, 12, tzinfo=UTC)


@pytest.fixture
def alice(base_url, control):
    """The arguments that each call of the SDK needs, in a new world."""
    control("POST", "reset", {"clock": {"mode": "manual", "start": START.isoformat()}})
    return {"api_key": "alice", "base_url": base_url}


@pytest.fixture
def add(alice, control):
    return lambda **spec: control("POST", "sandboxes", {"account": "alice", **spec})["id"]


def ids(sandboxes):
    return [each.id for each in sandboxes]


def test_lists_all_of_its_account_newest_first(alice, add):
    first, second = add(), add()
    add(account="bob")

    assert ids(Sandbox.list(**alice)) == [second, first]


def test_turns_pages(alice, add):
    newest_first = [add() for _ in range(6)][::-1]

    with Sandbox.list(limit=2, **alice) as pages:
        token = pages.next_token
        assert (ids(pages.items), pages.has_next) == (newest_first[:2], True)
        assert (ids(pages.next_items()), pages.has_next) == (newest_first[2:4], True)
        assert (ids(pages.next_items()), pages.has_next) == (newest_first[4:], False)
    assert ids(Sandbox.list(limit=3, next_token=token, **alice)) == newest_first[2:]


def test_keeps_a_filter_over_pages_of_the_default_size(alice, add):
    add(status="paused")
    running = [add() for _ in range(101)][::-1]

    pages = Sandbox.list(state="running", **alice)

    assert len(pages.items) == 50
    assert ids(pages) == running


def test_turns_pages_asynchronously(alice, add):
    newest_first = [add() for _ in range(5)][::-1]

    async def listed():
        return [each async for each in await AsyncSandbox.list(limit=2, **alice)]

    assert ids(asyncio.run(listed())) == newest_first


def test_filters_by_state_template_and_metadata(alice, add):
    running = add(labels={"team": "a b", "tier": "1"})
    paused = add(status="paused", rootfs="alpine:3.20", labels={"team": "a b"})
    destroyed = add(status="destroyed")

    def found(**query):
        return ids(Sandbox.list(query=SandboxQuery(**query), **alice))

    assert found(state=[SandboxStatus.PAUSED, SandboxStatus.DESTROYED]) == [destroyed, paused]
    assert found(template="alpine:3.20") == [paused]
    assert found(metadata={"team": "a b"}) == [paused, running]
    assert found(metadata={"team": "a b"}, template="devbox:1") == [running]
    assert found(metadata={"tier": 1}) == []


def test_understands_every_status(alice, add):
    for status in ["creating", "running", "pausing", "paused", "resuming", "error", "failed", "destroying"]:
        add(status=status)

    shown = [each.status.value for each in Sandbox.list(**alice)][::-1]

    assert shown == ["creating", "running", "running", "paused", "paused", "error", "error", "destroyed"]


def test_masks_fields(alice, add):
    sandbox = add()

    assert Sandbox.list(fields=["id", "status"], **alice) == [{"id": sandbox, "status": "running"}]
    assert Sandbox.get_info_by_id(sandbox, fields="template", **alice) == {"template": "devbox:1"}


def test_reads_one_sandbox(alice, add):
    sandbox = add(shape="s-2vcpu-4gb", labels={"team": "a"}, auto_pause_after="10m")

    info = Sandbox.get_info_by_id(sandbox, **alice)

    assert (info.id, info.template, info.metadata) == (sandbox, "devbox:1", {"team": "a"})
    assert (info.config.vcpus, info.config.memory_mb) == (2, 4096)
    assert info.created_at == info.started_at == START
    assert (info.timeout_ms, info.timeout_action.value) == (600_000, "hibernate")
    assert info.timeout_at == START + timedelta(minutes=10)


def test_connects_and_sees_disks_as_volumes(alice, base_url):
    with createos.Client("alice", base_url=base_url) as owner:
        config, keys = createos.DiskConfig("bucket", "https://s3.example"), createos.DiskCredentials("id", "secret")
        disk = owner.disks.create(createos.DiskCreateRequest("data", createos.DiskKind.S3, config, keys))
        made = owner.create_sandbox(createos.CreateSandboxRequest("s-1vcpu-1gb", "devbox:1"))
        made.attach_disk(createos.AttachDiskOptions(disk.id, "/mnt/data"))

    sandbox = Sandbox.connect(made.id, **alice)

    assert sandbox.is_running()
    assert [(v.volume_id, v.mount_path, v.state.value) for v in sandbox.volumes] == [(disk.id, "/mnt/data", "mounting")]


def test_raises_its_typed_errors(alice, add):
    with pytest.raises(nullspace.NotFoundError, match="Sandbox not found"):
        Sandbox.get_info_by_id(add(account="bob"), **alice)
    with pytest.raises(nullspace.AuthError, match="Invalid API key"):
        Sandbox.list(**{**alice, "api_key": "invalid"})


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ({"limit": 101}, "invalid_request", "limit must be between 1 and 100"),
        ({"next_token": "nt_made-up"}, "invalid_request", "Invalid next_token"),
        ({"fields": "colour"}, "invalid_fields", "Unsupported field: colour"),
    ],
)
def test_shows_the_code_and_words_of_a_refusal(alice, arguments, code, message):
    with pytest.raises(nullspace.SandboxError, match=message) as refused:
        Sandbox.list(**arguments, **alice)
    assert refused.value.code == code


def test_cannot_change_a_sandbox(alice, add):
    sandbox = add()

    with pytest.raises(nullspace.SandboxError):
        Sandbox.kill_by_id(sandbox, **alice)

    assert Sandbox.get_info_by_id(sandbox, **alice).status is SandboxStatus.RUNNING
