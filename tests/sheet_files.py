"""Small workbooks and OpenDocument files, written out as XML where no library can make them."""

from io import BytesIO

import openpyxl
from word_files import unzipped, zipped

_PREFIXES = {
    **{name: name for name in ("office", "text", "table", "style")},
    "draw": "drawing",
    "fo": "xsl-fo-compatible",
    "svg": "svg-compatible",
}
NAMESPACES = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for prefix, name in _PREFIXES.items()
)


def workbook_of(*rows, merged=(), title="Masts"):
    workbook = openpyxl.Workbook()
    workbook.active.title = title
    for row in rows:
        workbook.active.append(row)
    for cells in merged:
        workbook.active.merge_cells(cells)
    return workbook


def saved(workbook):
    output = BytesIO()
    workbook.save(output)
    return output.getvalue()


def xlsx_of(*rows, **options):
    return saved(workbook_of(*rows, **options))


def with_sheet(xml):
    """A workbook whose one sheet has these elements."""
    sheet = f'<worksheet xmlns="{openpyxl.xml.constants.SHEET_MAIN_NS}">{xml}</worksheet>'
    return zipped(unzipped(xlsx_of(["x"])) | {"xl/worksheets/sheet1.xml": sheet})


def open_parts(kind, body, styles="", common=""):
    """`styles` are those of the content, and `common` is all that styles.xml holds."""
    media_type = f"application/vnd.oasis.opendocument.{kind}"
    entries = "".join(
        f'<m:file-entry m:full-path="{name}" m:media-type="{type}"/>'
        for name, type in (("/", media_type), ("content.xml", "text/xml"), ("styles.xml", "text/xml"))
    )
    return {
        "mimetype": media_type,
        "content.xml": f"<office:document-content {NAMESPACES}>"
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:{kind}>{body}</office:{kind}></office:body></office:document-content>",
        "styles.xml": f"<office:document-styles {NAMESPACES}>{common}</office:document-styles>",
        "META-INF/manifest.xml": '<m:manifest xmlns:m="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0">'
        f"{entries}</m:manifest>",
    }


def odt_of(*body, **styles):
    return zipped(open_parts("text", "".join(body), **styles), method=0)


def ods_of(*tables, **styles):
    return zipped(open_parts("spreadsheet", "".join(tables), **styles), method=0)


def p(contents, style=""):
    return f'<text:p text:style-name="{style}">{contents}</text:p>'


def span(contents, style):
    return f'<text:span text:style-name="{style}">{contents}</text:span>'


def text_style(name, properties, family="text", parent=""):
    return (
        f'<style:style style:name="{name}" style:family="{family}" style:parent-style-name="{parent}">'
        f"<style:text-properties {properties}/></style:style>"
    )


def open_cell(text="", attributes=""):
    contents = text if text.startswith("<") or not text else p(text)
    return f"<table:table-cell {attributes}>{contents}</table:table-cell>"


def open_row(*cells, attributes=""):
    cells = (cell if cell.startswith("<table:") else open_cell(cell) for cell in cells)
    return f"<table:table-row {attributes}>{''.join(cells)}</table:table-row>"


def open_table(*rows, name="Masts", attributes=""):
    return f'<table:table table:name="{name}" {attributes}>{"".join(rows)}</table:table>'
