"""A comparison written out, for people and for programs."""

from collections.abc import Sequence
from decimal import Decimal

from lc_explorer.fusion.comparison import Comparison
from lc_explorer.fusion.cost import plain_number, readable
from lc_explorer.fusion.protocols import Protocol

_MAX_JSON_DIGITS = 4_000  # Python's own JSON reader refuses integers not much longer


def as_text(comparison: Comparison, probabilities: Sequence[float]) -> str:
    lines = [comparison.summary(probabilities[0])]
    for p in probabilities:
        lines += ["", comparison.sentence(p), comparison.photon_sentence(p)]
        lines.append(_table_line("", "Resource states", "Fusions"))
        for protocol in Protocol:
            counts = (readable(each.at(p)) for each in comparison.cost(protocol, p))
            lines.append(_table_line(protocol.value, *counts))
    return "\n".join(lines)


def as_record(comparison: Comparison, probabilities: Sequence[float]) -> dict[str, object]:
    """Ready for JSON."""
    counts = {"resource_states": comparison.resource_states, "fusions": comparison.fusions}
    costs = {
        protocol.key: {
            name: [_json_number(count(protocol, p)) for p in probabilities]
            for name, count in counts.items()
        }
        for protocol in Protocol
    }
    return {
        "vertices": comparison.central.labels,
        "p": probabilities,
        **costs,
        "saving": [_json_number(comparison.saving(p)) for p in probabilities],
        "sparse_edges": comparison.sparse(probabilities[0]).labelled_edges(),
        "samples": comparison.samples,
        "seed": comparison.seed,
    }


def _table_line(name: str, *counts: str) -> str:
    return f"  {name:<16}" + "".join(f"{count:>17}" for count in counts)


def _json_number(value: Decimal) -> float | str:
    """Readers turn 1e400 into infinity, so past the floats come integers, and then text."""
    if isinstance(number := plain_number(value), float):
        return number
    return int(value) if value.adjusted() < _MAX_JSON_DIGITS else f"{value:.15e}"
