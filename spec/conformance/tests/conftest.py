"""A stand-in for the service: an emulator whose control API the runner cannot use."""

import os
import re
from collections.abc import Iterator

import pytest

from stand_in import Front, Service


@pytest.fixture
def service() -> Service:
    url = os.environ.get("EMULATOR_URL", "")
    assert re.fullmatch(r"http://(127\.0\.0\.1|localhost):\d+", url), "set EMULATOR_URL"
    service = Service(url, os.environ["CREATEOS_EMULATOR_CONTROL_TOKEN"])
    assert service.server.send({"call": "GET /_emulator/world"}).status in (401, 403), "lock the control API"
    service.reset()
    return service


@pytest.fixture
def front(service: Service) -> Iterator[Front]:
    with Front(service) as front:
        yield front
        front.stop()
