"""A world from its making to its end."""

import base64
import os
from contextlib import suppress
from pathlib import Path

from ._control import EmulatorError
from ._options import Options
from ._server import Servers
from ._world import World


class Lease:
    def __init__(self, servers: Servers, options: Options, record: bool) -> None:
        __tracebackhide__ = True
        self._file_to_write = options.recording if record else None
        files: list[dict[str, object]] = [{"name": "defaults", "content": '{"clock": {"mode": "auto"}}'}]
        if options.config:
            files.append(_file(options.config))
        if options.recording and options.recording.exists():
            files.append({**_file(options.recording), "is_recording": True})
        elif options.recording and not record:
            raise EmulatorError(
                f"There is no recording at {options.recording}."
                " To make it, run the test with --createos-record and a Docker engine."
            )
        body = {"files": files, **options.settings}
        self._server = servers.control(_options_to_record(options.config) if self._file_to_write else [])
        made = self._server("POST", "worlds?record=true" if self._file_to_write else "worlds", body)
        self.world = World(made["name"], made["base_url"], made["api_key"], self._server.token)

    def report(self) -> str:
        try:
            return str(self.world.control("GET", "report")["text"])
        except EmulatorError as error:
            return f"There is no report: {error}"

    def check(self) -> None:
        """Fails the test if the server already knows that it will."""
        __tracebackhide__ = True
        failure = None
        # The test's fixtures may still be mocking the network. The end of the world then tells instead.
        with suppress(Exception):
            failure = self.world.control("GET", "report")["failure"]
        if failure:
            raise AssertionError(failure)

    def end(self, passed: bool) -> None:
        """Fails a test that passed if the server says so. Only one that still has passed replaces its recording."""
        __tracebackhide__ = True
        ended = self._server("DELETE", f"worlds/{self.world.name}")
        if passed and ended["failure"]:
            raise AssertionError(f"{ended['failure']}\n\n{ended['report']}")
        if passed and self._file_to_write:
            _replace(self._file_to_write, ended["recording_text"])


def _options_to_record(config: Path | None) -> list[str]:
    """A test's file may have settings that only a start takes, such as `internet`."""
    files = (os.environ.get("CREATEOS_EMULATOR_CONFIG"), config)
    return ["--runtime=docker", *(f"--config={file}" for file in files if file)]


def _file(file: Path) -> dict[str, object]:
    return {"name": str(file), "content_base64": base64.b64encode(file.read_bytes()).decode()}


def _replace(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f"{file.name}.{os.getpid()}.tmp")
    draft.write_bytes(text.encode())
    draft.replace(file)
