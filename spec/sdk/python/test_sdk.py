"""The official Python SDK, unchanged, against a running emulator."""

import functools
import inspect
import io
import struct

import createos as sdk
import httpx
import pytest
from createos import services

SSH_KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAI" + "A" * 43


@pytest.fixture
def client(base_url, control):
    control("POST", "reset", {"clock": {"mode": "auto"}})
    no_retries = sdk.RetryOptions(max_retries=0)
    with sdk.Client("alice", base_url=base_url, retry=no_retries) as client:
        yield client


@pytest.fixture(scope="module", autouse=True)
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
    for owner in [sdk.Client, sdk.SandboxInstance, *groups]:
        for name, method in list(vars(owner).items()):
            if inspect.isfunction(method) and name == method.__name__ and name[0] != "_":
                watch(owner, method)
    assert len(names) > 80
    return names


def create(client, rootfs="devbox:1", **more):
    return client.create_sandbox(sdk.CreateSandboxRequest("s-1vcpu-1gb", rootfs, **more))


def stdout(sandbox, script):
    return sandbox.shell(script).result.standard_output


def output(sandbox, process):
    with sandbox.processes.connect(process.process_id) as events:
        return b"".join(event.data or b"" for event in events)


def test_reads_the_probes_and_the_catalog(client):
    assert client.health().up
    assert client.readiness().ready
    assert client.list_shapes()[0].cpu_quota_pct == 25
    assert client.list_root_file_systems().default == "devbox:1"
    assert client.list_hosts()[0].status is sdk.HostStatus.ACTIVE


def test_lives_from_create_to_destroy(client):
    sandbox = create(client, name="first")
    sandbox.shell("echo kept > /note")

    assert client.get_sandbox_by_ip(sandbox.ip_address).name == "first"
    assert sandbox.set_auto_pause(600).data.auto_pause_after_seconds == 600
    assert sandbox.add_ssh_public_keys([SSH_KEY]) == 1
    assert sandbox.resize(20480).disk_mib == 20480
    assert sandbox.pause().status is sdk.SandboxStatus.PAUSING
    fork = sandbox.wait_until_paused().fork().wait_until_running()
    assert stdout(fork, "cat /note") == "kept\n"
    assert sandbox.resume().wait_until_running().refresh().data.last_resumed_at is not None
    sandbox.destroy()
    assert sandbox.wait_until_destroyed().status is sdk.SandboxStatus.DESTROYED
    assert client.who_am_i().stats.total == len(client.list_sandboxes()) == 2


def test_runs_and_streams_commands(client):
    sandbox = create(client)

    counted = sandbox.run_command(sdk.RunCommandRequest("wc", ["-l"], standard_input="a\nb\n"))
    with sandbox.stream_command(sdk.RunCommandRequest("sh", ["-c", "echo a; sleep 6"])) as stream:
        kinds = [event.type.value for event in stream]

    assert counted.result.standard_output == "2\n"
    assert kinds == ["stdout", "heartbeat", "exit"]
    with pytest.raises(sdk.CommandError):
        sandbox.shell("exit 3")


def test_moves_files(client):
    sandbox = create(client)
    content = bytes(range(256)) * 1000

    sandbox.files.upload("/data/a b.bin", io.BytesIO(content))

    with sandbox.files.download("/data/a b.bin") as download:
        assert download.read() == content


def test_meters_and_restricts_traffic(client, control):
    sandbox = create(client)
    control("POST", f"sandboxes/{sandbox.id}/traffic", {"egress_bytes": "6GiB"})
    sandbox.set_egress(["good.example"])

    assert sandbox.bandwidth().capped
    assert sandbox.recharge_bandwidth(1000).remaining_bytes == 1000
    assert sandbox.egress().egress_rules == ["good.example"]


def test_uses_a_worlds_own_key_only_at_its_url(control):
    world = control("POST", "worlds")
    with sdk.Client(world["api_key"], base_url=world["base_url"]) as client:
        assert create(client).shell("echo hi").result.standard_output == "hi\n"

    without_path = world["base_url"].partition("/_worlds/")[0]
    with sdk.Client(world["api_key"], base_url=without_path) as client, pytest.raises(sdk.APIError) as refusal:
        create(client)
    assert world["base_url"] in str(refusal.value)
    control("DELETE", f"worlds/{world['name']}")


