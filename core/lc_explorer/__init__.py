"""LC Explorer: quantum graph states under local complementation.

The public names load on first use, so that worker processes and `--help` start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from lc_explorer.errors import ExplorerError, InputError

if TYPE_CHECKING:
    from lc_explorer.api.compare import Equivalence, VertexMinor, equivalent, vertex_minor
    from lc_explorer.api.files import (
        FileGraph,
        preparation_circuit,
        read_graphs,
        read_weights,
        write_graph,
    )
    from lc_explorer.api.fusion import FusionComparison, FusionCost, compare_fusion, sample_grgs
    from lc_explorer.api.minimize import Minimization, minimize
    from lc_explorer.api.orbit import Orbit, orbit

__all__ = [
    "Equivalence",
    "ExplorerError",
    "FileGraph",
    "FusionComparison",
    "FusionCost",
    "InputError",
    "Minimization",
    "Orbit",
    "VertexMinor",
    "compare_fusion",
    "equivalent",
    "minimize",
    "orbit",
    "preparation_circuit",
    "read_graphs",
    "read_weights",
    "sample_grgs",
    "vertex_minor",
    "write_graph",
]

_MODULES = ("api.files", "api.minimize", "api.fusion", "api.compare", "api.orbit")
"""Where the public names are defined."""


def __getattr__(name: str) -> object:
    if name in __all__:
        for path in _MODULES:
            if hasattr(module := import_module(f"{__name__}.{path}"), name):
                return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
