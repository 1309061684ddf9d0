"""One job, written twice with the official SDK: as its README suggests, and with the care that exploring asks for."""

import uuid
from collections.abc import Iterable

from createos import Client, CommandStreamEvent, CreateSandboxRequest, RunCommandRequest

TRAIN = RunCommandRequest("python3", ["train.py"])


def ordinary_job(client: Client) -> str:
    sandbox = client.create_sandbox(CreateSandboxRequest("s-1vcpu-1gb", "devbox:1"))
    try:
        with sandbox.stream_command(TRAIN) as events:
            return output_of(events)
    finally:
        sandbox.destroy()


def careful_job(client: Client) -> str:
    name = f"job-{uuid.uuid4().hex[:12]}"
    try:
        sandbox = client.create_sandbox(CreateSandboxRequest("s-1vcpu-1gb", "devbox:1", name))
        with sandbox.stream_command(TRAIN) as stream:
            events = list(stream)
        if not any(event.type == "exit" and event.exit_code == 0 for event in events):
            raise RuntimeError("the command did not finish")
        return output_of(events)
    finally:
        for each in client.list_sandboxes():
            if each.name == name:
                each.destroy()


def output_of(events: Iterable[CommandStreamEvent]) -> str:
    return "".join(event.data for event in events if event.type == "stdout")
