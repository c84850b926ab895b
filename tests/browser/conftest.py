import os

import pytest
from playwright.sync_api import sync_playwright

from lc_explorer.solvers.warmup import warm_up
from tests.browser.driver import CHROMIUM, Visitor, running_app

NO_CHROMIUM = "Chromium is not on PATH; get it with `apt install chromium` or your system's like"


@pytest.fixture(scope="session")
def browser():
    if CHROMIUM is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_CHROMIUM)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture(scope="session")
def app(browser):
    warm_up()  # so that no test spends its patience on the compiler
    with running_app() as process:
        yield process


@pytest.fixture
def new_visitor(browser, app):
    """Makes visitors, and afterwards checks that none met an error or left this machine."""
    visitors = []
    logged = len(app.log.read_text())

    def make(**options):
        visitors.append(Visitor(browser, app.url, **options))
        return visitors[-1]

    yield make
    for visitor in visitors:
        stop = visitor.button("Stop all")
        if stop.count():
            stop.dispatch_event("click")
        visitor.context.close()
    assert "Traceback" not in app.log.read_text()[logged:], app.log.read_text()[logged:]
    for visitor in visitors:
        assert not visitor.errors
        local = (app.url, "data:", "blob:", "file:")
        assert [url for url in visitor.requests if not url.startswith(local)] == []


@pytest.fixture
def visitor(new_visitor):
    return new_visitor()
