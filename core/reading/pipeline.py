"""Files in, one dataset out, with what was understood, asked and refused on the way."""

import gc
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ..data.dataset import Dataset, Row
from ..data.messages import Fault, InputError, Place
from ..data.names import fold
from ..schema.sheets import SHEETS
from .canonical import currency_of, is_canonical, is_ours, read_canonical
from .cells.grid import Grid
from .cells.hidden import note_hidden
from .cells.opening import Upload, open_grids
from .inquiry import Corrections, Inquiry, Question

if TYPE_CHECKING:
    from .review import TableView


@dataclass(frozen=True)
class Reading:
    dataset: Dataset
    """Provisional while there is a fault or an open question."""
    faults: tuple[Fault, ...]
    questions: tuple[Question, ...]
    tables: tuple["TableView", ...]
    """Of the files in a buyer's own layout."""
    exact_files: tuple[str, ...]
    """The files in our own format."""

    @property
    def open_questions(self) -> tuple[Question, ...]:
        return tuple(question for question in self.questions if question.answer is None)

    def settled(self) -> Dataset:
        """Raises `InputError` while anything is unreadable or in doubt."""
        if faults := [*self.faults, *(question.as_fault() for question in self.open_questions)]:
            raise InputError(faults)
        return self.dataset


def read_files(
    uploads: Sequence[Upload], corrections: Corrections | None = None, base: Dataset | None = None
) -> Reading:
    """A later file's values replace an earlier one's, and `base` comes before them all."""
    with _no_garbage_collection():
        return _read(uploads, corrections, base)


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """Reading makes millions of objects that all stay, so searching them for cycles only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _read(uploads: Sequence[Upload], corrections: Corrections | None, base: Dataset | None) -> Reading:
    inquiry = Inquiry(corrections or Corrections(), currency=currency_of(base or Dataset()))
    files = list(_open(uploads, inquiry))
    exact = {at: read_canonical(grids, inquiry) for at, grids in enumerate(files) if is_canonical(grids)}
    tables: list[TableView] = []
    if len(exact) == len(files) <= 1 and base is None:
        dataset = exact.get(0, Dataset())
    else:
        dataset, tables = _merged(files, exact, base, inquiry)
    read = {(table.place.file, table.place.sheet) for table in tables if table.role}
    for at, grids in enumerate(files):
        for grid in grids:
            if (at in exact and is_ours(grid)) or (grid.file, grid.name) in read:
                note_hidden(grid, inquiry)
    dataset = replace(_with_currency(dataset, inquiry), notes=tuple(dict.fromkeys(inquiry.notes)))
    names = tuple(files[at][0].file for at in exact)
    return Reading(
        dataset, tuple(dict.fromkeys(inquiry.faults)), tuple(inquiry.questions.values()), tuple(tables), names
    )


def _open(uploads: Sequence[Upload], inquiry: Inquiry) -> Iterator[list[Grid]]:
    seen: Counter[str] = Counter()
    for name, content in uploads:
        seen[name] += 1
        upload = Upload(name if seen[name] == 1 else f"({seen[name]}) {name}", content)
        try:
            grids = open_grids(upload, with_results=False)
            like_a_pack = any(grid.name == "Settings" for grid in grids) and not is_canonical(grids)
            yield open_grids(upload) if like_a_pack else grids
        except InputError as error:
            inquiry.faults += error.faults


def _merged(
    files: list[list[Grid]], exact: dict[int, Dataset], base: Dataset | None, inquiry: Inquiry
) -> tuple[Dataset, list["TableView"]]:
    # Imported here so that solving one workbook of our own does not wait for the rest of the reader.
    from .buyers_files import read_buyers_files
    from .merging.merge import merge

    earlier = [] if base is None else [base]
    loose = [grids for at, grids in enumerate(files) if at not in exact]
    entries, tables = read_buyers_files(loose, [*earlier, *exact.values()], inquiry)
    read = iter(entries)
    sources = [exact[at] if at in exact else next(read) for at in range(len(files))]
    return merge([*earlier, *sources], inquiry), tables


def _with_currency(dataset: Dataset, inquiry: Inquiry) -> Dataset:
    """Labels the plan with the currency of its files. A rate is needed only while two are really in use."""
    currency = "" if currency_of(dataset) else inquiry.currency
    for key in [
        key
        for key, question in inquiry.questions.items()
        if key.startswith("currency|") and not question.answer
    ]:
        other = key.partition("|")[2]
        if all(inquiry.currencies.get(place.file) == {other} for place in _money_places(dataset)):
            currency = other
            del inquiry.questions[key]
    if not currency:
        return dataset
    others = [row for row in dataset.rows("Settings") if fold(str(row.values.get("setting"))) != "currency"]
    return dataset.with_rows("Settings", [*others, Row({"setting": "currency", "value": currency})])


def _money_places(dataset: Dataset) -> Iterator[Place]:
    for name, rows in dataset.tables.items():
        money = [column.name for column in SHEETS[name].values if column.unit == "money"]
        yield from (row.places.get(each, Place()) for row in rows for each in money if each in row.values)
