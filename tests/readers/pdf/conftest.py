import pytest

from annex5lint.readers.pdf import screening


@pytest.fixture
def by_pdfminer(monkeypatch):
    monkeypatch.setattr(screening, "is_plain", lambda content: False)


@pytest.fixture(params=["pdfium", "pdfminer"])
def by_either_source(request):
    if request.param == "pdfminer":
        request.getfixturevalue("by_pdfminer")
