"""What the commands that take two files share."""

from lc_explorer.cli.console import load_graphs
from lc_explorer.errors import InputError
from lc_explorer.graph.value import Graph


def load_pairs(first_path: str, second_path: str) -> list[tuple[Graph, Graph]]:
    """The graphs of two files side by side. A file's only graph goes with each of the other's."""
    if first_path == second_path == "-":
        raise InputError("Only one of the two graphs can come from standard input.")
    firsts, seconds = (
        [reading.graph for reading in load_graphs(path)] for path in (first_path, second_path)
    )
    if 1 in (len(firsts), len(seconds)):
        return [(first, second) for first in firsts for second in seconds]
    if len(firsts) != len(seconds):
        raise InputError(
            f"{first_path} has {len(firsts):,} graphs and {second_path} has {len(seconds):,}; "
            "give the same number in both, or one graph in either."
        )
    return list(zip(firsts, seconds, strict=True))
