"""The right of the Anneal page: the graph at one iteration, or the best one of a run."""

import streamlit as st

from lc_explorer.figures.annealing_moment import moment_network, next_move_sentence
from lc_explorer.solvers.annealing.trace import Sample
from lc_explorer.solvers.result import Result
from lc_explorer.workspace.annealing import Annealings, watch_of
from lc_explorer.workspace.document import Document
from lc_explorer.workspace.runs import Run
from widgets.component import fill_window
from widgets.runs import progress
from widgets.state import replay_button, use_button
from widgets.text import answer, plain, size_of
from widgets.views import network_view

# A larger graph takes longer to draw than a frame lasts.
_MAX_ANIMATED_VERTICES = 60
_BEST = "Best"
_TEXT_HEIGHT = 76


def moment(annealings: Annealings, run: Run[Result], document: Document, *, live: bool) -> None:
    """While `live`, this is redrawn every frame, and so has no controls."""
    trace, result = watch_of(run).trace, run.result
    sample = annealings.picked(run) or _latest(run)
    graph, move = document.graph, None
    sequence: tuple[int, ...] = ()
    with st.container(height=_TEXT_HEIGHT, border=False, gap=None):
        if sample is not None:
            graph, sequence = trace.graph_at(sample)
            _headline(sample, result)
            if annealings.picked(run) or watch_of(run).pace.one_by_one:
                move = sample.move
                st.caption(plain(next_move_sentence(sample, graph.labels)))
        elif result is not None and not run.job.active:
            graph, sequence = result.graph, result.sequence
            answer(result)
            if result.optimal and len(trace.samples) == 1:
                st.caption("Every component is a tree, so there was nothing to anneal.")
        elif trace.samples:
            _headline(trace.samples[-1], result)
            st.caption(
                "The starting graph is shown. Pause, or click the chart, to see a later one."
            )
        else:
            st.markdown(f"**Start:** {size_of(graph)}")
    network = moment_network(graph, move, document.positions)
    network_view(network, key="anneal-graph", height=fill_window(less=375, at_least=220))
    progress(run)
    if not live:
        _slider(annealings, run)
        with st.container(horizontal=True, gap="xsmall"):
            title = run.title if sample is None else f"{run.title}: iteration {sample.step:,}"
            replay_button(title, sequence, key="anneal-replay")
            use_button(document.graph, sequence, key="anneal-use")


def _latest(run: Run[Result]) -> Sample | None:
    """The state of a run that is going, where it can be drawn as fast as it changes."""
    watch = watch_of(run)
    can_draw = watch.pace.one_by_one or len(watch.trace.source) <= _MAX_ANIMATED_VERTICES
    samples = watch.trace.samples
    return samples[-1] if run.job.active and can_draw and samples and samples[-1].move else None


def _headline(sample: Sample, result: Result | None) -> None:
    has_chains = result is not None and result.settings.method == "anneal"
    best = f"best {'of both chains ' * has_chains}{sample.best:,.0f}"
    st.markdown(f"**Iteration {sample.step:,}:** {sample.cost:,.0f} edges, {best}")


def _slider(annealings: Annealings, run: Run[Result]) -> None:
    picked = annealings.picked(run)
    steps = sorted({sample.step for sample in (*watch_of(run).trace.samples, picked) if sample})
    if len(steps) < 2:
        return
    options: dict[str, int | None] = {**{f"{step:,}": step for step in steps}, _BEST: None}
    st.session_state["anneal-iteration"] = f"{picked.step:,}" if picked else _BEST
    st.select_slider(
        "Iteration",
        list(options),
        key="anneal-iteration",
        on_change=lambda: annealings.look_at(
            run, options.get(st.session_state["anneal-iteration"])
        ),
        label_visibility="collapsed",
    )
