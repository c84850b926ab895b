"""Weight files: a matrix, or rows of u, v, weight."""

import re
from collections.abc import Sequence

import numpy as np

from lc_explorer.errors import InputError
from lc_explorer.formats.table import write_csv
from lc_explorer.graph.weights import DEFAULT_WEIGHT, Weights


def read_weights(
    data: bytes | str, labels: Sequence[str], *, default: float = DEFAULT_WEIGHT
) -> tuple[Weights, tuple[str, ...]]:
    """The weights of a graph with these labels, and notes on what was adjusted."""
    text = data if isinstance(data, str) else data.decode("utf-8-sig", errors="replace")
    rows = [cells for line in text.splitlines() if (cells := re.findall(r"[^\s,;]+", line))]
    costs = np.full((len(labels), len(labels)), default)
    try:
        if rows and rows[0][-1] != "weight" and len(rows) == len(rows[0]) == len(labels):
            return Weights.from_matrix(labels, np.array(rows, dtype=float)), ()
        for u, v, weight in rows:
            if weight != "weight":
                ends = labels.index(u), labels.index(v)
                costs[ends] = costs[ends[::-1]] = float(weight)
    except ValueError as error:
        raise InputError(f"The weights cannot be read: {error}") from error
    return Weights.from_matrix(labels, costs), ()


def write_weights(weights: Weights) -> bytes:
    """One row of u, v, weight for each pair."""
    labels, costs = weights.labels, weights.matrix.tolist()
    pairs = ((u, v) for u in range(len(labels)) for v in range(u + 1, len(labels)))
    return write_csv(["u", "v", "weight"], ((labels[u], labels[v], costs[u][v]) for u, v in pairs))
