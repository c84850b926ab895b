"""Compiles the kernels in the background, so that the first start leaves the page usable."""

import importlib
import logging
import os
import threading
from typing import Any

from lc_explorer.runtime.control import Control, machine_cores
from lc_explorer.runtime.processes import next_done, worker_pool

KERNEL_MODULES = (
    "lc_explorer.solvers.exact.branch_and_bound",
    "lc_explorer.solvers.annealing",
    "lc_explorer.solvers.ilp.stabilizer",
)
"""Each has a `warm_up()` that runs its kernels once. The slowest to compile comes first."""

COMPILING = "Compiling the solvers, which only the first start needs"

logger = logging.getLogger(__name__)


def warm_up() -> None:
    """Compile every kernel, or load it from Numba's cache."""
    for name in KERNEL_MODULES:
        importlib.import_module(name).warm_up()


class Compiler:
    """Fills Numba's cache from other processes, since compiling holds the GIL."""

    def __init__(self) -> None:
        self._control: Control[None] = Control()
        self._thread = threading.Thread(target=self._compile, name="compiler", daemon=True)

    @property
    def busy(self) -> bool:
        return self._thread.is_alive()

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._control.cancel()
        self.join()

    def join(self) -> None:
        if self.busy:
            self._thread.join()

    def wait(self, control: Control[Any]) -> None:
        """Hold a job back until the kernels are ready, at no cost to its time limit."""
        while self.busy and not control.cancelled:
            control.status = COMPILING
            control.sleep(0.05)
            control.restart_clock()
        control.status = ""

    def _compile(self) -> None:
        try:
            with worker_pool(min(machine_cores(), len(KERNEL_MODULES))) as pool:
                pending = {pool.submit(_compile_module, name) for name in KERNEL_MODULES}
                while done := next_done(pending, self._control):
                    pending -= done
            if not self._control.cancelled:
                warm_up()
        except Exception:
            logger.exception("Compiling ahead failed; each kernel will compile on first use")


def _compile_module(name: str) -> None:
    if hasattr(os, "nice"):
        os.nice(5)  # drawing the first page comes first
    importlib.import_module(name).warm_up()


compiler = Compiler()

if __name__ == "__main__":  # compile ahead, before a class or a test run
    compiler.start()
    compiler.join()