def test_serves_a_preview(client, base_url):
    sandbox = create(client, name="site").set_ingress(True)

    sandbox.shell("nohup python3 -m http.server 8080 -d /etc >/dev/null 2>&1 &")
    sandbox.wait_for_port(8080)

    url = sandbox.preview_url(8080)
    assert url.startswith(base_url)
    assert httpx.get(url + "/hostname", trust_env=False).text == "site\n"


def test_feeds_a_process_and_replays_its_output(client):
    sandbox = create(client)
    process = sandbox.processes.create(sdk.ManagedProcessCreateRequest("sort"))

    assert sandbox.processes.input(process.process_id, "b\n") == 1
    assert sandbox.processes.input_bytes(process.process_id, b"a\n") == 2
    sandbox.processes.close_standard_input(process.process_id)

    assert sandbox.processes.wait(process.process_id).exit_code == 0
    assert output(sandbox, process) == b"a\nb\n"
    assert [each.state for each in sandbox.processes.list()] == [sdk.ManagedProcessState.EXITED]


def test_resizes_a_terminal(client):
    sandbox = create(client)
    process = sandbox.processes.create(
        sdk.ManagedProcessCreateRequest("sh", ["-c", "read x; stty size"], pty=sdk.PTYSize(24, 80))
    )

    sandbox.processes.resize(process.process_id, sdk.PTYSize(40, 120))
    sandbox.processes.input(process.process_id, "\n")

    assert output(sandbox, process) == b"\r\n40 120\r\n"


def test_kills_a_process_that_ignores_term(client):
    sandbox = create(client)
    request = sdk.ManagedProcessCreateRequest("sh", ["-c", "trap '' TERM; touch /deaf; sleep 900"])
    process_id = sandbox.processes.create(request).process_id
    sandbox.shell("until [ -e /deaf ]; do sleep 0.1; done")

    sandbox.processes.signal(process_id, sdk.ManagedProcessSignal.TERMINATE)

    assert sandbox.processes.get(process_id).state is sdk.ManagedProcessState.RUNNING
    assert sandbox.processes.delete(process_id).signal == "killed"


def test_reads_a_process_that_a_fork_could_not_carry(client):
    sandbox = create(client)
    request = sdk.ManagedProcessCreateRequest("sh", ["-c", "read line"])
    process_id = sandbox.processes.create(request).process_id
    sandbox.pause()
    fork = sandbox.wait_until_paused().fork().wait_until_running()

    assert fork.processes.wait(process_id).state is sdk.ManagedProcessState.EXITED
    with pytest.raises(sdk.APIError, match="could not carry") as refusal:
        fork.processes.input(process_id, "a")
    assert refusal.value.status_code == 409


def test_sends_input_to_the_desktop(client, control):
    sandbox = create(client, "desktop:1")
    mouse, keyboard = sandbox.computer.mouse, sandbox.computer.keyboard
    right = sdk.ComputerButtonRequest(sdk.ComputerMouseButton.RIGHT)

    mouse.move(sdk.ComputerPoint(1, 2))
    mouse.click(sdk.ComputerClickRequest(count=2))
    mouse.scroll(sdk.ComputerScrollRequest(sdk.ComputerScrollDirection.UP, 3))
    mouse.drag(sdk.ComputerDragRequest(sdk.ComputerPoint(5, 5), sdk.ComputerPoint(70, 80)))
    mouse.down(right)
    mouse.up(right)
    keyboard.type(sdk.ComputerTypeRequest("hello"))
    keyboard.press(["ctrl", "c"])
    keyboard.down(["shift"])
    keyboard.up(["shift"])
    sandbox.computer.set_clipboard("copied")

    sent = control("GET", f"sandboxes/{sandbox.id}/desktop-input")
    assert " ".join(each["value"] for each in sent if each["value"]) == (
        "left up right right hello ctrl+c shift shift copied"
    )
    assert sandbox.computer.cursor() == sdk.ComputerPoint(70, 80)
    assert sandbox.computer.clipboard().text == "copied"


