import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lc_explorer.errors import InputError
from lc_explorer.fusion.cost import Polynomial, plain_number
from lc_explorer.fusion.network import Fusion, Network, side_by_side

polynomials = st.lists(st.integers(0, 6), min_size=1, max_size=5).map(Polynomial.of_depths)


def costs(network, p):
    return tuple(each.at(p) for each in network.cost)


def test_joining_two_pieces_and_fusing_within_one_follow_the_cost_model():
    joined = Network(("I",) * 6, (Fusion(1, 1, 4),), ())
    closed = Network(("I",) * 6, (Fusion(1, 1, 4), Fusion(2, 2, 5)), ())
    assert costs(joined, 0.25) == (8, 4)
    assert costs(closed, 0.25) == (32, 20)
    assert costs(side_by_side([joined, closed]), 0.25) == (40, 24)


@pytest.mark.parametrize("p", [0, -0.5, 1.01, math.nan, math.inf])
def test_a_probability_outside_the_range_is_refused(p):
    with pytest.raises(InputError, match="above 0 and at most 1"):
        Polynomial((1,)).at(p)


def test_huge_costs_stay_finite():
    deep = Polynomial.of_depths([5_000])
    assert plain_number(deep.at(1e-300)) == Decimal("1e1500000")
    assert deep.log10([1e-300]) == pytest.approx([1_500_000])


@given(polynomials, st.floats(0.01, 1))
def test_logarithms_agree_with_exact_values(polynomial, p):
    assert 10 ** polynomial.log10([p])[0] == pytest.approx(float(polynomial.at(p)))


@given(polynomials, polynomials)
def test_a_polynomial_that_is_never_above_another_is_not_above_it_anywhere(first, second):
    grid = np.linspace(0.01, 1, 50)
    assert first.never_above(first + second)
    assert not first.never_above(second) or (first.log10(grid) <= second.log10(grid) + 1e-9).all()
