"""Opening a report in headless Chromium, and noting all that it should not do."""

import shutil
from contextlib import contextmanager

import pytest


@contextmanager
def chromium():
    playwright = pytest.importorskip("playwright.sync_api")
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        pytest.skip("there is no Chromium on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path)


def open_report(browser, path, before=""):
    """The page, and a list that gathers its errors and its requests for anything but itself."""
    page, problems = browser.new_page(viewport={"width": 900, "height": 900}), []
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("request", lambda request: request.url != path.as_uri() and problems.append(request.url))
    page.add_init_script(before)
    page.goto(path.as_uri())
    return page, problems
