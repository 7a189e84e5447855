"""What the reviewer takes away. All of it leaves out what was accepted, and what the previous edition had."""

import asyncio
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from annex5lint import output
from annex5lint.errors import WriteError
from annex5lint.output.look import Look
from annex5lint.output.wording import counted
from annex5lint.running.job import failure_message
from annex5lint.serve import errands
from annex5lint.serve.review import Review
from annex5lint.serve.standing import Standing
from annex5lint.serve.uploads import fresh_path

REPORT_FORMATS = ("html", "csv")
_DECISIONS_NAME = "annex5lint-decisions.json"


class Download(NamedTuple):
    """`path` is a file of its own in the private folder. `remarks` say what it lacks."""

    path: Path
    name: str
    remarks: tuple[str, ...] = ()


async def copy_of(review: Review, standing: Standing) -> Download:
    document = standing.document
    if not (standing.copy_kind and document.path and document.settings):
        raise WriteError("There is nothing to mark or to correct in it.")
    order = errands.CopyOrder(
        document.path,
        document.origin,
        document.settings,
        standing.result_for_copy(),
        fresh_path(review.folder),
    )
    path, remarks = await review.workers.run(errands.corrected_copy, order)
    name = PurePosixPath(document.name)
    # It never has the original's name, so that it cannot be saved over it by a slip.
    ending = "review" if standing.result.is_laid_out else "fixed"
    return Download(
        path, str(name.with_name(f"{name.stem}-{ending}{path.suffix or name.suffix}")), tuple(remarks)
    )


async def report(review: Review, format: str) -> Download:
    results = review.results()
    path = fresh_path(review.folder)

    def write() -> None:
        with path.open("x", encoding="utf-8", newline="") as file:
            file.writelines(output.render(format, results, Look()))

    await asyncio.to_thread(write)
    return Download(path, f"annex5lint-report.{format}")


def decisions(review: Review) -> Download:
    path = fresh_path(review.folder)
    path.write_bytes(review.decisions.baseline.content())
    review.decisions.are_unsaved = False
    review.revision += 1
    return Download(path, _DECISIONS_NAME)


async def archive(review: Review) -> Download:
    """A copy that cannot be made costs only itself, and is named in the archive."""
    turns = asyncio.Semaphore(review.workers.size)  # Pictures of pages get their turns in between.
    remarks: list[str] = []

    async def copy_or_remark(standing: Standing) -> list[Download]:
        try:
            async with turns:
                copy = await copy_of(review, standing)
        except Exception as error:
            remarks.append(f"{standing.document.name}: {failure_message(error)}")
            return []
        remarks.extend(f"{standing.document.name}: {remark}" for remark in copy.remarks)
        return [copy]

    members = [await report(review, format) for format in REPORT_FORMATS]
    wanted = [standing for standing in review.standings() if standing.copy_kind]
    for copies in await asyncio.gather(*map(copy_or_remark, wanted)):
        members += copies
    if review.decisions.baseline.count():
        members.append(decisions(review))
    path = fresh_path(review.folder)
    await asyncio.to_thread(_pack, path, members, sorted(remarks))
    summary = (f"Read the {counted(len(remarks), 'remark')} in its remarks.txt.",) if remarks else ()
    return Download(path, "annex5lint-review.zip", summary)


def _pack(path: Path, members: list[Download], remarks: list[str]) -> None:
    taken: set[str] = set()
    with ZipFile(path, "x", ZIP_DEFLATED, compresslevel=1) as packed:
        for member in members:
            name = PurePosixPath(member.name)
            # The copies of a.doc and a.docx have one name, and on Windows so have those of a.pdf and A.pdf.
            while str(name).casefold() in taken:
                name = name.with_stem(name.stem + "_")
            taken.add(str(name).casefold())
            packed.write(member.path, name)
            member.path.unlink()
        if remarks:
            packed.writestr("remarks.txt", "".join(f"{remark}\n" for remark in remarks))
