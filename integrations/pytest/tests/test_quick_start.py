# mypy: allow-untyped-defs
from createos import Client, CreateSandboxRequest


def test_runs_a_command(createos_emulator):
    client = Client(createos_emulator.api_key, base_url=createos_emulator.base_url)
    sandbox = client.create_sandbox(CreateSandboxRequest("s-1vcpu-1gb", "devbox:1"))
    assert sandbox.shell("echo hello").result.standard_output == "hello\n"
