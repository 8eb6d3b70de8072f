"""Works the review screen in a browser, as a buyer would, and counts the clicks."""

import re
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driving import TIMEOUT_MS, settle


class Review:
    def __init__(self, page):
        self.page, self.clicks = page, 0

    def _done(self, clicks=1):
        self.clicks += clicks
        settle(self.page, quiet_ms=500)

    def drop(self, *files):
        given = [
            each if isinstance(each, Path) else {"name": each[0], "mimeType": "", "buffer": each[1]}
            for each in files
        ]
        before = self.page.get_by_test_id("stMain").locator("h5").first.inner_text()
        self.page.locator("input[type=file]").set_input_files(given)
        expect(self.page.get_by_test_id("stMain").locator("h5").first).not_to_have_text(
            before, timeout=TIMEOUT_MS
        )
        self._done(0)

    @property
    def result(self):
        return self.page.locator("h5").first.inner_text().replace("\u2060", "")

    def cell(self, name):
        return self.page.locator(f'[data-cell="{name}"]')

    def press(self, label):
        self.page.get_by_role("button", name=re.compile(re.escape(label))).locator(
            "visible=true"
        ).first.click()
        self._done()

    def _drag(self, start, end):
        start.hover(position={"x": 8, "y": 8})
        self.page.mouse.down()
        end.hover(position={"x": 8, "y": 8}, force=True)
        self.page.mouse.up()

    def drag(self, start, end):
        self._drag(self.cell(start), self.cell(end))
        self._done()

    def rows(self, first, last, use):
        self._drag(*(self.page.locator(".side").get_by_text(str(row), exact=True) for row in (first, last)))
        self.page.get_by_role("dialog").get_by_role("button", name=use).first.click()
        self._done(2)

    def name(self, cell, what):
        self.cell(cell).click()
        self.page.get_by_role("button", name=f"This is the {what}").click()
        self._done(2)

    def meaning(self, column, meaning):
        self.page.get_by_label(f"Column {column}", exact=True).select_option(meaning)
        self._done(2)

    def meanings(self, first, last, meaning):
        self._drag(*(self.page.locator(".letter").get_by_text(each, exact=True) for each in (first, last)))
        self.page.get_by_label("Meaning of the columns").select_option(meaning)
        self._done(3)

    def details(self, column, **typed):
        self.page.get_by_label(f"Details of column {column}", exact=True).click()
        for name, text in typed.items():
            self.page.locator(f".menu input[name={name}]").fill(text)
        self.page.get_by_role("button", name="Apply").click()
        self._done(2 + len(typed))

    def type(self, label, text):
        box = self.page.get_by_role("textbox", name=label).locator("visible=true").first
        box.fill(text)
        box.press("Enter")
        self._done()

    def kind(self, label):
        self.page.get_by_role("combobox", name="This table holds").click()
        self.page.get_by_role("option", name=label).locator("visible=true").last.click()
        self._done(2)
