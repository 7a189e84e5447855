"""The PDF reader, in three stages:

1. Glyphs with boxes: `source` makes a `glyphs.Drawing` of a page. It asks `pdfium`, which is fast, and
   `miner` for what `screening` or PDFium itself has doubts about. `visibility` drops what nobody sees.
2. Glyphs into blocks: `legibility`, `rows`, `cuts`, `fragments`, `spelling`, `grids`, `columns`, `tables`,
   `bands` and `paragraphs` make its `layout`. `pages` makes blocks of it with `text`, `headings`, `margins`.
3. Pages into a Document: `assembly`.

`locator` leads from a finding back to its glyphs, and `pictures` shows them on the rendered page.
"""

import math

from annex5lint.document import Document
from annex5lint.errors import UnreadableError
from annex5lint.readers import Mapper
from annex5lint.readers.limits import MAX_FILE_BYTES
from annex5lint.readers.pdf.assembly import assemble
from annex5lint.readers.pdf.pages import Batch, read_batch, survey

# Each batch carries the file and opens it anew, so there are few, however many pages there are.
_LEAST_BATCH_PAGES = 8
_MOST_BATCHES = 16


def read_pdf(content: bytes, mapper: Mapper = map) -> Document:
    """Read a PDF. All native code runs through `mapper`, and the pages of a long file in batches."""
    [(is_plain, page_count)] = mapper(survey, [content])
    most = 1 if mapper is map else min(_MOST_BATCHES, 2 * MAX_FILE_BYTES // len(content))
    size = math.ceil(page_count / max(1, min(page_count // _LEAST_BATCH_PAGES, most)))
    numbers = range(1, page_count + 1)
    batches = [Batch(content, is_plain, numbers[at : at + size]) for at in range(0, page_count, size)]
    document = assemble([page for batch in mapper(read_batch, batches) for page in batch])
    if document.failures and not document.blocks:
        raise UnreadableError(" ".join(document.failures))
    return document
