import os

import pytest


@pytest.fixture
def opened():
    """Opens a directory, which it makes if need be."""
    fds = []

    def open_directory(path):
        path.mkdir(parents=True, exist_ok=True)
        fds.append(os.open(path, os.O_RDONLY))
        return fds[-1]

    yield open_directory
    for fd in fds:
        os.close(fd)
