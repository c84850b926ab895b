"""`lc-explorer fusion`: what each protocol spends on G+L, and the circuit of Commute-LC."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from lc_explorer.cli import console
from lc_explorer.errors import InputError
from lc_explorer.fusion import effort
from lc_explorer.fusion.circuit import VERIFIED, verified_circuit
from lc_explorer.fusion.cost import check_probability, plain_number, readable
from lc_explorer.fusion.protocols import Protocol
from lc_explorer.fusion.repeaters import without_leaves
from lc_explorer.graph.value import Graph
from lc_explorer.runtime.control import Control
from lc_explorer.solvers.settings import check_positive

if TYPE_CHECKING:
    from lc_explorer.fusion.comparison import Comparison

_DEFAULT_P = 0.5
_MAX_JSON_DIGITS = 4_000  # Python's own JSON reader refuses integers not much longer


def register(subcommands: console.Subcommands) -> None:
    parser = subcommands.add_parser(
        "fusion",
        help="compare the fusion costs of a repeater state",
        description="Cost G+L, the central graph G with a leaf on each vertex, four ways.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the central graph G; - reads standard input")
    add("--p", type=float, action="append", help="fusion success probability; may be repeated")
    add("--samples", type=int, metavar="N", help="fusion networks to draw for each protocol")
    add("--seed", type=int, default=0, metavar="N")
    add("--time-limit", type=float, metavar="S", help="stop sampling after so many seconds")
    add("--strip-leaves", action="store_true", help="FILE holds G+L: remove the leaves first")
    add("--circuit", type=Path, metavar="OUT.stim", help="write Commute-LC for the first p")
    add("--format", metavar="F", help="the file's format, where it is not recognised")
    add("--json", action="store_true", help="print one line of JSON for each graph")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    probabilities = arguments.p or [_DEFAULT_P]
    for p in probabilities:
        check_probability(p)
    check_positive("time limit", arguments.time_limit)
    readings = console.load_graphs(arguments.file, format=arguments.format)
    graphs = [_central(reading.graph, strip=arguments.strip_leaves) for reading in readings]
    if arguments.circuit:
        _check_circuit_path(arguments.circuit, len(graphs))
    for graph in graphs:
        comparison = console.run_job(
            partial(_compare, graph, arguments), time_limit=arguments.time_limit
        )
        if arguments.json:
            console.print_json(_record(comparison, probabilities))
        else:
            print(_report(comparison, probabilities), flush=True)
        if arguments.circuit:
            _write_circuit(arguments.circuit, comparison, probabilities[0])
        if console.interrupted.is_set():
            break


def _central(graph: Graph, *, strip: bool) -> Graph:
    stripped = without_leaves(graph)
    if strip:
        if stripped is None:
            raise InputError("There are no leaves to strip: not every central vertex has one.")
        graph = stripped
    elif stripped is not None:
        console.notice(
            "Each central vertex has a leaf already. If this is G+L, use --strip-leaves."
        )
    effort.check_graph(graph)
    return graph


def _compare(
    graph: Graph, arguments: argparse.Namespace, control: Control[Comparison]
) -> Comparison:
    from lc_explorer.fusion.sampling import compare  # loads Numba

    return compare(graph, samples=arguments.samples, seed=arguments.seed, control=control)


def _record(comparison: Comparison, probabilities: Sequence[float]) -> dict[str, object]:
    record: dict[str, object] = {"vertices": comparison.central.labels, "p": probabilities}
    for protocol in Protocol:
        costs = [comparison.cost(protocol, p) for p in probabilities]
        pairs = list(zip(costs, probabilities, strict=True))
        record[protocol.key] = {
            "resource_states": [_json_number(cost.resource_states.at(p)) for cost, p in pairs],
            "fusions": [_json_number(cost.fusions.at(p)) for cost, p in pairs],
        }
    sparse = comparison.plan(Protocol.COMMUTE_LC, probabilities[0]).route.sparse
    return record | {
        "saving": [_json_number(comparison.saving(p)) for p in probabilities],
        "sparse_edges": sparse.labelled_edges(),
        "samples": comparison.samples,
        "seed": comparison.seed,
    }


def _json_number(value: Decimal) -> float | str:
    """Readers turn 1e400 into infinity, so past the floats come integers, and then text."""
    if isinstance(number := plain_number(value), float):
        return number
    return int(value) if value.adjusted() < _MAX_JSON_DIGITS else f"{value:.15e}"


def _report(comparison: Comparison, probabilities: Sequence[float]) -> str:
    lines = [comparison.summary(probabilities[0])]
    for p in probabilities:
        lines += ["", comparison.sentence(p), comparison.photon_sentence(p)]
        lines.append(_table_line("", "Resource states", "Fusions"))
        for protocol in Protocol:
            counts = (readable(each.at(p)) for each in comparison.cost(protocol, p))
            lines.append(_table_line(protocol.value, *counts))
    return "\n".join(lines)


def _table_line(name: str, *counts: str) -> str:
    return f"  {name:<16}" + "".join(f"{count:>17}" for count in counts)


def _check_circuit_path(path: Path, graph_count: int) -> None:
    """Before the sampling, which would be lost."""
    if graph_count > 1:
        raise InputError(f"--circuit needs a file with one graph; this one has {graph_count}.")
    if path.is_dir():
        raise InputError(f"Cannot write {path}: it is a folder.")
    if not path.parent.is_dir():
        raise InputError(f"Cannot write {path}: there is no folder {path.parent}.")


def _write_circuit(path: Path, comparison: Comparison, p: float) -> None:
    text = verified_circuit(comparison.plan(Protocol.COMMUTE_LC, p).network, comparison.central)
    try:
        path.write_text(text)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from error
    console.notice(f"Wrote {path}. {VERIFIED}")
