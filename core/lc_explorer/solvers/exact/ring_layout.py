"""The order and the shares of a ring. They steer the search, and no proof rests on them."""

import numpy as np

from lc_explorer.graph.value import Graph
from lc_explorer.solvers.exact.model import Floats, Integers

BETA = 2.5
CLIP = 1


def ring_order(graph: Graph) -> Integers:
    size = len(graph)
    adjacent = graph.matrix().astype(np.float64)
    degrees = adjacent.sum(axis=1)
    pull = -degrees / 2
    recent = np.zeros(size)
    order = np.empty(size, dtype=np.int64)
    for place in range(size):
        order[place] = vertex = (pull + recent + 10 * (recent > 0)).argmax()
        pull += adjacent[vertex]
        pull[vertex] = -np.inf
        recent = 0.8 * recent + adjacent[vertex]
    return order


def first_shares(ticks: list[Floats], present: Floats, edge_ticks: float) -> Floats:
    """Halfway between what each qubit pays now and a soft minimum of what it could pay."""
    softness = edge_ticks / 2
    soft = np.array([-softness * np.log(np.exp(own / -softness).sum()) for own in ticks])
    return (present + soft) / 2


def balanced(shares: Floats, nodes: Floats, edge_ticks: float) -> Floats:
    size = len(shares)
    places = np.arange(size)
    runs = np.zeros((size, size))
    runs[places[:, None], (places[:, None] + places + 1) % size] = nodes
    np.fill_diagonal(runs, 0)
    runs += runs.sum() / size**2 / 100 + 1e-9
    scale = np.ones(size)
    for _ in range(10):
        scale = np.sqrt(scale * np.sqrt(runs @ scale / (1 / scale @ runs)))
    shift = (np.log(scale) / BETA).clip(-CLIP, CLIP) * edge_ticks
    return shares + np.roll(shift, -1) - shift
