"""Starts the dashboard and Chromium on this computer, and works the page as a user would."""

import hashlib
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from core.projects.store.user_store import UserStore
from core.projects.visitor import ALLOWANCE
from core.projects.workspace import Workspace
from pages.shared.session import COOKIE
from pages.shell.navigation import PAGES

ROOT = Path(__file__).parents[2]
TIMEOUT_MS = 90_000
_QUIET_FLAGS = ("gpu", "quic", "background-networking", "component-update", "sync")
_SETTLED = """quiet => {
  const app = document.querySelector('[data-testid=stApp]');
  const busy = app?.dataset.testScriptState !== 'notRunning' || !document.querySelector('h1')
    || document.querySelector('[data-stale=true], [data-testid=stSkeleton]');
  if (busy || !window.calmSince) window.calmSince = performance.now();
  return performance.now() - window.calmSince > quiet;
}"""


@dataclass(frozen=True)
class Server:
    url: str
    storage: Path
    pid: int


@contextmanager
def serving(folder):
    """The dashboard on a free port, with its storage and log in `folder`. Browsers stay apart."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    flags = [f"--server.port={port}", "--server.headless=true"]
    with (folder / "server.log").open("w") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "streamlit", "run", "app.py", *flags],
            cwd=ROOT,
            env=os.environ | {"GREENSOURCE_STORAGE": str(folder / "storage"), "GREENSOURCE_SHARED": "yes"},
            stdout=log,
            stderr=log,
        )
    try:
        _await_port(port, process)
        yield Server(f"http://localhost:{port}", folder / "storage", process.pid)
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()


def _await_port(port, process):
    deadline = time.monotonic() + TIMEOUT_MS / 1000
    while process.poll() is None and time.monotonic() < deadline:
        try:
            socket.create_connection(("localhost", port), 1).close()
        except OSError:
            time.sleep(0.1)
        else:
            return
    raise RuntimeError("The dashboard did not start; see server.log.")


@contextmanager
def chromium():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        raise RuntimeError("The browser tests need Chromium on PATH.")
    with sync_playwright() as playwright:
        flags = [f"--disable-{name}" for name in _QUIET_FLAGS]
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        try:
            yield browser
        finally:
            browser.close()


def open_tab(browser, server, path="", dataset=None, dark=False, on_request=None, wait=True, token=None):
    """A tab in a browser profile of its own. With `dataset`, that of a user who has loaded it before."""
    context = browser.new_context(
        viewport={"width": 1366, "height": 768}, color_scheme="dark" if dark else "light"
    )
    context.set_default_timeout(TIMEOUT_MS)
    if on_request:
        context.on("request", on_request)
    if dataset is not None:
        token = token or secrets.token_hex(32)
        store = UserStore(server.storage, hashlib.sha256(token.encode()).hexdigest(), ALLOWANCE)
        Workspace(store).load(dataset, "Test data")
    if token:
        context.add_cookies([{"name": COOKIE, "value": token, "url": server.url}])
    page = context.new_page()
    page.goto(f"{server.url}/{path}")
    if wait:
        settle(page)
    return page


def settle(page, quiet_ms=400):
    """Waits until the page has been at rest for a moment, and fails if it has met a fault."""
    page.evaluate("window.calmSince = 0")
    page.wait_for_function(_SETTLED, arg=quiet_ms, polling=50)
    assert not page.get_by_test_id("stException").count(), "The page failed; see server.log."


def go_to(page, where):
    """Clicks through the bar and the tabs to a view, given by its address or its title, or to a page."""
    name, view = next(
        (name, view)
        for name, views in PAGES.items()
        for view in views
        if where.lower() in (view.address, view.title.lower(), name.lower(), *view.former_addresses)
    )
    if name == "Projects":
        page.locator(".st-key-project a").last.click()
    else:
        page.locator("a[data-testid=stTopNavLink]:visible").get_by_text(name, exact=True).last.click()
    page.get_by_role("heading", name=name, exact=True, level=1).wait_for()
    if not page.url.split("?")[0].endswith(f"/{view.address}"):
        page.locator(".st-key-tabs a").get_by_text(view.title, exact=True).click()
    expect(page).to_have_title(f"{view.title} · Greensource", timeout=TIMEOUT_MS)
    settle(page)


def slider(page, label):
    return page.get_by_test_id("stSlider").filter(has_text=label)


def slider_value(page, label):
    return slider(page, label).get_by_test_id("stSliderThumbValue").inner_text().strip()


def move_slider(page, label, steps, wait=True):
    slider(page, label).get_by_role("slider").focus()
    for presses_left in reversed(range(abs(steps))):
        shown = slider_value(page, label) if presses_left else None
        page.keyboard.press("ArrowRight" if steps > 0 else "ArrowLeft")
        if shown:
            # A step starts from the value on screen, so the next key waits for it.
            expect(slider(page, label).get_by_test_id("stSliderThumbValue")).not_to_have_text(shown)
    if wait:
        settle(page, quiet_ms=600)


def metric(page, label):
    card = page.get_by_test_id("stMetric").filter(has_text=label).first
    return card.get_by_test_id("stMetricValue").inner_text().strip()


def sees(page, text):
    """The page may keep its text from being taken for markup with invisible joiners."""
    has_text = "text => document.body.innerText.replaceAll(/[\\u2060\\u2068\\u2069]/g, '').includes(text)"
    page.wait_for_function(has_text, arg=text, polling=100)
