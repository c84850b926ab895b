"""The formats in which a graph can be saved."""

from collections.abc import Callable
from dataclasses import dataclass

from lc_explorer.formats.graph6 import to_graph6
from lc_explorer.graph.value import Graph


@dataclass(frozen=True)
class Writer:
    title: str
    extension: str
    """Without the dot."""
    mime: str
    write: Callable[[Graph], bytes]


WRITERS = {
    "graph6": Writer("graph6", "g6", "text/plain", lambda graph: f"{to_graph6(graph)}\n".encode()),
}
