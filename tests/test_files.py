import errno
import os
from pathlib import Path

import pytest

from annex5lint.errors import WriteError
from annex5lint.files import write_atomically

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")


@pytest.fixture
def manual(tmp_path):
    path = tmp_path / "manual.md"
    path.write_bytes(b"old")
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def project():
    """These tests count the files in `tmp_path`, so they take no working folder in it."""


def test_a_new_file_is_created(tmp_path):
    write_atomically(tmp_path / "new.md", b"new")
    assert contents(tmp_path) == {"new.md": b"new"}


@posix_only
def test_permissions_and_links_stay(manual):
    manual.chmod(0o750)
    link = manual.with_name("link.md")
    link.symlink_to(manual.name)
    write_atomically(link, b"new", expected=b"old")
    assert (link.is_symlink(), manual.read_bytes(), manual.stat().st_mode & 0o777) == (True, b"new", 0o750)


def test_a_read_only_file_is_left_alone(manual):
    manual.chmod(0o444)
    with pytest.raises(WriteError, match="read-only"):
        write_atomically(manual, b"new")
    assert contents(manual.parent) == {"manual.md": b"old"}


def test_a_file_changed_meanwhile_is_left_alone(manual):
    with pytest.raises(WriteError, match="changed after it was read"):
        write_atomically(manual, b"new", expected=b"older")
    assert contents(manual.parent) == {"manual.md": b"old"}


def test_a_file_deleted_meanwhile_is_not_brought_back(tmp_path):
    with pytest.raises(WriteError, match="changed after it was read"):
        write_atomically(tmp_path / "gone.md", b"new", expected=b"old")
    assert contents(tmp_path) == {}


@pytest.mark.parametrize(
    ("fault", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), WriteError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_full_disk_or_an_interrupt_leaves_the_original_whole(manual, monkeypatch, fault, raised):
    def fail(_):
        raise fault

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_atomically(manual, b"new")
    assert contents(manual.parent) == {"manual.md": b"old"}


def test_a_missing_folder_is_an_error(tmp_path):
    with pytest.raises(WriteError, match="Cannot write the file: No such file"):
        write_atomically(tmp_path / "missing" / "a.md", b"new")


@posix_only
def test_a_pipe_is_written_to():
    reader, writer = os.pipe()
    with open(reader, "rb") as received:
        with open(writer, "wb"):
            write_atomically(Path(f"/dev/fd/{writer}"), b"new")
        assert received.read() == b"new"
