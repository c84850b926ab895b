"""Weight files: a matrix, or rows of u, v, weight."""

import math
import re
from collections.abc import Sequence
from itertools import chain, combinations

import numpy as np
from numpy.typing import NDArray

from lc_explorer.errors import InputError
from lc_explorer.formats.decoding import decoded, unpacked
from lc_explorer.formats.detection import SAMPLE_LENGTH
from lc_explorer.formats.literals.values import literal_start, weight_table
from lc_explorer.formats.rows.archives import binary_tables
from lc_explorer.formats.rows.cells import Row, Table, filled, is_number, trimmed, whole
from lc_explorer.formats.rows.columns import Body, end_columns, find_body
from lc_explorer.formats.rows.decimals import number_reader
from lc_explorer.formats.rows.grid import BLANKS, Grid, find_grid, is_entry, shape_error
from lc_explorer.formats.rows.headings import WEIGHT_NAME, bare
from lc_explorer.formats.rows.matrix import MIRRORED, is_triangular
from lc_explorer.formats.rows.shapes import join_column_blocks
from lc_explorer.formats.rows.splitting import text_table
from lc_explorer.formats.table import write_labelled_csv
from lc_explorer.formats.wording import counted, listed, quoted
from lc_explorer.graph.value import numbered
from lc_explorer.graph.weights import DEFAULT_WEIGHT, Weights

_ATTRIBUTE = re.compile(r"""\{.*?['"](?:weight|cost)['"]: *(?:np\.\w+\()?([^,})]+).*""")

Costs = NDArray[np.float64]
"""In the order of the graph's vertices, with NaN where the file gives nothing."""


def write_weights(weights: Weights) -> bytes:
    """One row of u, v, weight for each pair."""
    labels, costs = weights.labels, weights.matrix.tolist()
    pairs = combinations(range(len(labels)), 2)
    rows = ((labels[u], labels[v], costs[u][v]) for u, v in pairs)
    return write_labelled_csv(["u", "v", "weight"], rows)


def read_weights(
    data: bytes | str, labels: Sequence[str], *, default: float = DEFAULT_WEIGHT
) -> tuple[Weights, tuple[str, ...]]:
    """The weights of a graph with these labels, and notes on what was adjusted or assumed.

    >>> weights, notes = read_weights("a;b;0,5\\nb;c;-2", "abc")
    >>> weights.matrix[0].tolist(), notes[-1]
    ([0.0, 0.5, 1.0], 'The file leaves out 1 pair, which got the default weight 1.')
    """
    table, notes = _table(data)
    if not table.head:
        raise InputError("The file holds no weights.")
    join_column_blocks(table)
    index = {label: vertex for vertex, label in enumerate(labels)}
    grid, body = find_grid(table, table.head), find_body(table)
    if grid and (grid.sure or not _lists_pairs(body, grid, index)):
        costs = _read_grid(table, grid, index, notes)
    elif (
        not body.header
        and body.width > 3
        and all(is_entry(c[1]) for _, c in body.rows if c[1:])
        and body.width >= len(labels) - 1
    ):
        raise shape_error(table, table.head)
    else:
        costs = _read_pairs(table, body, index, notes)
    costs = np.where(np.isnan(costs), costs.T, costs)
    if left_out := int(np.triu(np.isnan(costs), 1).sum()):
        pairs = counted(left_out, "pair")
        notes.append(f"The file leaves out {pairs}, which got the default weight {default:g}.")
    weights = Weights.from_matrix(labels, np.where(np.isnan(costs), default, costs))
    return weights, tuple(dict.fromkeys(notes))


def _table(data: bytes | str) -> tuple[Table, list[str]]:
    if isinstance(data, bytes):
        data = unpacked(data)
        if (tables := binary_tables(data)) is not None:
            sheets = [(name, table) for name, table in tables if table.head] or [("", Table([]))]
            name, table = next((s for s in sheets if WEIGHT_NAME.match(bare(s[0]))), sheets[0])
            return table, [f"Only {quoted(name or 'the first')} was read."] * (len(sheets) > 1)
    text, notes = decoded(data)
    start = literal_start(text[:SAMPLE_LENGTH])
    return text_table(text) if start is None else weight_table(text[start:]), list(notes)


def _lists_pairs(body: Body, grid: Grid, index: dict[str, int]) -> bool:
    """Whether a square table is rows of u, v, weight all the same."""
    fits = len(grid.rows) > 2 and set(grid.labels or ()) == set(index)
    if body.ends or (grid.labels and body.width == 3):
        return not fits and (bool(body.ends) or len(grid.rows) != len(body.rows) or len(index) != 2)
    rows = [filled(cells) for _, cells in body.rows]
    ends = [[index.get(cell, index.get(whole(cell))) for cell in row[:2]] for row in rows]
    if body.width != 3 or grid.ragged:
        return False
    pairs = {frozenset(pair) for pair in ends if None not in pair and len(set(pair)) == 2}
    return len(grid.rows) != len(index) or len(pairs) == len(rows)


def _vertex(label: str, index: dict[str, int], place: str) -> int:
    vertex = index.get(label, index.get(whole(label)))
    if vertex is None:
        raise InputError(
            f"{place}: the graph has no vertex {quoted(label)}; it has {listed(list(index))}."
        )
    return vertex


