"""OpenQASM 2."""

from collections.abc import Sequence
from functools import cache

from lc_explorer.formats.circuit import label_comments
from lc_explorer.graph.cliffords import then
from lc_explorer.graph.layers import cz_layers
from lc_explorer.graph.value import Graph

# Gates of the original qelib1.inc, which every OpenQASM 2 reader knows.
_BASIC = {"h": "H", "s": "S", "sdg": "S_DAG", "x": "X", "y": "Y", "z": "Z"}


def write_qasm(graph: Graph, gates: Sequence[str] | None = None) -> bytes:
    """A circuit that prepares the graph state in parallel layers, then does one gate a qubit."""
    lines = ["OPENQASM 2.0;", 'include "qelib1.inc";', *label_comments(graph, "//")]
    if len(graph):
        lines += [f"qreg q[{len(graph)}];", "h q;"]
    for layer in cz_layers(graph):
        lines += ["barrier q;", *(f"cz q[{u}],q[{v}];" for u, v in layer)]
    local = [f"{step} q[{q}];" for q, gate in enumerate(gates or ()) for step in _spellings()[gate]]
    if local:
        lines += ["barrier q;", *local]
    return "\n".join([*lines, ""]).encode()


@cache
def _spellings() -> dict[str, tuple[str, ...]]:
    """Each single-qubit Clifford gate as a shortest run of basic gates."""
    spellings: dict[str, tuple[str, ...]] = {"I": ()}
    reached = ["I"]
    for gate in reached:
        for step, basic in _BASIC.items():
            if (product := then(gate, basic)) not in spellings:
                spellings[product] = (*spellings[gate], step)
                reached.append(product)
    return spellings
