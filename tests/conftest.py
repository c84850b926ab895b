import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file stays on one worker, and so do all browser tests: two browsers starve each other."""
    for item in items:
        in_browser = "browser" in item.fixturenames
        item.add_marker(pytest.mark.xdist_group("browser" if in_browser else item.path.stem))
