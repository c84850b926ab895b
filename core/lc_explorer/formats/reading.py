"""What a reader returns."""

from dataclasses import dataclass

from lc_explorer.graph.cliffords import LocalGates
from lc_explorer.graph.value import Graph

TITLES = {"edge-list": "edge list", "matrix": "adjacency matrix", "graph6": "graph6"}


@dataclass(frozen=True)
class Reading:
    graph: Graph
    format: str
    name: str = ""
    notes: tuple[str, ...] = ()
    gates: LocalGates | None = None

    def summary(self) -> str:
        return f"{TITLES[self.format]}, {len(self.graph)} vertices, {self.graph.edge_count} edges"
