"""Tell the title and the header of a list from its first rows of data."""

import re
from collections import Counter
from collections.abc import Sequence

from lc_explorer.formats.rows.cells import MAX_TITLE_ROWS, Row, all_numbers, filled, is_number

_SOURCES = "source|src|from|start|origin|tail|head|control|parent|sender|von|quelle|van|bron|origen"
_TARGETS = (
    "target|tgt|trg|dst|dest|destination|sink|to|end|head|tail|child|receiver"
    "|nach|ziel|naar|doel|destino|cible"
)
_KINDS = "node|vertex|vert|qubit|end|endpoint|endnodes|knoten|col|column|var|name|id|site|city"
_AFFIX = "(?:node|vertex|qubit|station|id|name|label|index)*"
_SOURCE = re.compile(f"{_AFFIX}(?:{_SOURCES}){_AFFIX}")
_TARGET = re.compile(f"{_AFFIX}(?:{_TARGETS}){_AFFIX}")
_ENDINGS = {"12", "01", "ab", "ij", "uv", "xy"}
WEIGHT_NAME = re.compile(
    r"w$|wt|(?:edge)?(?:weight|cost|dist|length|value)|gewicht|kosten|poids|peso|coût|afstand"
)
_PROSE = re.compile(
    r"(?i)\b(?:graphs?|edges?|lists?|edgelist|adjacency|matrix|network|couplings?|connections"
    r"|links|table|figure|fig|example|data|title|weights|vertices|nodes|qubits|order|export(?:ed)?"
    r"|generated|created|report|sheet|the|of|my|for|with)\b|:$|^\w+ ?="
)


def bare(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def is_prose(cells: list[str]) -> bool:
    return bool(_PROSE.search(" ".join(cells[:50])))


def named_ends(rows: Sequence[Row]) -> tuple[int, int, int] | None:
    """The row whose cells name the two ends of an edge, and the columns of those two."""
    for position, (_, cells) in enumerate(rows[:MAX_TITLE_ROWS]):
        names = list(map(bare, cells[:50]))
        sources = [column for column, name in enumerate(names) if _SOURCE.fullmatch(name)]
        targets = [column for column, name in enumerate(names) if _TARGET.fullmatch(name)]
        sure = [(u, v) for u in sources for v in targets if u != v]
        likely = [(u, u + 1) for u in range(len(names) - 1) if _are_twins(*names[u : u + 2])]
        sure += [(u, v) for u, v in likely if any(map(WEIGHT_NAME.match, names[v + 1 :]))]
        if not sure and not likely:
            continue
        later = {cell for _, others in rows[position + 1 :] if others != cells for cell in others}
        if any(_is_edge(others, {*later, *cells}) for _, others in rows[:position]):
            return None
        if sure:
            earlier = [filled(others) for _, others in rows[:position]]
            is_vertex = any(len(row) == 2 and set(row) & set(cells) for row in earlier)
            return None if is_vertex else (position, *sure[0])
        for u, v in likely:
            if later and later.isdisjoint(cells[u : v + 1]) and _stands_out(names, u, later):
                return position, u, v
    return None


def count_headings(rows: Sequence[Row]) -> int:
    """How many of the first rows are titles, or headers whose names mean nothing to us."""
    uses = Counter(cell for _, cells in rows for cell in set(cells))
    pairs = [filled(cells)[:2] for _, cells in rows]
    numeric = list(map(all_numbers, pairs))
    for position, (number, cells) in enumerate(rows[: min(MAX_TITLE_ROWS, len(rows) - 1)]):
        cells = filled(cells)
        words = [cell for cell in cells if not is_number(cell)]
        prose = is_prose(cells)
        if all_numbers(cells[:2]) and (len(words) < 2 or not prose):
            return position
        if any(uses[word] > 1 for word in words[:2]) and not (prose and cells[2:]):
            return position
        later = [filled(others) for _, others in rows[position + 1 : position + 200]]
        if 2 * sum(numeric[position + 1 :]) >= len(rows) - position - 1:
            if len(cells) == 2 and any(uses[cell] > 1 for cell in cells) and not prose:
                return position
        elif not (
            (prose and (len(words) == len(cells) or len(cells) != 2 or position == 0))
            or (len(cells) == 1 and " " in cells[0])
            or _is_above_numbers(cells, later)
            or _is_above_short_names(words, later)
            or _is_set_apart(number, rows[position + 1 :])
        ) or (len(cells) == 2 and any(uses[cell] > 1 for cell in cells) and not prose):
            return position
    return min(MAX_TITLE_ROWS, max(0, len(rows) - 1))


def _are_twins(first: str, second: str) -> bool:
    """Such as "u" and "v", or "node1" and "node2"."""
    return (
        first[-1:] + second[-1:] in _ENDINGS
        and first[:-1] == second[:-1]
        and bool(re.fullmatch(f"(?:{_KINDS}|[nqvx])?", first[:-1]))
        and not first.isdigit()
    )


def _stands_out(names: list[str], column: int, later: set[str]) -> bool:
    """Whether twin names are unlike the labels below them."""
    stem = names[column][:-1]
    alike = (
        f"{stem}(?:\\d+|[a-z])" if stem else {"u": "[tw]", "i": "[hk]"}.get(names[column], "[a-z]")
    )
    return not any(re.fullmatch(alike, bare(cell)) for cell in later)


def _is_edge(cells: list[str], known: set[str]) -> bool:
    ends = filled(cells)[:2]
    return len(ends) == 2 and (all_numbers(ends) or known.issuperset(ends))


def _is_above_numbers(cells: list[str], later: list[list[str]]) -> bool:
    """Whether a column has a word here and numbers below."""
    return any(
        not is_number(cell) and all(all_numbers(row[column:][:1] or [""]) for row in later)
        for column, cell in enumerate(cells[:10])
    )


def _is_above_short_names(words: list[str], later: list[list[str]]) -> bool:
    short = re.compile(r"[^\W\d]{0,2}_?\d*|\w+\d").fullmatch
    return (
        len(later) > 1
        and all(len(word) > 3 and not short(word) for word in words)
        and all(short(cell) for row in later for cell in row[:2])
    )


def _is_set_apart(number: int, later: Sequence[Row]) -> bool:
    """Whether a blank line follows, and the next lines have none between them."""
    return len(later) > 1 and later[0][0] > number + 1 and later[1][0] == later[0][0] + 1
