"""`lc-explorer equivalent`: are two graphs LC-equivalent?"""

from __future__ import annotations

import argparse
from functools import partial
from typing import TYPE_CHECKING

from lc_explorer.cli.console import Subcommands, interrupted, print_json, run_job
from lc_explorer.cli.pairs import load_pairs
from lc_explorer.solvers.settings import check_positive

if TYPE_CHECKING:
    from lc_explorer.solvers.comparison import Comparison


def register(subcommands: Subcommands) -> None:
    summary = "decide whether two graphs are LC-equivalent"
    parser = subcommands.add_parser("equivalent", help=summary, description=summary)
    parser.add_argument("a", metavar="A", help="a graph file, or - for standard input")
    parser.add_argument("b", metavar="B", help="another; vertices are matched by label")
    parser.add_argument(
        "--up-to-relabelling", action="store_true", help="let the vertices be renamed as well"
    )
    parser.add_argument(
        "--time-limit", type=float, metavar="S", help="seconds to look for each relabelling"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON line for each pair")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    from lc_explorer.formats.answers import comparison_record
    from lc_explorer.solvers.comparison import compare

    check_positive("time limit", arguments.time_limit)
    for a, b in load_pairs(arguments.a, arguments.b):
        work = partial(compare, a, b, up_to_relabelling=arguments.up_to_relabelling)
        answer = run_job(work, time_limit=arguments.time_limit)
        if arguments.json:
            print_json(comparison_record(answer))
        else:
            _print(answer)
        if interrupted.is_set():
            break


def _print(answer: Comparison) -> None:
    print(answer.sentence())
    if answer.sequence and answer.gates:
        gates = zip(answer.a.labels, answer.gates, strict=True)
        print("Sequence:", ", ".join(answer.a.labels[vertex] for vertex in answer.sequence))
        print("Gates:", ", ".join(f"{gate} on {label}" for label, gate in gates if gate != "I"))
    if answer.relabelling:
        print("Then rename:", ", ".join(map(" → ".join, answer.relabelling.items())))
