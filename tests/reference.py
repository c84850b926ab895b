"""Answer keys that sit beside the repository, in ../shared/data, where that exists."""

import csv
from pathlib import Path

import networkx as nx
import pytest

from lc_explorer.graph.value import Graph

_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def reference_path(name):
    if not _DATA.is_dir():
        pytest.skip("the answer keys in ../shared/data are not beside this checkout")
    return _DATA / name


def reference_rows(name):
    with reference_path(name).open(newline="") as file:
        return list(csv.DictReader(file))


def from_graph6(text):
    return Graph.from_networkx(nx.from_graph6_bytes(text.strip().encode()))
