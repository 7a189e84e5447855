"""Pages spread over processes."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import pytest
from pdf_files import shown, written

from annex5lint.readers.pdf import read_pdf


def numbered(count):
    head = b"BT /F 10 Tf 72 810 Td (Manual) Tj ET "
    return written(*(head + shown(b"(Climb to %d00 m.) Tj" % page) for page in range(1, count + 1)))


def test_spawned_processes_give_the_same_document():
    content = numbered(37)
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert read_pdf(content, pool.map) == read_pdf(content)


@pytest.mark.parametrize(("pages", "sizes"), [(15, [15]), (17, [9, 8]), (320, [20] * 16)])
def test_a_short_file_is_one_batch_and_a_long_one_is_sent_a_few_times(pages, sizes):
    sent = []

    def mapper(function, batches):
        sent[:] = batches
        return map(function, batches)

    document = read_pdf(numbered(pages), mapper)
    assert ([len(batch.numbers) for batch in sent], len(document.blocks)) == (sizes, pages + 1)
