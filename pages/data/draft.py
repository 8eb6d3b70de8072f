"""Files that were uploaded and are not yet in use, with the user's corrections."""

import re
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import PurePath
from typing import Literal

from core.analysis.ranking import is_scorecard_alone
from core.analysis.setup.border import BorderAnswers, with_border
from core.data.dataset import Dataset, Row
from core.data.messages import Fault, InputError, refusal
from core.data.names import fold
from core.data.schema.sheets import SHEETS
from core.data.text.words import listing
from core.data.workbook.saved_cases import read_saved_cases
from core.problem.validation.size import MOST_ROWS
from core.projects.case import Data, Record, is_need_alone
from core.reading.cells.grid import Grid
from core.reading.cells.opening import Upload, sheet_names
from core.reading.inquiry import Corrections
from core.reading.matching.lines import Item
from core.reading.pipeline import Reading, read_files
from core.solver.workers.worker import report_progress

Destination = Literal["add", "replace", "new"]
_COST_ALONE = ("weight carbon", "weight green")
_ANY_PROJECT = re.compile(
    r"(?i)(\W|(?<!\d)\d(?!\d)|(need|demand|forecast|requirement|item|list|month|bid|data|export|book|sheet)s?)*"
)


@dataclass(frozen=True)
class Draft:
    uploads: tuple[Upload, ...]
    base: Dataset | None = None
    """The user's data in use."""
    destination: Destination | None = None
    """Until the user says, files add to `base`, but a whole workbook stands alone."""
    corrections: Corrections = field(default_factory=Corrections)
    border: BorderAnswers = field(default_factory=BorderAnswers)
    """What the border charge needs to know of new suppliers and goods."""

    @property
    def files(self) -> str:
        return listing((upload.name for upload in self.uploads), 3)

    def examine(self) -> "Examined":
        """For a worker, so that no file can take the server's own memory."""
        is_workbook = any({"Demand", "Offers"} <= set(sheet_names(each)) for each in self.uploads)
        is_added = self.destination == "add" or not (self.destination or is_workbook)
        base = self.base if is_added else None
        reading = _without_cells(read_files(self.uploads, self.corrections, base, report_progress))
        dataset = reading.dataset
        _check_rows(dataset, self.files)
        if base is None and not reading.exact_files:
            dataset = _on_the_cheapest_plan(dataset)
        examined = Examined(reading, reading.faults, base is not None)
        is_enough = not missing_sheets(dataset) or is_scorecard_alone(dataset) or is_need_alone(dataset)
        if reading.faults or reading.column_questions or reading.open_questions or not is_enough:
            return examined
        report_progress("Checking the figures")
        if self.border != BorderAnswers():
            dataset = with_border(dataset, self.border)
        packs = [upload for upload in self.uploads if upload.name in reading.exact_files]
        try:
            cases = tuple(record for pack in packs for record in read_saved_cases(pack.content))
            return replace(examined, data=Data.of(dataset, self._title(dataset)), saved_cases=cases)
        except InputError as error:
            return replace(examined, faults=error.faults)

    def _title(self, dataset: Dataset) -> str:
        """After the file that says what is needed, unless its name would suit any project."""
        need = dataset.place("Demand", 0, "demand").file if dataset.rows("Demand") else ""
        stem = PurePath(need or self.uploads[0].name).stem
        title = re.sub(r"[_\s]+|(?<=[^\W\d]{2})-(?=[^\W\d]{2})", " ", stem).strip()
        if _ANY_PROJECT.fullmatch(title):
            return f"Sourcing, {date.today():%B %Y}"
        return title[0].upper() + title[1:]


@dataclass(frozen=True)
class Examined:
    reading: Reading
    faults: tuple[Fault, ...]
    is_added: bool
    data: Data | None = None
    """None while there is a fault, or an answer or a sheet is awaited."""
    saved_cases: tuple[Record, ...] = ()
    """Those that travel in a plan pack."""


def _without_cells(reading: Reading) -> Reading:
    """The screen gets a file's cells once, and not after every correction."""

    def bare(grid: Grid) -> Grid:
        return Grid(grid.file, grid.name, [], hidden=grid.hidden)

    files = (
        replace(
            file,
            grids=tuple(map(bare, file.grids)),
            tables=tuple(replace(table, grid=bare(table.grid)) for table in file.tables),
        )
        for file in reading.files
    )
    return replace(reading, files=tuple(files))


def _on_the_cheapest_plan(dataset: Dataset) -> Dataset:
    """Nobody has asked yet to pay for carbon or scores. Carbon charges are costs, and still count."""
    settings = dataset.rows("Settings")
    if any(fold(str(row.values.get("setting"))).startswith("weight") for row in settings):
        return dataset
    return dataset.with_rows(
        "Settings", [*settings, *(Row({"setting": each, "value": 0.0}) for each in _COST_ALONE)]
    )


def _check_rows(dataset: Dataset, files: str) -> None:
    """Each file has its limits, but the server has to hold all of them together."""
    if (rows := sum(map(len, dataset.tables.values()))) > MOST_ROWS:
        problem = f"Together the tables have {rows:,} rows, and the dashboard's limit is {MOST_ROWS:,}."
        raise refusal(files, problem, "Plan one category of products at a time, or use the command line.")


def missing_sheets(dataset: Dataset) -> list[str]:
    return [name for name, sheet in SHEETS.items() if sheet.required and not dataset.rows(name)]


def items_of(dataset: Dataset) -> dict[str, Item]:
    """The buyer's, by their numbers."""
    facts = {
        str(row.values.get("product")): row.values
        for row in dataset.rows("Products")
        if "description" in row.values
    }
    needed = dict.fromkeys(str(row.values.get("product")) for row in dataset.rows("Demand"))
    return {name: Item(name, str(facts.get(name, {}).get("description", ""))) for name in needed}
