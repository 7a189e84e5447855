import pytest
from local_server import LocalServer


@pytest.fixture(scope="package")
def running_server(tmp_path_factory):
    with LocalServer(tmp_path_factory.mktemp("server"), "--jobs", "2") as server:
        yield server


@pytest.fixture
def server(running_server):
    """One server serves all tests, each of which starts with an empty review."""
    running_server.post("clear")
    running_server.post("settings", {"profile": "", "language": ""})
    return running_server
