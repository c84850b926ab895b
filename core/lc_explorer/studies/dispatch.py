"""Hands runs to workers a few at a time, and gets exactly one row back for each."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from dataclasses import replace
from typing import Any

from lc_explorer.runtime.control import Control
from lc_explorer.runtime.processes import next_done
from lc_explorer.studies.row import Row, Status
from lc_explorer.studies.workers import WorkerLostError, Workers

_REPORT_SECONDS = 0.5
_WORKER_DIED = "The worker died on this graph, again when run alone. It may be out of memory."


def finished_rows(
    runs: Iterator[Row], workers: Workers, control: Control[Any], meanwhile: Callable[[], None]
) -> Iterator[Row]:
    """Rows in the order that they finish, until the runs end or the control stops.

    A dead worker takes innocent runs with it. So each lost run is tried again with nothing
    beside it, and only one that is lost then too becomes an error.
    """
    running: dict[Future[Row], Row] = {}
    suspects: deque[Row] = deque()
    on_trial = None
    while not control.stopped:
        if suspects and not running:
            on_trial = workers.submit(suspects[0])
            running[on_trial] = suspects[0]
        while not suspects and len(running) < workers.capacity() and (run := next(runs, None)):
            running[workers.submit(run)] = run
            if control.stopped:  # drawing one large graph takes a while
                return
        if not running:
            return
        meanwhile()
        for future in next_done(running, control.within(_REPORT_SECONDS)):
            run = running.pop(future)
            if future is on_trial:
                suspects.popleft()
            try:
                yield workers.result(future)
            except WorkerLostError:
                if future is on_trial:
                    yield replace(run, status=Status.ERROR, error=_WORKER_DIED)
                else:
                    suspects.append(run)
