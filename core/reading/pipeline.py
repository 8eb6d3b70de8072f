"""Files in, one dataset out, with what was understood, asked and refused on the way."""

import gc
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count

from ..data.dataset import Dataset, Row
from ..data.messages import Fault, InputError, Place
from ..data.names import fold
from ..data.rounds import SHEET as _EARLIER
from ..data.schema.sheets import SHEETS
from ..data.text.words import listing
from .canonical import is_canonical, is_ours, named_by_headings, read_canonical
from .cells.grid import Grid
from .cells.hidden import note_hidden
from .cells.opening import Upload, open_grids
from .forms import is_form, with_forms
from .gathering import with_days_gathered
from .inquiry import ColumnQuestion, Corrections, Inquiry, Mark, Progress, Question
from .limits import check_columns, check_names
from .outcome import FileReading
from .proposals.border_workbook import is_default_values, read_default_values
from .tables.pointing import fingerprint_of
from .values.money import currency_of

_STEPS = 5


@dataclass(frozen=True)
class Reading:
    dataset: Dataset
    """Provisional while there is a fault or an open question."""
    faults: tuple[Fault, ...]
    questions: tuple[Question, ...]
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

    inquiry = Inquiry(corrections or Corrections(), has_base=base is not None)
    with _no_garbage_collection():
        try:
            return _read(uploads, inquiry, base, step)
        except InputError as error:
            return Reading(base or Dataset(), error.faults, (), ())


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
    exact |= {at: read_default_values(a) for at, a in enumerate(files) if a[0].name and is_default_values(a)}
    for at, dataset in exact.items():
        check_names(row for rows in dataset.tables.values() for row in rows)
        inquiry.notes |= dict.fromkeys(dataset.notes)
        for grid in filter(is_ours, files[at]):
            note_hidden(grid, inquiry, range(len(grid.rows)), range(len(grid.rows[0])))
    readings: list[FileReading] = []
    asked: list[ColumnQuestion] = []
    if len(exact) == len(files) <= 1 and base is None and not (forms or inquiry.corrections.headings):
        dataset = _with_currency(with_days_gathered(exact.get(0, Dataset()), inquiry), inquiry)
    else:
        # Imported here so that solving one workbook of our own does not wait for the rest of the reader.
        from .combining import combine
        from .merging.today import with_stand_ins, without_stand_ins

        earlier = [] if base is None else [without_stand_ins(base)]
        exact = {at: without_stand_ins(each) for at, each in exact.items()}
        dataset, readings, asked = combine(files, exact, earlier, inquiry, step)
        dataset = with_stand_ins(with_forms(_with_currency(dataset, inquiry), forms, inquiry), inquiry)
    _note_unheard(inquiry)
    return Reading(
        replace(dataset, notes=tuple(inquiry.notes)),
        tuple(dict.fromkeys(inquiry.faults)),
        tuple(inquiry.questions.values()),
        tuple(grids[0].file for grids in (*(files[at] for at in exact), *forms)),
        tuple(asked),
        tuple(inquiry.marks),
        tuple(readings),
    )


def _note_unheard(inquiry: Inquiry) -> None:
    for key, answer in inquiry.corrections.answers.items():
        if answer and key not in inquiry.heard and not inquiry.corrections.recipes:
            inquiry.warn(Place(), f"Nothing in these files asks about “{key}”, so that answer is not used.")


def _open(uploads: Sequence[Upload], inquiry: Inquiry) -> Iterator[list[Grid]]:
    seen: Counter[str] = Counter()
    for name, content in uploads:
        seen[name] += 1
        upload = Upload(name if seen[name] == 1 else f"({seen[name]}) {name}", content)
        try:
            grids = open_grids(upload, with_results=False)
            for grid in grids:
                check_columns(grid)
            like_a_pack = any(grid.name == "Settings" for grid in grids) and not is_canonical(grids)
            grids = open_grids(upload) if like_a_pack else named_by_headings(grids)
            yield [_as_typed(grid, inquiry) for grid in grids]
        except InputError as error:
            inquiry.faults += error.faults


def _as_typed(grid: Grid, inquiry: Inquiry) -> Grid:
    """An earlier file's typing holds only for the very same sheet. A split row needs the user's word."""
    own = inquiry.corrections.recipes.get(grid.file, ())
    recipes = (*own, *(each for each in inquiry.corrections.known if each.file == grid.file))
    seen = {row.index for each in recipes for row in each.rows if each in own or not row.use} | {
        a.row for each in own for a in each.typed
    }
    inquiry.faults += (fault for row, fault in grid.markup.split_rows.items() if row not in seen)
    for recipe in recipes:
        if recipe.typed and recipe.sheet == grid.name:
            typed = grid.with_texts({(each.row, each.column): each.text for each in recipe.typed})
            if recipe in own or recipe.fingerprint in ("", fingerprint_of(typed)):
                cells = listing(grid.place(each.row, each.column).cell for each in recipe.typed)
                inquiry.note(grid.place(), f"What you typed is read in {cells}.", "assumption")
                grid = typed
    return grid


def _with_currency(dataset: Dataset, inquiry: Inquiry) -> Dataset:
    """Labels the plan with the currency of its files. A rate is needed only while two are really in use."""
    currency = "" if currency_of(dataset) else inquiry.currency
    for key in [
        key for key, asked in inquiry.questions.items() if key.startswith("rate:") and not asked.answer
    ]:
        other = key.partition(":")[2]
        if all(inquiry.currencies.get(place.file) == {other} for place in _money_places(dataset)):
            currency = other
            del inquiry.questions[key]
            dataset = dataset.with_rows(_EARLIER, ())  # With no rate, they cannot be compared.
    if not currency:
        return dataset
    others = [row for row in dataset.rows("Settings") if fold(str(row.values.get("setting"))) != "currency"]
    return dataset.with_rows("Settings", [*others, Row({"setting": "currency", "value": currency})])


def _money_places(dataset: Dataset) -> Iterator[Place]:
    for name, rows in dataset.tables.items():
        money = [column.name for column in SHEETS[name].values if column.unit == "money" and name != _EARLIER]
        yield from (row.places.get(each, Place()) for row in rows for each in money if each in row.values)
