"""XML, read without fetching or expanding anything, and text made safe for it."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.parsers.expat import XMLParserType

from lc_explorer.errors import InputError
from lc_explorer.formats.limits import check_depth

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CHUNK = 1 << 18


def xml_text(text: str) -> str:
    r"""Text for an element or a quoted attribute. What XML cannot hold is spelled out.

    >>> xml_text('<b>"\x00')
    '&lt;b&gt;&quot;\\x00'
    """
    spelled = _FORBIDDEN.sub(lambda match: ascii(match[0])[1:-1], text)
    return re.sub("[\t\n\r]", lambda match: f"&#{ord(match[0])};", html.escape(spelled))


class Tag(NamedTuple):
    """The start of an element, or its end, which comes with the text inside."""

    name: str
    """Without its namespace, after a slash for an end."""
    attributes: dict[str, str]
    line: int
    text: str = ""

    def need(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise InputError(f"Line {self.line}: <{self.name}> lacks its '{attribute}'.")
        return self.attributes[attribute]


def tags(text: str) -> Iterator[Tag]:
    """The tags of a document, a few at a time, so that no tree is kept."""
    from defusedxml import DefusedXmlException, ElementTree

    collector = _Collector()
    parser = ElementTree.XMLParser(target=collector)
    collector.expat = parser.parser
    # XML allows nothing before its declaration, but pasted text often starts with a blank line.
    start = len(text[:_CHUNK]) - len(text[:_CHUNK].lstrip())
    collector.skipped_lines = text.count("\n", 0, start)
    try:
        for offset in range(start, len(text), _CHUNK):
            parser.feed(text[offset : offset + _CHUNK])
            yield from collector.take()
        parser.close()
    except DefusedXmlException as error:
        raise InputError("The XML defines entities, which are never expanded.") from error
    except ElementTree.ParseError as error:
        line = error.position[0] + collector.skipped_lines
        cause = str(error).partition(":")[0][:80]
        raise InputError(f"Line {line} is not valid XML: {cause}.") from error
    except UnicodeError as error:
        raise InputError("The XML is not valid Unicode.") from error
    yield from collector.take()


class _Collector:
    expat: XMLParserType

    def __init__(self) -> None:
        self.skipped_lines = 0
        self._tags: list[Tag] = []
        self._open: list[tuple[Tag, list[str]]] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        line = self.expat.CurrentLineNumber + self.skipped_lines
        tag = Tag(name.rpartition("}")[2], attributes, line)
        self._tags.append(tag)
        self._open.append((tag, []))
        check_depth(len(self._open))

    def data(self, text: str) -> None:
        if not text.isspace():
            self._open[-1][1].append(text)

    def end(self, _name: str) -> None:
        tag, text = self._open.pop()
        self._tags.append(Tag(f"/{tag.name}", tag.attributes, tag.line, "".join(text)))

    def take(self) -> list[Tag]:
        taken, self._tags = self._tags, []
        return taken
