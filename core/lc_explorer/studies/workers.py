"""Where runs are solved. This machine's cores are here, and a Dask cluster in cluster.py."""

from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import ExitStack, contextmanager
from typing import Protocol

from lc_explorer.runtime.processes import worker_pool
from lc_explorer.studies.row import Row
from lc_explorer.studies.solve import solve


class WorkerLostError(Exception):
    """A worker died while it held this run, which may or may not be the cause."""


class Workers(Protocol):
    def cores(self) -> int:
        """How many runs can be solved at once just now."""

    def capacity(self) -> int:
        """How many runs to hand over at once, so that no core waits for its next."""

    def submit(self, run: Row) -> Future[Row]: ...

    def result(self, future: Future[Row]) -> Row:
        """The row of a finished future, or else `WorkerLostError`."""


class _LocalWorkers:
    def __init__(self, cores: int, pools: ExitStack) -> None:
        self._cores = cores
        self._pools = pools
        self._pool = pools.enter_context(worker_pool(cores))

    def cores(self) -> int:
        return self._cores

    def capacity(self) -> int:
        return 4 * self._cores

    def submit(self, run: Row) -> Future[Row]:
        try:
            return self._pool.submit(solve, run)
        except BrokenExecutor:
            self._pools.close()
            self._pool = self._pools.enter_context(worker_pool(self._cores))
            return self._pool.submit(solve, run)

    def result(self, future: Future[Row]) -> Row:
        try:
            return future.result()
        except BrokenExecutor as error:
            raise WorkerLostError from error


@contextmanager
def local_workers(cores: int) -> Iterator[Workers]:
    """A process for each core. They are replaced if one dies, and killed when the block ends."""
    with ExitStack() as pools:
        yield _LocalWorkers(cores, pools)
