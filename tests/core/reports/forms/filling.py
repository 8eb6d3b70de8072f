"""Fills in a form as a supplier would, by its labels and headings."""

import io

from openpyxl import load_workbook

from core.reading.cells.opening import Upload
from core.reading.forms.need import Need
from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from core.reports.forms.bid import Request, bid_form
from core.reports.forms.layout import form_bytes


class Filling:
    def __init__(self, content):
        self.workbook = load_workbook(io.BytesIO(content))
        self.sheet = self.workbook.active
        headings = next(cells for cells in self.sheet if cells[0].value == "Item")
        self.header = [cell for cell in headings if cell.value]

    def term(self, label, number=0):
        return next(row for row in self.sheet if str(row[0].value).startswith(label))[2 + number]

    def cell(self, line, heading):
        """`line` counts from 0."""
        column = next(
            cell.column for cell in self.header if cell.value.replace("\n", " ").startswith(heading)
        )
        return self.sheet.cell(self.header[0].row + 1 + line, column)

    def column(self, heading):
        return [self.cell(line, heading).value for line in range(self.sheet.max_row - self.header[0].row)]

    def fill(self, heading, *values):
        for line, value in enumerate(values):
            cell = self.cell(line, heading)
            assert value is None or not cell.protection.locked
            cell.value = value
        return self

    def state(self, label, value):
        assert not self.term(label).protection.locked
        self.term(label).value = value
        return self

    @property
    def content(self):
        self.workbook.save(saved := io.BytesIO())
        return saved.getvalue()


def sent(dataset, supplier, hints=None, **request):
    return Filling(form_bytes(bid_form(Need(dataset), supplier, Request(**request), hints)))


def returned(dataset, *forms, answers=None):
    uploads = [Upload(f"form {at}.xlsx", getattr(form, "content", form)) for at, form in enumerate(forms, 1)]
    return read_files(uploads, Corrections(answers=answers or {}), base=dataset)
