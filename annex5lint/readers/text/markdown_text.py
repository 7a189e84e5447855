"""The text between Markdown's markup, in which site generators have markup of their own."""

from collections.abc import Iterable
from string import punctuation

from annex5lint.document import Span
from annex5lint.readers.text.builder import RAISED, Builder
from annex5lint.readers.text.constraints import Constraint
from annex5lint.readers.text.markdown_extensions import Extension, inline_extensions


class TextReader:
    """Takes the text of `stretches` in the order of the source."""

    def __init__(self, builder: Builder, stretches: Iterable[Span]) -> None:
        self._builder = builder
        self._text = builder.source.text
        found = [extension for stretch in stretches for extension in inline_extensions(self._text, *stretch)]
        # Last first, so that the next one is popped off the end. The bottom one is never reached.
        beyond = len(self._text) + 1
        self._extensions = [Extension(beyond, beyond, ""), *reversed(found)]
        # An extension can reach over several events.
        self.read_up_to = 0

    def spans(self, offset: int) -> bool:
        """Whether an extension that is yet to be read reaches across this place."""
        return any(start < offset < end for start, end, _ in self._extensions)

    def is_as_written(self, start: int, end: int) -> bool:
        is_clear = self.read_up_to <= start and end <= self._extensions[-1].start
        return is_clear and self._text[start - 1] != "\\"

    def add(self, start: int, end: int) -> None:
        if self.is_as_written(start, end) or self._builder.kind == "code":
            self._builder.add(self._text[start:end], start, end)
            self.read_up_to = end
        elif end > self.read_up_to:
            self._add_with_extensions(max(start, self.read_up_to), end)

    def _add_with_extensions(self, start: int, end: int) -> None:
        extensions = self._extensions
        is_escape = (
            start > self.read_up_to and self._text[start - 1] == "\\" and self._text[start] in punctuation
        )
        while extensions[-1].start < start - is_escape:  # Inside code or a tag, where it means nothing.
            extensions.pop()
        if is_escape and extensions[-1].start > start:
            self._builder.add(self._text[start], start - 1, start + 1)
            start += 1
        while extensions[-1].start < end:
            extension = extensions.pop()
            self._builder.add_source(start, extension.start)
            self._add_extension(extension)
            start = extension.end
        self._builder.add_source(start, end)
        self.read_up_to = max(start, end)

    def _add_extension(self, extension: Extension) -> None:
        builder = self._builder
        start, end, kind = extension
        if kind == "superscript":
            builder.open_inline(kind, start, RAISED)
            builder.add_source(start + 1, end - 1)
            builder.close(kind, end)
        elif kind == "comment":
            builder.add_comment(self._text[start:end].strip("{/*#}"), start, end)
        elif kind == "wiki":
            self._add_wiki_link(start, end)
        elif kind != "attributes":
            builder.add_opaque(start, end)

    def _add_wiki_link(self, start: int, end: int) -> None:
        """Its label is not fixed either, since some wikis put the target after the bar."""
        builder = self._builder
        if self._text[start - 1 : start] == "!":
            builder.add_opaque(start, end)
        else:
            builder.source.constraints.add(Constraint.link_name(start + 2, end - 2))
            builder.add_source(max(start + 2, self._text.rfind("|", start, end) + 1), end - 2)
