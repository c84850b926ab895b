"""The Compare page: is a second graph LC-equivalent to the current one, or a vertex-minor of it?"""

import streamlit as st

from widgets.compare_equivalence import equivalence
from widgets.compare_minor import vertex_minor
from widgets.text import heading

QUESTIONS = {"LC equivalence": equivalence, "Vertex-minor": vertex_minor}

heading(
    "Compare",
    "Can local gates, or measurements too, turn the current graph into another?",
    "LC",
    "vertex-minor",
    "cut rank",
)
bar = st.container(horizontal=True, vertical_alignment="center")
buttons = bar.container(horizontal=True, width="content")
question = bar.segmented_control(
    "Question",
    QUESTIONS,
    default="LC equivalence",
    required=True,
    label_visibility="collapsed",
    key="question",
    persist_state="session",
)
QUESTIONS[question](buttons, bar)
