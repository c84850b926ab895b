"""Linear algebra over GF(2), with vectors as the bits of integers."""

from collections.abc import Iterable, Iterator

Basis = tuple[int, ...]
"""Reduced row echelon form, in ascending order: one span has exactly one such basis."""


def rank(vectors: Iterable[int]) -> int:
    """The dimension of the span.

    >>> rank([0b011, 0b110, 0b101])
    2
    """
    echelon = Echelon()
    return sum(map(echelon.add, vectors))


def span(vectors: Iterable[int]) -> list[int]:
    """Every sum of some of the vectors, starting with the empty sum."""
    sums = [0]
    for vector in vectors:
        sums += [total ^ vector for total in sums]
    return sums


def extended(basis: Basis, vector: int) -> Basis:
    """The basis of the span of `basis` and a vector outside it.

    >>> [bin(row) for row in extended((0b110,), 0b101)]
    ['0b11', '0b101']
    """
    # Adding a row makes a vector smaller exactly when it clears that row's leading bit.
    for row in basis:
        if vector ^ row < vector:
            vector ^= row
    rows = [row ^ vector if row ^ vector < row else row for row in basis]
    return tuple(sorted([*rows, vector]))


class Echelon:
    """Independent vectors with distinct leading bits.

    Read as equations, bit 0 is the right-hand side and each higher bit is an unknown.
    """

    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self._by_length: dict[int, int] = {}
        for vector in vectors:
            self.add(vector)

    def __iter__(self) -> Iterator[int]:
        return iter(sorted(self._by_length.values()))

    def add(self, vector: int) -> bool:
        """Add a vector, and say whether it was outside the span."""
        rows = self._by_length
        while row := rows.get(vector.bit_length()):
            vector ^= row
        if vector:
            rows[vector.bit_length()] = vector
        return bool(vector)

    def joined(self, vectors: Iterable[int]) -> "Echelon":
        """A copy with more vectors."""
        larger = Echelon()
        larger._by_length = self._by_length.copy()
        for vector in vectors:
            larger.add(vector)
        return larger

    @property
    def solvable(self) -> bool:
        """False once the equations add up to 0 = 1."""
        return 1 not in self._by_length

    def solution(self) -> int:
        """The solution that leaves unknowns at zero where it can, lowest first. Bit 0 is set."""
        values = 1
        for row in self:
            values |= ((row & values).bit_count() & 1) << (row.bit_length() - 1)
        return values
