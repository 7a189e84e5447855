"""Has LibreOffice save files, for tests of what a real word processor writes and accepts."""

import subprocess

import pytest

from annex5lint.readers.libreoffice import find_program

FILTERS = {"docx": "docx:MS Word 2007 XML", "pdf": "pdf:writer_pdf_Export"}


def require():
    """The program. The test is skipped where it is not installed."""
    return find_program() or pytest.skip("LibreOffice (soffice) is not installed")


def convert(sources, suffix, folder):
    """Save each of `sources` into `folder`."""
    program = require()
    # With a profile of its own it neither hands the job to a running window nor changes the user's settings.
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    as_document = ["--infilter=HTML (StarWriter)"] if sources[0].suffix == ".html" else []
    options = ["--headless", *as_document, "--convert-to", FILTERS.get(suffix, suffix), "--outdir", folder]
    subprocess.run([program, profile, *options, *sources], check=True, capture_output=True, timeout=300)
    return [folder / f"{source.stem}.{suffix}" for source in sources]
