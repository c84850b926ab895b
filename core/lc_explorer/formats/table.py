"""CSV that is safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable

# Text that a spreadsheet would run as a formula, or rewrite as a number or a date.
_NOT_KEPT = re.compile(
    r"'*(?:(?!-[\d.]+(?:e[-+]?\d+)?\Z)\s*[-+=@].+|0\d+|\d\d?[-/]\d\d?)", re.DOTALL
)


def csv_cell(value: object) -> object:
    """A value as a spreadsheet will keep it: text at risk gets a leading apostrophe.

    >>> [csv_cell(value) for value in ("=1+1", "007", "Delft", "-1", -2.5)]
    ["'=1+1", "'007", 'Delft', '-1', -2.5]
    """
    return f"'{value}" if isinstance(value, str) and _NOT_KEPT.fullmatch(value) else value


def write_csv(header: Iterable[object], rows: Iterable[Iterable[object]]) -> bytes:
    """A table in UTF-8. Excel needs a byte-order mark for anything beyond ASCII."""
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(map(csv_cell, header))
    writer.writerows(map(csv_cell, row) for row in rows)
    text = file.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
