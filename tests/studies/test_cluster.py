"""Against a real Dask cluster, which these tests start on loopback."""

import os
import signal
import socket
import sys

import pytest

from lc_explorer.errors import InputError
from lc_explorer.studies import cluster as backend
from lc_explorer.studies.runner import run_study
from tests.studies.helpers import (
    endless_study,
    expected_outcomes,
    line_count,
    outcomes,
    saved,
    small_study,
    start,
    wait_until,
)

distributed = pytest.importorskip("distributed", reason="the cluster extra is not installed")


def loopback_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )


@pytest.fixture(scope="module")
def client():
    with loopback_cluster(2) as cluster, distributed.Client(cluster, set_as_default=False) as own:
        yield own


def test_a_worker_killed_mid_study_changes_no_result(client, out):
    methods = ("edm-sa", "branch-and-bound", "edm-ilp")
    study = small_study(samples=20, sizes=(4, 9), methods=methods, cbc_samples=1, cbc_vertices=4)
    victim = next(iter(client.run(os.getpid).values()))
    job = start(study, out, scheduler=client.scheduler.address)
    wait_until(lambda: line_count(out) > 20 or not job.active)
    os.kill(victim, signal.SIGKILL)
    assert job.active
    job.wait()
    assert (job.error, job.best.failed) == (None, 0)
    assert outcomes(saved(out)) == expected_outcomes(study)


def test_stopping_frees_the_workers_and_leaves_the_cluster_up(client, out):
    def busy():
        return sum(client.run(lambda dask_worker: len(dask_worker.active_threads)).values())

    job = start(endless_study(), out, scheduler=client.scheduler.address)
    wait_until(lambda: (line_count(out) > 1 and busy()) or not job.active)
    job.cancel()
    job.wait()
    wait_until(lambda: not busy())
    assert {row.steps for row in saved(out)} == {1}
    assert client.submit(abs, -1).result() == 1


def test_workers_of_another_release_end_the_study_without_a_row(client, out, monkeypatch):
    monkeypatch.setattr(backend, "_release", lambda: "0.0")
    job = start(small_study(), out, scheduler=client.scheduler.address)
    job.wait()
    assert "need lc-explorer 0.0" in str(job.error)
    assert saved(out) == []


def test_a_study_waits_for_workers_and_notices_its_scheduler_end(out):
    with loopback_cluster(0) as cluster:
        job = start(small_study(), out, scheduler=cluster.scheduler_address)
        wait_until(lambda: "waiting for a worker" in job.control.status or not job.active)
        assert job.active
    job.wait()
    assert "scheduler went away" in str(job.error)


def test_an_unreachable_scheduler_is_named(out, monkeypatch):
    monkeypatch.setattr(backend, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(InputError, match=f"Cannot reach a Dask scheduler at {address}"):
            run_study(small_study(), out, scheduler=address)


def test_without_dask_the_extra_is_named(out, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="the cluster extra"):
        run_study(small_study(), out, scheduler="never used")
