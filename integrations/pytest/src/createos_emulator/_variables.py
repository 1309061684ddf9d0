"""Points the SDKs and the vendor's CLI at the running test's world."""

import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from urllib.parse import urlsplit

from ._world import World

URLS = ("CREATEOS_SANDBOX_BASE_URL", "CREATEOS_SANDBOX_URL", "CREATEOS_API_URL")
_KEYS = ("CREATEOS_API_KEY", "CREATEOS_SANDBOX_API_KEY")
_NO_PROXY = ("no_proxy", "NO_PROXY")

# A process has one set of variables. No client accepts these URLs, and each quotes them as it refuses.
_AMBIGUOUS_URL = "http://127.0.0.1:several-tests-are-running-so-give-the-client-its-base_url"
_NOWHERE = "http://127.0.0.1:made-outside-a-test-so-make-the-client-inside-one"

_lock = threading.Lock()
_worlds: list[World] = []
_original: dict[str, str | None] = {}


@contextmanager
def pointing_at(world: World) -> Iterator[None]:
    with _lock:
        if not _worlds:
            _original.update({name: os.environ.get(name) for name in (*URLS, *_KEYS, *_NO_PROXY)})
        _worlds.append(world)
        _set(_values())
    try:
        yield
    finally:
        with _lock:
            _worlds.remove(world)
            _set(_values() if _worlds else _original)


@contextmanager
def pointing_nowhere() -> Iterator[None]:
    """What the code inside sets for itself stays."""
    before = {name: os.environ.get(name) for name in URLS}
    _set(dict.fromkeys(URLS, _NOWHERE))
    try:
        yield
    finally:
        _set({name: url for name, url in before.items() if os.environ.get(name) == _NOWHERE})


def _values() -> dict[str, str | None]:
    world = _worlds[0]
    spared = _original["no_proxy"] or _original["NO_PROXY"] or ""
    if spared != "*":
        spared = f"{spared},{urlsplit(world.base_url).hostname}".lstrip(",")
    return {
        **dict.fromkeys(URLS, world.base_url if len(_worlds) == 1 else _AMBIGUOUS_URL),
        **dict.fromkeys(_KEYS, world.api_key),
        **dict.fromkeys(_NO_PROXY, spared),
    }


def _set(values: Mapping[str, str | None]) -> None:
    for name, value in values.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value
