"""Files that were uploaded and are not yet in use, with the user's corrections."""

from dataclasses import dataclass, field

from core.analysis.ranking import is_scorecard_alone
from core.data.dataset import Dataset
from core.data.messages import Fault, InputError, refusal
from core.data.schema.sheets import SHEETS
from core.data.text.words import listing
from core.data.workbook.saved_cases import read_saved_cases
from core.problem.validation.size import MOST_ROWS
from core.projects.case import Data, Record
from core.reading.cells.opening import Upload
from core.reading.inquiry import Corrections
from core.reading.pipeline import Reading, read_files
from core.solver.workers.worker import report_progress


@dataclass(frozen=True)
class Draft:
    uploads: tuple[Upload, ...]
    base: Dataset | None = None
    """The data that the files add to."""
    base_title: str = ""
    corrections: Corrections = field(default_factory=Corrections)

    @property
    def files(self) -> str:
        return listing((upload.name for upload in self.uploads), 3)

    def examine(self) -> "Examined":
        """For a worker, so that no file can take the server's own memory."""
        reading = read_files(self.uploads, self.corrections, self.base, report_progress)
        _check_rows(reading.dataset, self.files)
        is_enough = not missing_sheets(reading.dataset) or is_scorecard_alone(reading.dataset)
        if reading.faults or reading.column_questions or reading.open_questions or not is_enough:
            return Examined(reading, reading.faults)
        report_progress("Checking the figures")
        packs = [upload for upload in self.uploads if upload.name in reading.exact_files]
        try:
            cases = tuple(record for pack in packs for record in read_saved_cases(pack.content))
            title = f"{self.base_title}, with {self.files}" if self.base_title else self.files
            data = Data.of(reading.dataset, title)
        except InputError as error:
            return Examined(reading, error.faults)
        warned = any(note.level == "warning" for note in reading.dataset.notes)
        is_exact = len(packs) == len(self.uploads) and not (warned or reading.questions)
        return Examined(reading, (), data, cases, is_exact)


@dataclass(frozen=True)
class Examined:
    reading: Reading
    faults: tuple[Fault, ...]
    data: Data | None = None
    """None while there is a fault, or an answer or a sheet is awaited."""
    saved_cases: tuple[Record, ...] = ()
    """Those that travel in a plan pack."""
    needs_no_review: bool = False
    """Our own workbooks are read exactly, so there is nothing to confirm."""


def _check_rows(dataset: Dataset, files: str) -> None:
    """Each file has its limits, but the server has to hold all of them together."""
    if (rows := sum(map(len, dataset.tables.values()))) > MOST_ROWS:
        problem = f"Together the tables have {rows:,} rows, and the dashboard's limit is {MOST_ROWS:,}."
        raise refusal(files, problem, "Plan one category of products at a time, or use the command line.")


def missing_sheets(dataset: Dataset) -> list[str]:
    return [name for name, sheet in SHEETS.items() if sheet.required and not dataset.rows(name)]
