"""Every request here goes to the server that the test itself started, on the loopback address."""

import io
import os
import stat
import sys
import zipfile
from pathlib import Path

import pytest
from command import FAULTY, write
from local_server import LocalServer, texts, until

from annex5lint.serve import server as serving
from annex5lint.serve.uploads import MAX_BASELINE_BYTES, MAX_UPLOAD_BYTES, label

REQUESTS = [("GET", ""), ("GET", "view"), ("GET", "static/main.js"), ("POST", "files"), ("POST", "quit")]


def test_it_listens_on_the_loopback_address_only(server):
    with serving._listener(0) as listener:
        assert listener.getsockname()[0] == server.host == "127.0.0.1"


@pytest.mark.parametrize(("method", "path"), REQUESTS)
def test_a_request_without_the_key_is_refused(server, method, path):
    key = server.root.strip("/")
    for start in ("/", f"/{key[:-1]}/", f"/{key}x/", f"/{key.swapcase()}/", "/%C3%A9/", f"/x/{key}/"):
        answer = server.ask(method, start + path)
        assert answer.status == 403
        assert key.encode() not in answer.body
    assert server.state()["phase"] == "empty"


@pytest.mark.parametrize(("method", "path"), REQUESTS)
def test_a_foreign_host_or_origin_is_refused(server, method, path):
    port = server.port
    hosts = ("example.test", f"example.test:{port}", f"127.0.0.1.example.test:{port}", "127.0.0.1", "")
    origins = ("http://example.test", "null", f"http://127.0.0.1:{port + 1}", f"https://127.0.0.1:{port}")
    for headers in [*({"Host": host} for host in hosts), *({"Origin": origin} for origin in origins)]:
        assert server.ask(method, path, headers=headers).status == 403, headers
    assert server.state()["phase"] == "empty"


@pytest.mark.parametrize("name", ["127.0.0.1", "localhost"])
def test_its_own_host_and_origin_are_let_in(server, name):
    host = f"{name}:{server.port}"
    assert server.ask("POST", "cancel", headers={"Host": host, "Origin": f"http://{host}"}).status == 204


@pytest.mark.parametrize("path", ["", "view", "static/main.js", "nothing", "/"])
def test_every_answer_has_the_strict_policy(server, path):
    headers = server.ask("GET", path).headers
    policy = dict(part.strip().split(" ", 1) for part in headers["Content-Security-Policy"].split(";"))
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert policy["script-src"] == policy["style-src"] == policy["connect-src"] == "'self'"
    assert (headers["X-Content-Type-Options"], headers["Cache-Control"]) == ("nosniff", "no-store")


def test_the_page_cannot_make_it_read_a_path(server):
    write({"private.md": FAULTY, "private.toml": 'description = "Ours"'})
    document, profile = (str(Path(name).absolute()) for name in ("private.md", "private.toml"))
    assert server.ask("POST", "settings", {"profile": profile, "language": ""}).status == 400
    assert server.ask("POST", "settings", {"profile": "", "language": "../profiles/aip"}).status == 400
    server.add({document: ""})
    assert texts(server.results(), "//*[@id='clean']/h2") == ["No findings"]
    for path in (
        "static/../guard.py",
        "static/..%2Fguard.py",
        "static/..%5Cguard.py",
        f"download/{document}",
    ):
        assert server.ask("GET", path).status == 404


def test_a_name_does_not_lead_to_a_namesake_on_the_disk(tmp_path):
    """A heading that another file links to is not fixed, which would show that that file was read."""
    heading = "# Climb to 3000ft\n"
    write({".git/HEAD": "", "a.md": heading, "b.md": "[There](a.md#climb-to-3000ft)"})
    with LocalServer(tmp_path, "--jobs", "1") as server:
        server.add({"a.md": heading})
        assert (
            server.download(server.results().xpath("//*[@id='files']//@data-what")[0])
            == b"# Climb to 3000 ft\n"
        )


def test_a_name_never_decides_where_a_file_is_stored(server):
    server.add({"../../left.md": FAULTY, str(Path("here.md").absolute()): FAULTY, "C:\\..\\up.md": FAULTY})
    server.results()
    assert len({path.parent for path in server.stored()}) == 1
    assert [path.suffix for path in server.stored()] == ["", "", ""]
    assert not [*server.temporary.parent.rglob("*.md"), *Path().iterdir()]
    names = zipfile.ZipFile(io.BytesIO(server.download("archive"))).namelist()
    assert {"left-fixed.md", "C_/up-fixed.md"} < set(names)
    assert not [name for name in names if name.startswith("/") or ".." in name]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("AIP/AD 2/one.pdf", "AIP/AD 2/one.pdf"),
        ("/a/./.. /b.md", "a/b.md"),
        ("..", "unnamed"),
        ("a\r\nb\u202e.md", "a  b\ufffd.md"),
        ("n" * 300 + ".pdf", "n" * 196 + ".pdf"),
    ],
)
def test_labels(name, shown):
    assert label(name) == shown


@pytest.mark.parametrize(
    ("path", "limit"), [("files", MAX_UPLOAD_BYTES), ("decisions/load", MAX_BASELINE_BYTES)]
)
def test_an_upload_over_the_limit_is_refused_before_its_first_byte(server, path, limit):
    answer = server.ask("POST", path, headers={"Content-Length": str(limit + 1)}, name="large.pdf")
    assert (answer.status, answer.body.decode()) == (413, f"The file is larger than {limit // 10**6} MB.")
    assert server.stored() == []


def test_an_upload_of_unstated_length_goes_to_the_disk_and_is_cut_off_at_the_limit(tmp_path):
    program = (
        "import sys; from annex5lint.serve import uploads; uploads.MAX_UPLOAD_BYTES = 100_000\n"
        "from annex5lint.cli import main; main(['serve', '--no-browser'])"
    )
    chunk = b"%x\r\n%s\r\n" % (60_000, b"a" * 60_000)
    with (
        LocalServer(tmp_path, command=(sys.executable, "-c", program)) as server,
        server.connect() as connection,
    ):
        connection.putrequest("POST", f"{server.root}files?name=endless.txt")
        connection.putheader("Transfer-Encoding", "chunked")
        connection.endheaders(chunk)
        until(lambda: [path for path in server.stored() if path.stat().st_size > 50_000])
        connection.send(chunk)
        assert connection.getresponse().status == 413
        assert server.stored() == []


def test_an_upload_that_breaks_off_leaves_nothing(server):
    with server.connect() as connection:
        connection.request("POST", f"{server.root}files?name=half.md", b"half", {"Content-Length": "8"})
        until(server.stored)
    until(lambda: not server.stored())
    assert server.state()["phase"] == "empty"


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes")
def test_the_folder_of_uploads_is_private(server):
    server.add({"a.md": FAULTY})
    assert stat.S_IMODE(server.stored()[0].parent.stat().st_mode) == 0o700


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("settings", b"{", 400),
        ("settings", b"[" * 100_000, 400),
        ("settings", {"profile": 1, "language": ""}, 400),
        ("unsent", {"edition": "current", "files": [["a.md"]]}, 400),
        ("unsent", {"edition": "next", "files": []}, 400),
        ("decisions/accept", {"kind": "habit", "target": "no-rule", "reason": ""}, 400),
        ("decisions/accept", {"kind": "finding", "target": "0-abc", "reason": ""}, 404),
        ("decisions/load", b"<html>", 422),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_wrong_request_changes_nothing(server, path, body, status):
    before = server.state()
    assert server.ask("POST", path, body).status == status
    assert server.state() | {"revision": 0} == before | {"revision": 0}
