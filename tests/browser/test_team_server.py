"""The server for a team, behind a real nginx with the configuration of docs/projects.md."""

import re
import shutil
import socket
import subprocess
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect

from core.projects.store.user_store import LOGIN, UserStore
from core.projects.workspace import Workspace
from tests.browser.driving import ROOT, TIMEOUT_MS, _await_port, sees, serving, settle
from tests.tiny import offer, tiny_dataset

GUIDE = (ROOT / "docs/projects.md").read_text(encoding="utf-8")
PASSWORD = "for this test"


def openssl(*arguments):
    return subprocess.run(["openssl", *arguments], check=True, capture_output=True, text=True).stdout


def prepare_nginx(folder):
    key, certificate = folder / "greensource.key", folder / "greensource.crt"
    kind = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1"]
    openssl("req", "-x509", *kind, "-nodes", "-subj", "/CN=localhost", "-keyout", key, "-out", certificate)
    hashed = openssl("passwd", "-6", PASSWORD)
    (folder / "greensource.users").write_text(f"buyer1:{hashed}buyer2:{hashed}")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def team_server(folder, port):
    """Only the documented configuration's ports and folder are changed."""
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    assert nginx, "This test needs nginx."
    with serving(folder) as server:
        site = re.search(r"```nginx\n(.*?)```", GUIDE, re.DOTALL)[1]
        site = site.replace("/etc/nginx", str(folder)).replace("listen 443", f"listen 127.0.0.1:{port}")
        site = site.replace("127.0.0.1:8501", urlsplit(server.url).netloc)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        own_files = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
        (folder / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {folder}/nginx.pid; events {{}}\n"
            f"http {{ access_log {folder}/access.log; {own_files}\n{site}}}"
        )
        with subprocess.Popen([nginx, "-e", folder / "nginx.log", "-c", folder / "nginx.conf"]) as proxy:
            try:
                _await_port(port, proxy)
                yield server
            finally:
                proxy.kill()


def test_files_and_projects_stay_with_their_login_and_their_tab_over_a_restart(
    browser, tmp_path, monkeypatch
):
    monkeypatch.setenv(*re.search(r"(GREENSOURCE_LOGIN_HEADER)=(\S+)", GUIDE).groups())
    port = prepare_nginx(tmp_path)
    address, stored = (
        f"https://localhost:{port}",
        Workspace(UserStore(tmp_path / "storage", LOGIN + "buyer1")),
    )
    stored.load(tiny_dataset(Offers=[offer("Secret bidder", 10)]), "Spring tender")
    spring = stored.project_id

    def browser_of(name):
        credentials = {"username": name, "password": PASSWORD}
        context = browser.new_context(http_credentials=credentials, ignore_https_errors=True)
        context.set_default_timeout(TIMEOUT_MS)
        return context

    with browser_of("buyer1") as first, browser_of("buyer2") as second:
        with team_server(tmp_path, port):
            tab, other = first.new_page(), second.new_page()
            tab.goto(f"{address}/tables")
            tab.wait_for_url(f"**/tables?project={spring}")
            settle(tab)
            with tab.expect_download() as download:
                tab.get_by_role("button", name="Download as CSV").click()
            assert "Secret bidder" in download.value.path().read_text()
            # No address gives the file: a blob exists only in the tab that made it.
            assert download.value.url.startswith("blob:")
            assert not re.search(r"GET /media/\S+\.csv", (tmp_path / "access.log").read_text())

            other.goto(tab.url)
            sees(other, "This tab's project is not among yours")
            assert "Spring tender" not in other.content()
            other.close()

            stored.use(stored.case.data.of(tiny_dataset(), "Autumn tender"), as_new_project=True)
            tab.goto(f"{address}/projects?project={spring}")
            tab.get_by_role("button", name="Open", exact=True).click()
            tab.wait_for_url(f"**/projects?project={stored.project_id}")
            settle(tab)
            Workspace(stored.store, spring).set_settings({"omega": 4})
        app = tab.get_by_test_id("stApp")
        expect(app).not_to_have_attribute("data-test-connection-state", "CONNECTED", timeout=TIMEOUT_MS)
        with team_server(tmp_path, port):
            expect(app).to_have_attribute("data-test-connection-state", "CONNECTED", timeout=TIMEOUT_MS)
            settle(tab)
            assert tab.locator(".st-key-project").inner_text().endswith("Autumn tender")
            tab.get_by_role("button", name="Copy").last.click()
            sees(tab, "Copy of Autumn tender")


def test_no_page_publishes_a_file_at_an_address():
    publishing = re.compile(r"\.(download_button|image|pdf|audio|video|pyplot)\(")
    pages = (ROOT / "pages").rglob("*.py")
    assert [page.name for page in pages if publishing.search(page.read_text(encoding="utf-8"))] == []
