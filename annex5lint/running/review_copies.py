"""Where review copies go, and what they may replace.

A copy ends in a mark that any program drops or buries when it saves the file. So a copy that nobody has
worked in can be told from an original, and from a copy that holds a reviewer's work; only it is replaced.
"""

import os
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from annex5lint.document import CONVERTED_FORMATS
from annex5lint.errors import WriteError
from annex5lint.output.results import FileResult

_MARK = b"%annex5lint review copy\n"
_END_OF_ZIP = b"PK\x05\x06"
_END_OF_ZIP_LENGTH = 22
_SIGNATURE_PARTS = (b"_xmlsignatures/sig", b"META-INF/documentsignatures.xml")
_SIGNED = "The file is digitally signed. The signature does not hold for its review copy."


def destinations(documents: Iterable[Path], folder: Path) -> dict[Path, Path]:
    """Each keeps its own name. Namesakes also keep the folders that tell them apart."""
    by_name: dict[str, list[Path]] = defaultdict(list)
    for document in documents:
        by_name[document.name.casefold()].append(document)
    copies = {}
    for namesakes in by_name.values():
        shared = os.path.commonpath([_below_root(document).parent for document in namesakes])
        for document in namesakes:
            copies[document] = folder / _below_root(document).relative_to(shared)
    return copies


def _below_root(document: Path) -> Path:
    """The whole path as a relative one, in which a drive is one more folder."""
    path = Path(os.path.abspath(document))
    return Path(path.drive.strip(":\\"), *path.parts[1:])


def is_untouched_copy(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            file.seek(-len(_MARK), os.SEEK_END)
            return file.read() == _MARK
    except OSError:
        return False


def write_review_copy(path: Path, content: bytes, result: FileResult) -> None:
    """`result.review_copy` gets the path. For `a.doc` it is `a.doc.docx`, as there may be an `a.docx` too."""
    from annex5lint.files import write_atomically

    if result.format in CONVERTED_FORMATS and path.suffix.lower() != ".docx":
        path = path.with_name(f"{path.name}.docx")
    if os.path.lexists(path) and not _is_replaceable(path, result.path):
        raise WriteError(
            f"No review copy: {path} is an original, or a copy that was edited. "
            "Name another folder after --annotate."
        )
    copy = _annotated(content, result)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, copy)
    except OSError as error:
        raise WriteError(
            f"No review copy: cannot make the folder {path.parent}: {error.strerror}."
        ) from error
    except WriteError as error:
        raise WriteError(f"No review copy at {path}. {error}") from error
    result.review_copy = str(path)


def _is_replaceable(path: Path, original: str) -> bool:
    return is_untouched_copy(path) and os.path.realpath(path) != os.path.realpath(original)


def _annotated(content: bytes, result: FileResult) -> bytes:
    if result.format == "pdf":
        from annex5lint.editing.pdf import annotate_pdf, is_signed

        if is_signed(content):
            result.notes.append(_SIGNED)
        return annotate_pdf(content, result.findings).removesuffix(b"\n") + b"\n" + _MARK
    copy = _annotated_archive(content, result)
    if result.findings and any(part in copy for part in _SIGNATURE_PARTS):
        result.notes.append(_SIGNED)
    return _with_zip_comment(copy, _MARK)


def _annotated_archive(content: bytes, result: FileResult) -> bytes:
    if result.format == "xlsx":
        from annex5lint.editing.xlsx import annotate_xlsx

        return annotate_xlsx(content, result.findings)
    if result.format in ("odt", "ods"):
        from annex5lint.editing.opendocument import annotate_ods, annotate_odt

        return (annotate_odt if result.format == "odt" else annotate_ods)(content, result.findings)
    from annex5lint.editing.docx import annotate_docx

    if result.format in CONVERTED_FORMATS:
        from annex5lint.readers.converted import as_docx

        content = as_docx(content, result.format)
    return annotate_docx(content, result.findings)


def _with_zip_comment(archive: bytes, comment: bytes) -> bytes:
    """The last record of a ZIP archive ends in the length of the comment that follows it."""
    length_at = archive.rindex(_END_OF_ZIP, 0, 4 - _END_OF_ZIP_LENGTH) + _END_OF_ZIP_LENGTH - 2
    return archive[:length_at] + len(comment).to_bytes(2, "little") + comment
