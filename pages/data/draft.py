"""Files that were uploaded and are not yet in use, with the user's corrections."""

from dataclasses import dataclass, field
from functools import cached_property

from core.data.messages import Fault, InputError
from core.reading.cells.opening import Upload
from core.reading.inquiry import Corrections
from core.reading.pipeline import Reading, read_files
from core.schema.sheets import SHEETS
from core.text.words import listing
from core.workbook.saved_cases import read_saved_cases
from pages.shared.case import Data, Record


@dataclass(frozen=True)
class Draft:
    """Immutable, so that the files are read once for each correction."""

    uploads: tuple[Upload, ...]
    base: Data | None
    """The data that the files add to."""
    corrections: Corrections = field(default_factory=Corrections)

    @cached_property
    def reading(self) -> Reading:
        return read_files(self.uploads, self.corrections, self.base.dataset if self.base else None)

    @property
    def missing(self) -> list[str]:
        """The required sheets that no file has given yet."""
        return [
            name for name, sheet in SHEETS.items() if sheet.required and not self.reading.dataset.rows(name)
        ]

    @cached_property
    def saved_cases(self) -> tuple[Record, ...]:
        """Those that travel in a plan pack."""
        packs = [upload for upload in self.uploads if upload.name in self.reading.exact_files]
        return tuple(record for pack in packs for record in read_saved_cases(pack.content))

    @cached_property
    def outcome(self) -> Data | tuple[Fault, ...]:
        """The valid data, or the faults; none while an answer or a sheet is awaited."""
        reading = self.reading
        if reading.faults or reading.open_questions or self.missing:
            return reading.faults
        try:
            _ = self.saved_cases
            return Data.of(reading.dataset, self._title())
        except InputError as error:
            return error.faults

    def _title(self) -> str:
        files = listing((upload.name for upload in self.uploads), 3)
        if self.base is None:
            return files
        return f"{'Sample ' if self.base.is_sample else ''}{self.base.title}, with {files}"

    @property
    def needs_no_review(self) -> bool:
        """Our own workbooks are read exactly, so there is nothing to confirm."""
        reading = self.reading
        warned = any(note.level == "warning" for note in reading.dataset.notes)
        return len(reading.exact_files) == len(self.uploads) and not (warned or reading.questions)
