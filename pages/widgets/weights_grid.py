"""The weights in an editable grid, beside their heatmap."""

import math

import pandas as pd
import streamlit as st

from lc_explorer.figures.weights import weights_heatmap
from lc_explorer.formats.weights import write_weights
from lc_explorer.graph.weight_sources import edited
from lc_explorer.graph.weights import Weights
from widgets.component import fill_window
from widgets.downloads import download
from widgets.text import toasting_errors
from widgets.views import chart
from widgets.weights_state import Sourced, set_weights

_MAX_COLUMNS = 40
_MAX_READY_FILE = 300
_EDITS = "weights-grid-edits"


def weights_grid(weights: Weights) -> None:
    left, right = st.columns([4, 3], gap="medium")
    with left:
        _table(weights)
        if len(weights.labels) <= _MAX_READY_FILE or st.button("Make a CSV of the weights"):
            download("Weights as CSV", write_weights(weights), "weights.csv", key="weights-csv")
    with right:
        height = fill_window(less=290)
        chart(weights_heatmap(weights), key="heatmap", height=height, view=weights.labels)


def _table(weights: Weights) -> None:
    """Columns are named by number, so that no label can clash with a name of Streamlit's."""
    labels = weights.labels
    columns = list(range(len(labels)))
    if len(labels) > _MAX_COLUMNS:
        columns = [labels.index(st.selectbox("Edit the pairs of vertex", labels))]
    key = f"weights-grid-{st.session_state.setdefault(_EDITS, 0)}"

    def apply() -> None:
        st.session_state[_EDITS] += 1  # a fresh grid, which keeps no edit that was refused
        entries = {
            (int(u), int(v)): math.nan if weight is None else weight
            for u, row in st.session_state[key]["edited_rows"].items()
            for v, weight in row.items()
        }
        with toasting_errors():
            set_weights(Sourced(edited(weights, entries), "Edited in the grid."))

    st.data_editor(
        pd.DataFrame(weights.matrix[:, columns], list(labels), list(map(str, columns))),
        key=key,
        on_change=apply,
        disabled=["_index"],
        column_config={str(v): st.column_config.NumberColumn(labels[v]) for v in columns},
    )
