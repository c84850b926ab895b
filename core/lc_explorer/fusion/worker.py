"""What runs in a worker process. Nothing here imports the solvers, so workers start quickly."""

import sys
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from types import ModuleType

from lc_explorer.fusion.network import Network
from lc_explorer.fusion.protocols import Protocol, Route, sample

_UNUSED = ("optgraphstate.visualization", "optgraphstate.utils", "scipy.signal")


@cache
def start() -> None:
    """Import OptGraphState without its plots and statistics, which take most of the time.

    This leaves the process unfit for other work.
    """
    sys.modules.update({name: ModuleType(name) for name in _UNUSED})
    sys.modules["matplotlib"] = None  # type: ignore[assignment]  # igraph then does without
    import_module("optgraphstate")


def sample_all(protocol: Protocol, draws: Sequence[tuple[Route, str]]) -> list[Network]:
    """One network for each route and seed."""
    start()
    return [sample(protocol, route, seed) for route, seed in draws]
