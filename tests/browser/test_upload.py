"""Uploading in a real browser, on the Data and Scores pages and a page that shows the plan."""

import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.core.reading.sheets import xlsx

ROOT = Path(__file__).parents[2]
UPLOADS = ROOT / "tests" / "core" / "reading" / "uploads"
THREE_FILES = [UPLOADS / name for name in ("demand-months.xlsx", "prices-european.csv", "scorecard-weights.xlsx")]
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
HOST = f"""
import streamlit as st
from pages.data.case import current, solved
from pages.shared.downloads import plan_downloads

def plan():
    plan = solved(current().problem)
    st.text(f"Orders: {{plan.to_dict()['orders']}} for {{plan.summary.expected_cost:.2f}}")
    plan_downloads(plan, current().dataset)

pages = [st.Page({str(ROOT / "pages" / "data")!r} + f"/{{name}}.py") for name in ("data", "scores")]
st.navigation([*pages, st.Page(plan)]).run()
"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    script = tmp_path_factory.mktemp("host") / "host.py"
    script.write_text(HOST, encoding="utf-8")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    options = [f"--server.port={port}", "--server.address=127.0.0.1", "--server.headless=true"]
    command = [sys.executable, "-m", "streamlit", "run", script, *options, "--browser.gatherUsageStats=false"]
    server = subprocess.Popen(command, cwd=ROOT)
    try:
        for _ in range(600):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait()


@pytest.fixture(scope="module")
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
        yield browser
        browser.close()


@pytest.fixture
def page(chromium, address):
    expect.set_options(timeout=30_000)
    page = chromium.new_page(viewport={"width": 1400, "height": 1400})
    page.goto(address)
    expect(in_use(page)).to_contain_text("Pump maker")
    yield page
    expect(page.get_by_test_id("stException")).to_have_count(0)
    page.close()


def in_use(page):
    return page.locator("p", has_text="In use is")


def settle(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def upload(page, *files):
    settle(page)
    given = [each if isinstance(each, Path) else {"name": each[0], "mimeType": "", "buffer": each[1]} for each in files]
    page.locator("input[type=file]").set_input_files(given)


def click(page, name, role="button"):
    settle(page)
    page.get_by_role(role, name=name).first.click()


def plan_text(page):
    click(page, "plan", "link")
    return page.get_by_text("Orders: ").inner_text(timeout=30_000)


def test_three_files_give_a_plan_whose_pack_gives_the_same_plan(page, tmp_path):
    upload(page, *THREE_FILES)
    expect(page.get_by_text("Ready: 3 products from 4 suppliers over 4 periods")).to_be_visible()
    expect(page.get_by_text("Scores, 5 rows")).to_be_visible()
    click(page, "Use these files")
    expect(in_use(page)).to_contain_text("demand-months.xlsx")
    click(page, "scores", "link")
    expect(page.get_by_text("Müller & Söhne scores highest")).to_be_visible()
    first = plan_text(page)
    with page.expect_download() as download:
        click(page, "Plan pack")
    download.value.save_as(tmp_path / "plan.xlsx")

    click(page, "data", "link")
    click(page, "Erase my data")
    click(page, "Erase everything")
    expect(in_use(page)).to_contain_text("Pump maker")
    upload(page, tmp_path / "plan.xlsx")
    expect(in_use(page)).to_contain_text("plan.xlsx")
    assert plan_text(page) == first


def test_bad_files_get_a_message_and_the_data_stays(page):
    wrong = xlsx(
        Settings="setting | value\nformat | 1",
        Demand="product | period | demand\nBolt | 1 | lots",
        Offers="supplier | product | price\nAcme | Bolt | -2\nAcme | $a$ *b* | 2",
    )
    cases = [
        (("empty.csv", b""), ["The file is empty."]),
        (("cut.xlsx", wrong.content[:500]), ["The file is damaged"]),
        (wrong, ["cell C2: The demand “lots” is not a number", "negative", "“$a$ *b*” is not in Demand"]),
    ]
    for file, messages in cases:
        upload(page, file)
        for message in messages:
            expect(page.get_by_role("alert").filter(has_text=message)).to_be_visible()
        expect(page.get_by_role("button", name="Use these files")).to_be_disabled()
        click(page, "Discard")
        expect(page.get_by_role("heading", name="Tables")).to_be_visible()
        expect(in_use(page)).to_contain_text("Pump maker")


def test_a_question_is_answered_the_file_added_and_the_change_undone(page):
    upload(page, UPLOADS / "base.xlsx")
    expect(in_use(page)).to_contain_text("base.xlsx")
    expect(page.get_by_text("Add to my data")).to_be_visible()
    upload(page, ("late.csv", b"Vendor;Material;Price\nNewco;00120;1,234\n"))
    expect(page.get_by_text("Still needed is the demand")).to_be_visible()
    page.get_by_text("Add to my data").click()
    expect(page.get_by_text("Answer below")).to_be_visible()
    page.get_by_text("Decimal comma").click()
    expect(page.get_by_text("Ready: 3 products from 5 suppliers")).to_be_visible()
    click(page, "Use these files")
    expect(in_use(page)).to_contain_text("base.xlsx, with late.csv")
    click(page, "Undo")
    expect(in_use(page)).to_contain_text("4 suppliers")
