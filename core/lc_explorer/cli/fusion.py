"""`lc-explorer fusion`: what each protocol spends on G+L, and the circuit of Commute-LC."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from lc_explorer.checks import check_positive
from lc_explorer.cli import console
from lc_explorer.errors import InputError

if TYPE_CHECKING:
    from lc_explorer.fusion.comparison import Comparison
    from lc_explorer.graph.value import Graph
    from lc_explorer.runtime.control import Control

_DEFAULT_P = 0.5


def register(subcommands: console.Subcommands) -> None:
    parser = subcommands.add_parser(
        "fusion",
        help="compare the fusion costs of a repeater state",
        description="Cost G+L, the central graph G with a leaf on each vertex, four ways.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the central graph G; - reads standard input")
    add(
        "--p",
        type=float,
        action="append",
        help="fusion success probability; may be repeated (default: 0.5)",
    )
    add("--samples", type=int, metavar="N", help="fusion networks to draw for each protocol")
    add("--seed", type=int, default=0, metavar="N")
    add("--time-limit", type=float, metavar="S", help="stop sampling after so many seconds")
    add("--strip-leaves", action="store_true", help="FILE holds G+L: remove the leaves first")
    add("--circuit", type=Path, metavar="OUT.stim", help="write Commute-LC for the first p")
    add("--format", metavar="F", help="the file's format, where it is not recognised")
    add("--json", action="store_true", help="print one line of JSON for each graph")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    from lc_explorer.fusion import report
    from lc_explorer.fusion.cost import check_probability

    probabilities = arguments.p or [_DEFAULT_P]
    for p in probabilities:
        check_probability(p)
    check_positive("time limit", arguments.time_limit)
    readings = console.load_graphs(arguments.file, format=arguments.format)
    if arguments.circuit:
        _check_circuit_path(arguments.circuit, len(readings))
    graphs = [_central(reading.graph, strip=arguments.strip_leaves) for reading in readings]
    for graph in graphs:
        comparison = _compare(graph, arguments)
        if arguments.json:
            console.print_json(report.as_record(comparison, probabilities))
        else:
            print(report.as_text(comparison, probabilities), flush=True)
        if arguments.circuit:
            _write_circuit(arguments.circuit, comparison, probabilities[0])
        if console.interrupted.is_set():
            break


def _compare(graph: Graph, arguments: argparse.Namespace) -> Comparison:
    from lc_explorer.fusion.sampling import compare

    def work(control: Control[Comparison]) -> Comparison:
        return compare(graph, samples=arguments.samples, seed=arguments.seed, control=control)

    return console.run_job(work, time_limit=arguments.time_limit)


def _central(graph: Graph, *, strip: bool) -> Graph:
    from lc_explorer.fusion.effort import check_graph
    from lc_explorer.fusion.repeaters import without_leaves

    stripped = without_leaves(graph)
    if strip:
        if stripped is None:
            raise InputError("There are no leaves to strip: not every central vertex has one.")
        graph = stripped
    elif stripped is not None:
        console.notice(
            "Each central vertex has a leaf already. If this is G+L, use --strip-leaves."
        )
    check_graph(graph)
    return graph


def _check_circuit_path(path: Path, graph_count: int) -> None:
    """Before the sampling, which would be lost."""
    if graph_count > 1:
        raise InputError(f"--circuit needs a file with one graph; this one has {graph_count}.")
    if path.is_dir():
        raise InputError(f"Cannot write {path}: it is a folder.")
    if not path.parent.is_dir():
        raise InputError(f"Cannot write {path}: there is no folder {path.parent}.")


def _write_circuit(path: Path, comparison: Comparison, p: float) -> None:
    from lc_explorer.fusion.circuit import VERIFIED, verified_circuit
    from lc_explorer.fusion.protocols import Protocol

    text = verified_circuit(comparison.plan(Protocol.COMMUTE_LC, p).network, comparison.central)
    try:
        path.write_text(text)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from error
    console.notice(f"Wrote {path}. {VERIFIED}")
