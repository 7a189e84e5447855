""".doc, .rtf and Word's .xml: with LibreOffice, without it, and with one that misbehaves."""

import os
import select
import struct
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import libreoffice
import pytest
from command import PADDING, listing, write
from PIL import Image
from word_files import paragraph, unzipped, word_parts

from annex5lint import lint_file, readers
from annex5lint.errors import UnreadableError
from annex5lint.readers import converted
from annex5lint.readers import libreoffice as converter

RTF = rb"{\rtf1\ansi Climb to 3000ft.\par}"
WORD_2003 = (
    '<w:wordDocument xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml" xml:space="preserve">'
    "<w:body><w:p><w:r><w:t>Hold 900</w:t></w:r><w:r><w:t> </w:t></w:r><w:r><w:t>ft and 180</w:t></w:r>"
    "<w:r><w:t>kt.</w:t></w:r></w:p></w:body></w:wordDocument>"
)
needs_a_shell = pytest.mark.skipif(sys.platform == "win32", reason="The stand-in is a shell script")


def old_word_file(flags=0, sectors=2):
    """The header, the table of sectors, and the start of the text's stream."""
    header = bytearray(b"\xd0\xcf\x11\xe0".ljust(512, b"\0"))
    header[44] = 1
    stream = struct.pack("<HH6xH", 0xA5EC, 0xC1, flags) + "WordDocument".encode("utf-16-le")
    return bytes(header) + (b"\xfe\xff\xff\xff" * sectors).ljust(512, b"\xff") + stream.ljust(512, b"\0")


@pytest.fixture(autouse=True)
def nothing_remembered():
    converted.as_docx.cache_clear()


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    def install(script):
        program = tmp_path / "soffice"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        monkeypatch.setattr(converter, "find_program", lambda: str(program))

    return install


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            old_word_file(),
            r"An old Word file \(.doc\) is not supported without LibreOffice. Save it as .docx",
        ),
        (RTF, "An RTF file is not supported without"),
        (rb"{\rtf1 \{ {\pict\bin2 {{}}" + b"\r\n\0", "An RTF file is not supported without"),
        (WORD_2003.encode(), "A Word 2003 XML file is not supported without"),
        (old_word_file(flags=0x100), "password-protected"),
        (old_word_file(sectors=3), "cut off"),
        (old_word_file()[:300], "cut off"),
        (RTF[:-1], "cut off"),
        (RTF + rb"more\par}", "text after its end"),
        (RTF[:-1] + b"{}" * 4_000_001 + b"}", "too large"),
        (WORD_2003[:-5].encode(), "not well-formed"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]>' + WORD_2003.encode(), "damaged"),
    ],
    ids=range(12),
)
def test_refusals_that_need_no_libreoffice(monkeypatch, content, cause):
    monkeypatch.setattr(converter, "find_program", lambda: None)
    with pytest.raises(UnreadableError, match=cause):
        readers.read(content, "a.doc")


def test_the_xml_of_newer_versions_of_word_needs_no_libreoffice(monkeypatch):
    monkeypatch.setattr(converter, "find_program", lambda: None)
    parts = "".join(
        f'<pkg:part pkg:name="/{name}"><pkg:xmlData>{xml}</pkg:xmlData></pkg:part>'
        for name, xml in word_parts(paragraph("Climb to 3000ft.")).items()
        if not name.startswith("[")
    )
    root = (
        f'<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage">{parts}</pkg:package>'
    )
    write({"a.xml": f'<?mso-application progid="Word.Document"?>{root}'})
    assert [finding.text for finding in lint_file("a.xml")] == ["3000ft"]


def test_a_folder_run_finds_word_xml_alone_and_copies_it_as_docx(check):
    libreoffice.require()
    files = {"in/a.xml": WORD_2003, "in/pom.xml": "<project>5kt</project>", "in/b.xml": b"\0\1"}
    write(files)
    ran = check("in", "--fix", "--annotate", "out")
    assert (ran.found("text"), ran.failures) == (["180kt"], [])
    assert listing("out") == ["a.xml.docx"]
    assert lint_file("out/a.xml.docx") == []
    assert Path("in/a.xml").read_text() == WORD_2003


def test_a_refusal_does_not_outlive_the_installation(check, monkeypatch):
    libreoffice.require()
    write({"a.rtf": RTF[:-1] + PADDING.encode() + b"}"})
    with monkeypatch.context() as without:
        without.setattr(converter, "find_program", lambda: None)
        assert check().status == 2
    assert check().found("text") == ["3000ft"]


def test_a_linked_picture_is_not_fetched(tmp_path):
    libreoffice.require()
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def send_error(self, *arguments):
            asked.append(self.path)
            super().send_error(*arguments)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            picture = f'<img src="http://127.0.0.1:{server.server_port}/a.png" width="50" height="50">'
            (tmp_path / "a.html").write_text(f"<p>Climb to 3000ft. {picture}</p>")
            (linking,) = libreoffice.convert([tmp_path / "a.html"], "doc", tmp_path)
            asked.clear()
            assert [finding.text for finding in lint_file(linking)] == ["3000ft"]
        finally:
            server.shutdown()
    assert asked == []


def test_a_picture_on_the_disk_does_not_get_into_the_copy(tmp_path):
    libreoffice.require()
    Image.new("RGB", (9, 9)).save(tmp_path / "a.png")
    link = f'INCLUDEPICTURE "{(tmp_path / "a.png").as_uri()}"'
    field = rf"{{\field{{\*\fldinst {link} \\d}}{{\fldrslt stored}}}}}}"
    parts = unzipped(converted.as_docx(RTF[:-1] + field.encode(), "rtf"))
    assert [name for name in parts if "media" in name] == []
    assert b"INCLUDEPICTURE" in parts["word/document.xml"]


@needs_a_shell
@pytest.mark.parametrize("script", ["exit 0", "touch document.docx; exit 1"])
def test_a_conversion_that_fails(stand_in, script):
    stand_in(script)
    with pytest.raises(UnreadableError, match="LibreOffice could not read the file"):
        readers.read(RTF, "a.rtf")


@needs_a_shell
def test_a_conversion_that_hangs_is_stopped_and_leaves_nothing(stand_in, monkeypatch, tmp_path):
    os.mkfifo(tmp_path / "alive")
    alive = os.open(tmp_path / "alive", os.O_RDONLY | os.O_NONBLOCK)
    stand_in(f"(pwd; exec sleep 60) > {tmp_path}/alive & wait")
    monkeypatch.setattr(converter, "MAX_CONVERSION_SECONDS", 1)
    with pytest.raises(UnreadableError, match="did not convert the file within"):
        readers.read(RTF, "a.rtf")
    with open(alive) as pipe:
        folder = pipe.readline().strip()
        assert select.select([pipe], [], [], 20)[0], "The child still holds the pipe open."
    assert folder and not os.path.exists(folder)
