"""Files in, one dataset out, with what was understood, asked and refused on the way."""

import gc
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count
from typing import TYPE_CHECKING

from ..data.dataset import Dataset, Row
from ..data.messages import Fault, InputError, Place
from ..data.names import fold
from ..data.schema.sheets import SHEETS
from .canonical import is_canonical, is_ours, read_canonical
from .cells.grid import Grid
from .cells.hidden import note_hidden
from .cells.opening import Upload, open_grids
from .forms import is_form, with_forms
from .gathering import with_days_gathered
from .inquiry import ColumnQuestion, Corrections, Inquiry, Mark, Progress, Question, flag
from .outcome import FileReading
from .values.money import currency_of, rates_in

if TYPE_CHECKING:
    from .review import TableView

_STEPS = 5
_MOST_COLUMN_QUESTIONS = 3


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
    column_questions: tuple[ColumnQuestion, ...] = ()
    """Those without whose answer there is no plan."""
    marks: tuple[Mark, ...] = ()
    files: tuple[FileReading, ...] = ()
    """Those in a buyer's own layout."""

    @property
    def open_questions(self) -> tuple[Question, ...]:
        return tuple(each for each in self.questions if each.answer is None and not each.optional)

    def settled(self) -> Dataset:
        """Raises `InputError` while anything is unreadable or in doubt."""
        asked = [each.as_fault() for each in self.column_questions]
        asked += [each.as_fault() for each in self.open_questions]
        if faults := [*self.faults, *asked]:
            raise InputError(faults)
        return self.dataset


def read_files(
    uploads: Sequence[Upload],
    corrections: Corrections | None = None,
    base: Dataset | None = None,
    on_progress: Progress | None = None,
) -> Reading:
    """A later file's values replace an earlier one's, and `base` comes before them all."""
    done = count()

    def step(doing: str) -> None:
        if on_progress:
            on_progress((doing, next(done), _STEPS))

    with _no_garbage_collection():
        return _read(uploads, Inquiry(corrections or Corrections()), base, step)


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


def _read(
    uploads: Sequence[Upload], inquiry: Inquiry, base: Dataset | None, step: Callable[[str], None]
) -> Reading:
    step("Opening the files")
    inquiry.currency = currency_of(base or Dataset())
    opened = list(_open(uploads, inquiry))
    files, forms = ([grids for grids in opened if is_form(grids) == wanted] for wanted in (False, True))
    exact = {at: read_canonical(grids, inquiry) for at, grids in enumerate(files) if is_canonical(grids)}
    for grid in (grid for at in exact for grid in files[at] if is_ours(grid)):
        note_hidden(grid, inquiry, range(len(grid.rows)), range(len(grid.rows[0])))
    tables: list[TableView] = []
    if len(exact) == len(files) <= 1 and base is None and not inquiry.corrections.headings:
        dataset = with_days_gathered(exact.get(0, Dataset()), inquiry)
    elif forms and not files and base is not None:
        dataset = base
    else:
        dataset, tables = _merged(files, exact, base, inquiry, step)
    dataset = with_forms(_with_currency(dataset, inquiry), forms, inquiry)
    asked = _put_doubts(dataset, tables, inquiry)
    _note_unheard(inquiry)
    # What follows from a table that is wrongly read would only hide the one question that matters.
    sheets = {
        each.place[:2] for each in tables if each.question in asked and (each.is_failing or not each.role)
    }
    faults = [each for each in dict.fromkeys(inquiry.faults) if each.place[:2] not in sheets]
    questions = [each for each in inquiry.questions.values() if each.answer or each.place[:2] not in sheets]
    names = tuple(grids[0].file for grids in (*(files[at] for at in exact), *forms))
    dataset = replace(dataset, notes=tuple(inquiry.notes))
    return Reading(
        dataset, tuple(faults), tuple(questions), tuple(tables), names, tuple(asked), tuple(inquiry.marks)
    )


def _put_doubts(dataset: Dataset, tables: list["TableView"], inquiry: Inquiry) -> list[ColumnQuestion]:
    """What is not understood is a question where the plan needs it, and a warning where it may not."""
    is_whole = bool(dataset.rows("Demand")) and any("price" in row.values for row in dataset.rows("Offers"))
    doubted = sorted(
        (each for each in tables if each.question.doubt), key=lambda each: (bool(each.role), -each.row_count)
    )
    lacking = (
        []
        if is_whole
        else [each for each in doubted if each.role in ("", "Demand", "Offers", "Current plan")]
    )
    most = max((each.row_count for each in lacking), default=0)
    asked = (
        [each for each in doubted if each.is_failing]
        or [each for each in lacking if not each.role and 4 * each.row_count >= most]
        or [each for each in lacking if each.role]
    )
    asked = [each for each in asked if each.is_failing or not (each.role and inquiry.faults)]
    for table in (each for each in doubted if not each.role and each not in asked):
        advice = table.question.flags or flag("column", "HEADING=MEANING")
        text = "This table is not understood, and is left out. To have it read, name its columns, as in"
        inquiry.note(table.place, f"{text} {advice}.", "warning")
    for file, why in inquiry.unused_files:
        if is_whole:
            inquiry.note(Place(file), f"{why} It adds nothing to the plan.", "warning")
        else:
            inquiry.fault(
                Place(file), why, "Give its columns headings such as Supplier, Product, Price and Quantity."
            )
    return [table.question for table in asked[:_MOST_COLUMN_QUESTIONS]]


def _note_unheard(inquiry: Inquiry) -> None:
    for key, answer in inquiry.corrections.answers.items():
        if answer and key not in inquiry.heard:
            inquiry.note(
                Place(), f"Nothing in these files asks about “{key}”, so that answer is not used.", "warning"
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
    files: list[list[Grid]],
    exact: dict[int, Dataset],
    base: Dataset | None,
    inquiry: Inquiry,
    step: Callable[[str], None],
) -> tuple[Dataset, list["TableView"]]:
    # Imported here so that solving one workbook of our own does not wait for the rest of the reader.
    from .buyers_files import read_buyers_files
    from .merging.merge import merge

    earlier = [] if base is None else [base]
    loose = [grids for at, grids in enumerate(files) if at not in exact]
    for dataset in (*earlier, *exact.values()):
        inquiry.rates |= rates_in(dataset)
    entries, tables = read_buyers_files(loose, [*earlier, *exact.values()], inquiry, step)
    step("Putting the files together")
    read = iter(entries)
    sources = [exact[at] if at in exact else next(read) for at in range(len(files))]
    return merge([*earlier, *sources], inquiry), tables


def _with_currency(dataset: Dataset, inquiry: Inquiry) -> Dataset:
    """Labels the plan with the currency of its files. A rate is needed only while two are really in use."""
    currency = "" if currency_of(dataset) else inquiry.currency
    for key in [
        key for key, question in inquiry.questions.items() if key.startswith("rate:") and not question.answer
    ]:
        other = key.partition(":")[2]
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
