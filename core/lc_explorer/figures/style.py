"""What all Plotly figures share. The browser adds the light or dark theme."""

import html
from typing import Any

import plotly.graph_objects as go

BLUE, ORANGE, GREEN, PURPLE = "#3b7ddd", "#e8850c", "#1a9e77", "#9467d8"
RED, TEAL, PINK, GREY = "#dc4a4a", "#17a2b8", "#d864a9", "#8a909c"
SERIES = (BLUE, ORANGE, GREEN, PURPLE, RED, TEAL, PINK, GREY)
"""Colours that read on both backgrounds."""


def new_figure(**layout: Any) -> go.Figure:
    """A figure without Plotly's default template, which is slow to copy and is light only."""
    return go.Figure(layout={"template": {}, "colorway": SERIES, **layout})


def plotly_text(text: str) -> str:
    """A user's text for a title, tick or tooltip, where Plotly would read tags and templates.

    >>> plotly_text("<b>%{x}")
    '&lt;b&gt;&#37;{x}'
    """
    return html.escape(text, quote=False).replace("%", "&#37;").replace("$", "&#36;")


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red},{green},{blue},{opacity})"
