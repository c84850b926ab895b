"""Graphs up to isomorphism."""

import numpy as np
from numpy.typing import NDArray

from lc_explorer.solvers.orbit.flat import flat_matrix


class Shapes:
    """Picks one flat graph to stand for all that are isomorphic to it: the first one seen.

    Canonical forms are slow, so only graphs whose degrees look alike are given one.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._degree_codes = np.random.default_rng(0).integers(0, 2**40, size)
        self._first_by_look: dict[int, int] = {}
        self._first_by_form: dict[bytes, int] = {}
        self._with_form: set[int] = set()

    def representative(self, flat: int) -> int:
        matrix = flat_matrix(flat, self._size)
        neighbourhoods = matrix @ self._degree_codes[matrix.sum(axis=1)]
        first = self._first_by_look.setdefault(hash(np.sort(neighbourhoods).tobytes()), flat)
        if first == flat:
            return flat
        if first not in self._with_form:
            self._with_form.add(first)
            self._first_by_form[_canonical_form(flat_matrix(first, self._size))] = first
        return self._first_by_form.setdefault(_canonical_form(matrix), flat)


def _canonical_form(matrix: NDArray[np.bool_]) -> bytes:
    import igraph

    edges = np.argwhere(np.triu(matrix)).tolist()
    order = igraph.Graph(len(matrix), edges).canonical_permutation()
    return np.packbits(matrix[order][:, order]).tobytes()