def test_arranges_windows(client):
    computer = create(client, "desktop:1").computer
    windows = computer.windows
    computer.open(sdk.ComputerOpenRequest("https://example.test"))
    computer.launch(sdk.ComputerLaunchRequest("xfce4-terminal"))
    terminal = windows.current().id

    windows.move(terminal, sdk.ComputerWindowMoveRequest(10, 20))
    windows.resize(terminal, sdk.ComputerWindowResizeRequest(300, 200))
    windows.maximize(terminal)
    windows.restore(terminal)
    windows.minimize(terminal)

    assert windows.get(windows.current().id).title == "Google Chrome"
    windows.focus(terminal)
    assert windows.geometry(terminal) == sdk.ComputerWindowGeometry(terminal, 10, 20, 300, 200, 0)
    with computer.screenshot(sdk.ComputerScreenshotOptions(window_id=terminal)) as png:
        assert struct.unpack(">II", png.read()[16:24]) == (300, 200)
    windows.close(terminal)
    assert len(windows.list()) == 2


def test_adds_and_removes_a_screen(client):
    computer = create(client, "desktop:1", ingress_enabled=True).computer

    screen_id = computer.screens.create(sdk.ComputerCreateScreenRequest()).screen_id
    computer.screens.resize(screen_id, sdk.ComputerCreateScreenRequest(640, 480))

    assert computer.screens.get(screen_id).vnc_port == 5901
    assert computer.screen(sdk.ComputerScreenOptions(screen_id=screen_id)).width == 640
    assert len(computer.screens.connect(screen_id).token) == 64
    computer.screens.delete(screen_id)
    assert len(computer.screens.list()) == 1


def test_token_works_until_it_is_rotated(client):
    sandbox = create(client)
    holder = sandbox.with_access_token(sandbox.create_access_token().token)

    assert stdout(holder, "echo in") == "in\n"
    sandbox.rotate_access_token()
    with pytest.raises(sdk.APIError) as refused:
        holder.refresh()
    assert refused.value.status_code == 401
    assert sandbox.get_access_token().rotated_at is not None
    assert not sandbox.disable_access_token().enabled


def test_joins_and_leaves_a_network(client):
    network = client.networks.create(sdk.NetworkCreateRequest("team"))
    sandbox = create(client)

    sandbox.attach_network(network.id)

    assert client.networks.get(network.id).members[0].sandbox_id == sandbox.id
    sandbox.detach_network(network.id)
    client.networks.delete(network.id)
    assert client.networks.list() == []


def test_mounts_a_disk(client):
    credentials = sdk.DiskCredentials("id", "secret")
    config = sdk.DiskConfig("bucket", "https://s3.example")
    disk = client.disks.create(sdk.DiskCreateRequest("data", sdk.DiskKind.S3, config, credentials))
    sandbox = create(client)

    sandbox.attach_disk(sdk.AttachDiskOptions(disk.id, "/mnt/data"))
    sandbox.shell("sleep 1")

    assert sandbox.list_disks()[0].mount_status is sdk.DiskMountStatus.MOUNTED
    assert client.disks.rotate_credentials("data", credentials) == client.disks.get(disk.id)
    assert sandbox.detach_disk(sdk.DetachDiskOptions(disk.id, "/mnt/data"))
    assert client.disks.delete("data")
    assert client.disks.list() == []


def test_builds_a_template(client):
    request = sdk.TemplateCreateRequest("tools", "FROM nodeops/sandbox:debian\nRUN echo 1 > /a\n")
    template_id = client.templates.create(request).id

    # The SDK cannot decode any log event on Python 3.11: its model's super() call fails.
    with client.templates.follow_logs(template_id) as log:
        while not log._next_payload().get("final"):
            pass

    assert client.templates.get(template_id).status is sdk.TemplateStatus.READY
    assert "echo 1" in client.templates.logs(template_id)
    assert stdout(create(client, "tools"), "cat /a") == "1\n"
    client.templates.delete(template_id)
    assert client.templates.list() == []


def test_shows_the_services_words_for_a_refusal(client):
    with pytest.raises(sdk.APIError, match="sandbox not found"):
        client.get_sandbox("sb_none")


def test_the_tests_above_called_every_method(uncalled):
    assert uncalled == set()
