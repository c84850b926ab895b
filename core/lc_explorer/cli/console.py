"""What every subcommand does at the terminal: read files, wait for a job, print."""

import argparse
import json
import sys
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from lc_explorer.errors import ExplorerError, InputError
from lc_explorer.formats import MAX_BYTES, Reading, read_graphs
from lc_explorer.jobs.job import Job, Work

T = TypeVar("T")

if TYPE_CHECKING:
    Subcommands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Subcommands = argparse._SubParsersAction

_PROGRESS_SECONDS = 0.5
_CLEAR_LINE = "\r\x1b[K"


def notice(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def print_json(record: Mapping[str, object]) -> None:
    print(json.dumps(record, allow_nan=False), flush=True)


def read_file(path: str) -> bytes:
    """A file's bytes, or standard input's for "-": at most one more than the readers accept."""
    try:
        if path == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with Path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error


def load_graphs(path: str, *, format: str | None = None) -> list[Reading]:
    """Every graph in a file. What the reader adjusted goes to standard error."""
    name = "standard input" if path == "-" else path
    data = read_file(path)
    try:
        readings = read_graphs(data, format=format)
    except InputError as error:
        raise InputError(f"{name}: {error}") from error
    for note in dict.fromkeys(note for reading in readings for note in reading.notes):
        notice(f"{name}: {note}")
    return readings


def run_job(work: Work[T], *, time_limit: float | None = None) -> T:
    """Run a job with its progress on a terminal. Ctrl-C stops it and keeps its best result."""
    job = Job(work, time_limit=time_limit)
    threading.Thread(target=job.run, daemon=True).start()
    shows_progress = sys.stderr.isatty()
    try:
        while not job.wait(_PROGRESS_SECONDS):
            if shows_progress:
                progress = f"{_CLEAR_LINE}{job.seconds:.0f} s  {job.control.status}"
                print(progress, end="", file=sys.stderr, flush=True)
    except KeyboardInterrupt:
        job.cancel()
        job.wait()
    if shows_progress:
        print(_CLEAR_LINE, end="", file=sys.stderr)
    if job.error is not None:
        raise job.error
    if job.control.cancelled:
        interrupted.set()
    if job.best is None:
        raise ExplorerError("Stopped before there was a result.")
    return job.best


interrupted = threading.Event()
"""Set once Ctrl-C has stopped a job, so that a loop over many graphs ends too."""
