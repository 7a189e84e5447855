"""The names of OpenDocument, spelt once for the readers and for review copies."""

_NAMESPACE = "{{urn:oasis:names:tc:opendocument:xmlns:{}:1.0}}"
OFFICE, TEXT, TABLE, STYLE, DRAW, FO, SVG = map(
    _NAMESPACE.format, ("office", "text", "table", "style", "drawing", "xsl-fo-compatible", "svg-compatible")
)

PARAGRAPH, HEADING, SPAN = TEXT + "p", TEXT + "h", TEXT + "span"
TEXT_STYLE = TEXT + "style-name"
ANNOTATION, ANNOTATION_END, ANNOTATION_NAME = (
    OFFICE + "annotation",
    OFFICE + "annotation-end",
    OFFICE + "name",
)
GRID, COLUMN, ROW = TABLE + "table", TABLE + "table-column", TABLE + "table-row"
CELL, COVERED_CELL = TABLE + "table-cell", TABLE + "covered-table-cell"
TABLE_NAME, TABLE_STYLE = TABLE + "name", TABLE + "style-name"
REPEATED_ROWS, REPEATED_COLUMNS = TABLE + "number-rows-repeated", TABLE + "number-columns-repeated"
