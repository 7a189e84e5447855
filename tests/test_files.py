import errno
import os
from pathlib import Path

import pytest

from annex5lint.errors import WriteError
from annex5lint.files import cause_of, extended_path, write_atomically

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


@pytest.fixture
def second_name(manual):
    os.link(manual, manual.with_name("second.md"))
    return manual.with_name("second.md")


@pytest.mark.parametrize("content", [b"n", b"new and longer"])
def test_hard_links_stay_one_file(manual, second_name, content):
    write_atomically(manual, content, expected=b"old")
    assert manual.samefile(second_name)
    assert contents(manual.parent) == {"manual.md": content, "second.md": content}


def test_a_hard_linked_file_that_changed_meanwhile_is_left_alone(manual, second_name):
    with pytest.raises(WriteError, match="changed after it was read"):
        write_atomically(manual, b"new", expected=b"older")
    assert contents(manual.parent) == {"manual.md": b"old", "second.md": b"old"}


def fail_to_sync(monkeypatch, *failing_calls):
    calls = []

    def sync(_):
        calls.append(None)
        if len(calls) in failing_calls:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)


def test_a_hard_linked_file_gets_its_old_text_back(manual, second_name, monkeypatch):
    fail_to_sync(monkeypatch, 2)
    with pytest.raises(WriteError, match="No space"):
        write_atomically(manual, b"new and longer")
    assert contents(manual.parent) == {"manual.md": b"old", "second.md": b"old"}


def test_if_that_fails_too_the_copy_is_kept_and_named(manual, second_name, monkeypatch):
    fail_to_sync(monkeypatch, 2, 3)
    with pytest.raises(WriteError) as failure:
        write_atomically(manual, b"new")
    (copy,) = manual.parent.glob("*.tmp")
    assert (copy.read_bytes(), copy.name in str(failure.value)) == (b"old", True)


def test_the_null_device_takes_anything():
    write_atomically(Path(os.devnull), b"new")
    assert Path(os.devnull).read_bytes() == b""


@pytest.mark.parametrize(
    ("path", "extended"),
    [
        (r"C:\aip\a.md", r"\\?\C:\aip\a.md"),
        (r"\\server\share\a.md", r"\\?\UNC\server\share\a.md"),
        (r"\\?\C:\a.md", r"\\?\C:\a.md"),
    ],
)
def test_windows_paths_of_any_length(path, extended):
    assert extended_path(path) == extended


def test_on_windows_a_file_in_use_gets_its_remedy(monkeypatch):
    monkeypatch.setattr("annex5lint.files._ON_WINDOWS", True)
    assert cause_of(PermissionError(errno.EACCES, "Access is denied")).startswith(
        "Access is denied. If it is open in Word"
    )