def _not_a_weight(place: str, u: str, v: str, cell: str) -> InputError:
    found = f"{quoted(cell)}, not a finite number" if cell else "missing"
    return InputError(f"{place}: the weight of ({u}, {v}) is {found}.")


def _read_grid(table: Table, grid: Grid, index: dict[str, int], notes: list[str]) -> Costs:
    names, size = grid.labels or list(index), len(grid.rows)
    if len(names) != size:
        raise InputError(
            f"The weights are {size} × {size}, but the graph has {len(index)} vertices."
        )
    places = [table.place(number) for number, _ in grid.rows]
    order = [_vertex(name, index, place) for name, place in zip(names, places, strict=True)]
    if len(set(order)) < size:
        raise InputError(f"Two rows are both labelled {quoted(max(names, key=names.count))}.")
    if not grid.labels and tuple(names) not in (numbered(size), numbered(size + 1)[1:]):
        notes.append(f"The matrix has no labels, so its rows were taken to be {listed(names)}.")
    texts = dict.fromkeys(chain.from_iterable(cells for _, cells in grid.rows))
    number, remarks = number_reader(texts, table.delimiter)
    values = grid.values(lambda cell: math.nan if cell in BLANKS else _or_infinite(number(cell)))
    if (np.isfinite(values.diagonal()) & (values.diagonal() != 0)).any():
        notes.append("The diagonal was ignored.")
    np.fill_diagonal(values, 0)
    for u, v in np.argwhere(np.isinf(values))[:1]:
        raise _not_a_weight(places[u], names[u], names[v], grid.rows[u][1][v])
    notes += grid.notes + remarks
    if size > 2 and not np.isnan(values).any() and is_triangular(values):
        values += values.T
        notes.append(MIRRORED)
    elif (np.isnan(values) != np.isnan(values.T)).any():
        notes.append("Entries given on one side of the diagonal were mirrored.")
    costs = np.full((len(index), len(index)), np.nan)
    costs[np.ix_(order, order)] = values
    return costs


def _or_infinite(value: float) -> float:
    return math.inf if math.isnan(value) else value


def _read_pairs(table: Table, body: Body, index: dict[str, int], notes: list[str]) -> Costs:
    notes += body.notes
    u, v = end_columns(table, body, leading=True)
    column = _weight_column(table, body, (u, v), notes)
    width = max(len(body.header) or body.width, 3)
    entries = []
    for number, cells in chain(body.rows, table.rest):
        _check_width(table, (number, cells), width)
        cells = cells + [""] * width
        place = table.place(number)
        ends = _vertex(cells[u], index, place), _vertex(cells[v], index, place)
        attribute = _ATTRIBUTE.fullmatch(cells[column])
        entries.append((number, *ends, attribute[1].strip() if attribute else cells[column]))
    read, remarks = number_reader((entry[-1] for entry in entries), table.delimiter)
    notes += remarks
    labels = list(index)
    given: dict[tuple[int, int], tuple[int, float]] = {}
    costs = np.full((len(index), len(index)), np.nan)
    for number, a, b, cell in entries:
        if a == b:
            notes.append("Weights between a vertex and itself were ignored.")
            continue
        if not math.isfinite(weight := read(cell)):
            raise _not_a_weight(table.place(number), labels[a], labels[b], cell)
        earlier, known = given.setdefault((min(a, b), max(a, b)), (number, weight))
        if not math.isclose(known, weight, rel_tol=1e-12):
            raise InputError(
                f"{table.place(number)} gives ({labels[a]}, {labels[b]}) the weight {weight:.12g}, "
                f"but {table.place(earlier).lower()} gave it {known:.12g}; weights are symmetric."
            )
        costs[a, b] = known
    return costs


def _weight_column(table: Table, body: Body, ends: tuple[int, int], notes: list[str]) -> int:
    others = [column for column in range(len(body.header)) if column not in ends]
    named = [column for column in others if WEIGHT_NAME.match(bare(body.header[column]))]
    exact = [column for column in named if bare(body.header[column]) in ("weight", "cost")]
    after = list(range(max(ends) + 1, max(len(body.header) or body.width, max(ends) + 2)))
    numeric = [c for c in after if any(is_number("".join(r[c:][:1])) for _, r in body.rows)]
    choices = exact or named or (numeric if body.header else []) or after
    if len(choices) > 1:
        raise InputError(
            f"{table.place(body.rows[0][0] if body.rows else 1)} has several columns that may hold "
            "the weight. Head one 'weight'; and with decimal commas, separate by semicolons."
        )
    if ignored := filled(body.header[column] for column in others if column != choices[0]):
        notes.append(f"Ignored the columns {listed(ignored)}.")
    return choices[0]


def _check_width(table: Table, row: Row, width: int) -> None:
    found = len(trimmed(row[1]))
    if not 2 <= found <= width:
        raise InputError(
            f"{table.place(row[0])} has {counted(found, 'entry', 'entries')}, but needs u, v and a "
            f"weight.{' With decimal commas, separate by semicolons.' * (found > width)}"
        )
