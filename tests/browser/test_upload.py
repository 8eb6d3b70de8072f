"""Uploading files in a real browser."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import go_to, metric, sees, settle
from tests.core.reading.sheets import xlsx

UPLOADS = Path(__file__).parents[1] / "core" / "reading" / "uploads"
THREE_FILES = [
    UPLOADS / name for name in ("demand-months.xlsx", "prices-european.csv", "scorecard-weights.xlsx")
]


@pytest.fixture
def page(new_tab):
    return new_tab("data")


def upload(page, *files):
    given = [
        each if isinstance(each, Path) else {"name": each[0], "mimeType": "", "buffer": each[1]}
        for each in files
    ]
    page.locator("input[type=file]").set_input_files(given)


def click(page, name):
    settle(page, quiet_ms=200)
    page.get_by_role("button", name=name).first.click()


def figures(page):
    go_to(page, "Overview")
    return [metric(page, label) for label in ("Expected cost", "Emissions", "Green score")]


def test_three_files_give_a_plan_whose_pack_gives_the_same_plan(page, server, tmp_path):
    upload(page, *THREE_FILES)
    sees(page, "Ready: 3 products from 4 suppliers over 4 periods")
    click(page, "Use these files")
    sees(page, "working with demand-months.xlsx")
    first = figures(page)
    with page.expect_download() as download:
        click(page, "Plan pack")
    download.value.save_as(tmp_path / "plan.xlsx")

    page.goto(f"{server.url}/projects")
    click(page, "Erase my data")
    click(page, "Erase everything")
    sees(page, "You have no projects")
    go_to(page, "Data")
    sees(page, "working with the sample")
    settle(page)
    upload(page, tmp_path / "plan.xlsx")
    sees(page, "working with plan.xlsx")
    assert figures(page) == first


def test_bad_files_get_a_message_and_the_data_stays(page):
    wrong = xlsx(
        Settings="setting | value\nformat | 1",
        Demand="product | period | demand\nBolt | 1 | lots",
        Offers="supplier | product | price\nAcme | Bolt | -2\nAcme | $a$ *b* | 2",
        Scenarios="scenario | probability\nlow | 0.5\nhigh | 0.4",
    )
    cases = [
        ([("empty.csv", b""), ("cut.xlsx", wrong.content[:500])], ["is empty.", "is damaged"]),
        (
            [wrong],
            [
                "cell C2: The demand “lots” is not a number",
                "negative",
                "“$a$ *b*” is not in Demand",
                "add up to",
            ],
        ),
    ]
    for files, messages in cases:
        upload(page, *files)
        for message in messages:
            sees(page, message)
        expect(page.get_by_role("button", name="Use these files")).to_be_disabled()
        click(page, "Discard")
        page.get_by_role("heading", name="Tables").wait_for()
        sees(page, "working with the sample “Pump maker”")


def test_a_question_is_answered_the_file_added_and_the_change_undone(page):
    upload(page, UPLOADS / "base.xlsx")
    sees(page, "Add to my data")
    settle(page, quiet_ms=200)
    upload(page, ("late.csv", b"Vendor;Material;Price\nNewco;00120;1,234\n"))
    sees(page, "The demand is still missing")
    page.get_by_text("Add to my data").click()
    sees(page, "Answer below")
    page.get_by_text("Decimal comma").click()
    sees(page, "Ready: 3 products from 5 suppliers")
    click(page, "Use these files")
    sees(page, "working with base.xlsx, with late.csv")
    click(page, "Undo")
    sees(page, "working with base.xlsx: 3 products from 4 suppliers")


def test_a_table_in_another_language_takes_one_question_and_then_none(page, server):
    lines = "2026-01-12;Aho;Pultti;10;2,5\n2026-02-03;Berg;Pultti;20;2,25\n2026-02-17;Aho;Mutteri;7;4\n"
    lines = "Päivä;Myyjä;Nimike;Kpl;Hinta\n" + lines + "2026-03-30;Aho;Laatta;3;1,5\n"
    upload(page, ("ostot.csv", lines.encode()))
    sees(page, "Which column is which?")
    click(page, "Read it this way")
    sees(page, "Ready: 3 products from 2 suppliers over 12 periods")
    click(page, "Use these files")
    sees(page, "working with ostot.csv")

    page.goto(f"{server.url}/data")
    settle(page)
    upload(page, ("next.csv", lines.replace("Laatta", "Pultti").encode()))
    sees(page, "Ready: 2 products from 2 suppliers")
    click(page, "Forget them")
    sees(page, "Which column is which?")
