"""The one way in."""

import re
from dataclasses import dataclass

import numpy as np

from lc_explorer.errors import InputError
from lc_explorer.formats.graph6 import from_graph6
from lc_explorer.formats.reading import TITLES, Reading
from lc_explorer.graph.value import Graph


@dataclass(frozen=True)
class Reader:
    title: str


READERS = {key: Reader(title) for key, title in TITLES.items()}


def read_graphs(data: bytes | str, *, format: str | None = None) -> list[Reading]:
    """Every graph in a file, whose format is found from its content unless given."""
    text = data if isinstance(data, str) else data.decode("utf-8-sig", errors="replace")
    rows = [cells for line in text.splitlines() if (cells := re.findall(r"[^\s,;]+", line))]
    if not rows:
        raise InputError("The file holds no graph.")
    square = all(len(row) == len(rows) and set(row) <= {"0", "1"} for row in rows)
    if format == "graph6" or (format is None and all(len(row) == 1 for row in rows)):
        return [Reading(from_graph6(row[0]), "graph6") for row in rows]
    if square and format != "edge-list":
        return [Reading(Graph.from_matrix(np.array(rows) == "1"), "matrix")]
    index: dict[str, int] = {}
    edges = []
    for number, row in enumerate(rows, 1):
        ends = [index.setdefault(label, len(index)) for label in row]
        if len(ends) > 2:
            raise InputError(f"Line {number} has {len(ends)} entries, but an edge has two.")
        if len(ends) == 2:
            edges.append((ends[0], ends[1]))
    return [Reading(Graph.from_edges(index, edges), "edge-list")]
