import pytest

from tests.browser.driving import chromium, open_tab, serving


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("dashboard")) as running:
        yield running


# Not for the whole session: Playwright's event loop would get in the way of later tests that have their own.
@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def new_tab(browser, server):
    """Opens the dashboard as a new user. The test fails if a request is meant for any other server."""
    pages, addresses = [], []

    def opened(path="", **options):
        pages.append(
            open_tab(browser, server, path, on_request=lambda sent: addresses.append(sent.url), **options)
        )
        return pages[-1]

    yield opened
    for page in pages:
        page.context.close()
    assert [each for each in addresses if not each.startswith((f"{server.url}/", "blob:", "data:"))] == []


@pytest.fixture
def tab(new_tab):
    return new_tab()
