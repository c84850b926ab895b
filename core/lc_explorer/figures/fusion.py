"""Resource states and fusions against the fusion success probability, as in the paper's Fig. 4."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from lc_explorer.figures import style
from lc_explorer.fusion.comparison import Comparison
from lc_explorer.fusion.cost import UNBOUNDED, readable
from lc_explorer.fusion.protocols import Protocol

_LINES = {
    Protocol.NAIVE: {"color": style.BLUE, "width": 2.5},
    Protocol.COMMUTE_LC: {"color": style.ORANGE, "width": 2.5, "dash": "8px,3px"},
    Protocol.INTERMEDIATE_LC: {"color": style.PURPLE, "width": 2, "dash": "dashdot"},
    Protocol.H_PLUS_L: {"color": style.GREEN, "width": 2, "dash": "dot"},
}
_PANELS = (("", "Resource states", (0, 0.45)), ("2", "Fusions", (0.55, 1)))
_LOWEST_P = 0.05
_MAX_FLOAT_EXPONENT = 280  # beyond this, near the browser's largest number, exponents are drawn


def plotted_probabilities(p: float) -> list[float]:
    """From 0.05 to 1, and further down where the chosen p is."""
    grid = [step / 100 for step in range(1, 101)]
    return sorted({p, *(each for each in grid if each >= min(p, _LOWEST_P))})


def cost_figure(comparison: Comparison, protocols: Sequence[Protocol], p: float) -> go.Figure:
    """Two panels with logarithmic axes, each marked at the chosen p."""
    probabilities = plotted_probabilities(p)
    curves = {protocol: comparison.curve(protocol, probabilities) for protocol in protocols}
    layout: dict[str, Any] = {"shapes": []}
    traces = []
    for panel, (axis, title, domain) in enumerate(_PANELS):
        highest = max(curve[panel].max() for curve in curves.values())
        fits = highest < _MAX_FLOAT_EXPONENT
        layout[f"xaxis{axis}"] = {
            "title": {"text": "Fusion success probability p"},
            "domain": domain,
            "range": (0, 1.02),
            "anchor": f"y{axis}",
        }
        layout[f"yaxis{axis}"] = {
            "title": {"text": title if fits else f"{title}, log₁₀"},
            "type": "log" if fits else "linear",
            "exponentformat": "power",
            "anchor": f"x{axis}",
        }
        layout["shapes"].append(_rule(p, axis))
        for protocol, curve in curves.items():
            trace = _trace(protocol, probabilities, curve[panel], p, fits=fits)
            traces.append(trace.update(xaxis=f"x{axis}", yaxis=f"y{axis}", showlegend=not panel))
    legend = {"orientation": "h", "yanchor": "bottom", "y": 1.01, "x": 0}
    return style.new_figure(legend=legend, hovermode="x unified", **layout).add_traces(traces)


def _trace(
    protocol: Protocol,
    probabilities: list[float],
    logs: NDArray[np.float64],
    chosen: float,
    *,
    fits: bool,
) -> go.Scatter:
    heights = 10**logs if fits else logs
    return go.Scatter(
        x=probabilities,
        y=heights.tolist(),
        text=[readable(_from_log(log)) for log in logs],
        name=protocol.value,
        legendgroup=protocol.value,
        mode="lines+markers",
        line=_LINES[protocol],
        marker={"size": [9 * (p == chosen) for p in probabilities], "opacity": 1},
        hovertemplate="%{text}",
    )


def _from_log(log: float) -> Decimal:
    if log == -math.inf:
        return Decimal(0)
    return UNBOUNDED.scaleb(Decimal(10 ** (log % 1)), math.floor(log))


def _rule(p: float, axis: str) -> dict[str, Any]:
    place = {"xref": f"x{axis}", "x0": p, "x1": p, "yref": "paper", "y0": 0, "y1": 1}
    return {"type": "line", "line": {"color": style.GREY, "width": 1}, "layer": "below", **place}
