"""What a test's markers ask of its world."""

import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pytest

from ._control import EmulatorError

MARKER = "createos_emulator"


@dataclass(frozen=True)
class Options:
    settings: dict[str, Any]
    config: Path | None
    recording: Path | None


def options_of(test: pytest.Item) -> Options:
    __tracebackhide__ = True
    settings = keywords_of(test, MARKER)
    config, recording = settings.pop("config", None), settings.pop("recording", None)
    root = test.config.rootpath
    return Options(settings, config and root / config, recording and root / _with_name_of(test, str(recording)))


def keywords_of(test: pytest.Item, marker: str) -> dict[str, Any]:
    """A nearer marker wins, key by key."""
    __tracebackhide__ = True
    keywords: dict[str, Any] = {}
    for node in test.listchain():
        for mark in node.own_markers:
            if mark.name == marker:
                if mark.args:
                    raise EmulatorError(f"the marker {marker} takes only keyword arguments")
                keywords.update(mark.kwargs)
    return keywords


def _with_name_of(test: pytest.Item, recording: str) -> str:
    __tracebackhide__ = True
    is_own = any(mark.name == MARKER and "recording" in mark.kwargs for mark in test.own_markers)
    if "{test}" not in recording and (hasattr(test, "callspec") or not is_own):
        raise EmulatorError(f"Several tests would overwrite the recording {recording}. Put {{test}} in its name.")
    name = ".".join([test.path.stem, *(node.name for node in test.listchain() if isinstance(node, pytest.Class))])
    name += f".{test.name}"
    safe = re.sub(r"[^\w.\[\]-]", "_", name, flags=re.ASCII)[:150]
    # Two parameters may differ only in what a file's name cannot hold.
    return recording.replace("{test}", name if safe == name else f"{safe}-{zlib.crc32(name.encode()):08x}")
