import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.servers.heavecheck import Installation
from tests.web.visitor import Visitor

DEADLINE_MS = 60_000
_BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="session")
def site_server(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("page"), log_level="DEBUG")
    with installation.serve("--processes", 1) as server:
        yield server


@pytest.fixture
def api(site_server):
    """The API, as a new account."""
    with site_server.client() as client:
        yield client


@pytest.fixture
def visitor(api):
    """The page without a browser, signed in to that account."""
    with Visitor(api.url) as visitor:
        visitor.sign_in(api.key)
        yield visitor


# Playwright runs an event loop in this thread, so it is closed before other folders' tests run.
@pytest.fixture(scope="module")
def chromium():
    with sync_playwright() as playwright:
        program = next(filter(None, map(shutil.which, _BROWSER_NAMES)), playwright.chromium.executable_path)
        if not Path(program).exists():
            give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
            give_up("No browser: install Chromium, or run `./run python -m playwright install chromium`.")
        expect.set_options(timeout=DEADLINE_MS)
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def console_errors():
    """Any that a test leaves here fail it. A breach of the Content-Security-Policy is one."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def tab(chromium, api, console_errors):
    """A browser tab that is not signed in."""
    with chromium.new_context(base_url=api.url, permissions=["clipboard-read", "clipboard-write"]) as context:
        context.set_default_timeout(DEADLINE_MS)
        context.on("console", lambda message: message.type == "error" and console_errors.append(message.text))
        context.on("weberror", lambda error: console_errors.append(error.error))
        context.on("request", lambda sent: sent.url.startswith(api.url) or console_errors.append(sent.url))
        yield context.new_page()


@pytest.fixture
def page(tab, visitor):
    """A browser tab that is signed in."""
    tab.context.add_cookies(
        [{"name": each.name, "value": each.value, "url": visitor.url} for each in visitor.cookies]
    )
    return tab
