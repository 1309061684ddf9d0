"""The server of a whole run, which the first test that needs it starts."""

import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
import uuid
import zlib
from contextlib import suppress
from pathlib import Path

from ._control import Control, EmulatorError


class Servers:
    """The processes of a run meet in `folder`. Their servers stop with the process `owner`."""

    def __init__(self, shared: tuple[str, int] | None = None) -> None:
        folder, self._owner = shared or (f"{tempfile.gettempdir()}/createos-emulator-{uuid.uuid4().hex}", os.getpid())
        self._folder = Path(folder)
        self._started: list[subprocess.Popen[bytes]] = []

    def share(self) -> tuple[str, int]:
        return str(self._folder), self._owner

    def control(self, options: list[str]) -> Control:
        """Returns the running server that the user names, or else the run's own with these options."""
        __tracebackhide__ = True
        url = os.environ.get("CREATEOS_EMULATOR_URL", "").strip()
        if url and not re.match(r"https?://[^/]", url):
            raise EmulatorError(f"CREATEOS_EMULATOR_URL must start with http:// or https://, but is {url}")
        server = Control(url or self._url(options), os.environ.get("CREATEOS_EMULATOR_CONTROL_TOKEN", "").strip())
        if url:
            try:
                server("GET", "clock")
            except EmulatorError as error:
                advice = f"Check CREATEOS_EMULATOR_URL, which is {url}, and CREATEOS_EMULATOR_CONTROL_TOKEN."
                raise EmulatorError(f"{error}\n{advice}", error.status) from None
        return server

    def stop(self) -> None:
        """The owner may live on, as when it has called `pytest.main`."""
        if self._owner != os.getpid():
            return
        for file in self._folder.glob("*.json"):
            with suppress(OSError):
                os.kill(json.loads(file.read_text())["pid"], signal.SIGTERM)
        for process in self._started:
            process.wait()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _url(self, options: list[str]) -> str:
        __tracebackhide__ = True
        from filelock import FileLock  # It is slow to import, and every run of pytest loads this module.

        self._folder.mkdir(mode=0o700, exist_ok=True)
        file = self._folder / f"{zlib.crc32(repr(options).encode())}.json"
        with FileLock(file.with_suffix(".lock")):
            if not file.exists():
                file.write_text(json.dumps(self._start(options, file.with_suffix(".log"))))
            return str(json.loads(file.read_text())["url"])

    def _start(self, options: list[str], log: Path) -> dict[str, str | int]:
        __tracebackhide__ = True
        from ._command import java_command

        command = java_command("--host=127.0.0.1", "--port=0", "--quiet", f"--stop-with={self._owner}", *options)
        # A pipe would close with this worker, and Ctrl-C must leave the server up for the tests' clean-up.
        with log.open("wb") as output:
            process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True
            )
        while not (ready := re.search(r"^listening on (\S+)\s", log.read_text(errors="replace"), re.MULTILINE)):
            if process.poll() is not None:
                raise EmulatorError(f"the emulator did not start: {log.read_text(errors='replace').strip()}")
            time.sleep(0.01)
        self._started.append(process)
        return {"url": ready[1], "pid": process.pid}
