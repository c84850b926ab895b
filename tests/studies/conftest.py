from contextlib import nullcontext

import pytest

from lc_explorer.studies import runner
from tests.studies.helpers import InstantWorkers


@pytest.fixture
def out(tmp_path):
    return tmp_path / "results.csv"


@pytest.fixture
def instant(monkeypatch):
    """Studies run in this process, which spares each test the start of its workers."""
    workers = InstantWorkers()
    monkeypatch.setattr(runner, "local_workers", lambda cores: nullcontext(workers))
    return workers
