"""The review in progress: the files that wait, what the user has said of them, and how each stands."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from core.data.messages import Fault, Place
from core.reading.cells.opening import Upload
from core.reading.inquiry import Mark, Question
from core.reading.outcome import LineMatch, TableReading
from core.reading.recipe import Recipe
from pages.data.draft import Draft, Examined

State = Literal["fault", "question", "unseen", "right"]
_ASKED_IN_THE_LIST = ("matches:", "same product:")


@dataclass
class Pending:
    project: str
    draft: Draft
    examined: Examined | None = None
    """Of this draft."""
    job: str = ""
    reading: Draft | None = None
    """The draft that `job` reads."""
    earlier: list[Draft] = field(default_factory=list)
    """For undoing corrections."""
    approved: dict[str, Hashable] = field(default_factory=dict)
    """By file, how it was read when it looked right."""
    goes_on: bool = True
    """The user is done with the file in sight, so the next one that needs them comes up."""
    file: str = ""
    sheet: str | None = None
    corner: tuple[int, int] | None = None
    """Of the table in hand, where a sheet has several."""
    shows_matches: bool = False
    refusal: str = ""
    """Why the last correction was not made."""

    def change(self, **changes: Any) -> None:
        self.earlier.append(self.draft)
        self.read(replace(self.draft, **changes))

    def correct(self, **corrections: Any) -> None:
        self.change(corrections=replace(self.draft.corrections, **corrections))

    def undo(self) -> None:
        if self.earlier:
            self.goes_on = False
            self.read(replace(self.earlier.pop(), base=self.draft.base))

    def read(self, draft: Draft) -> None:
        self.draft, self.examined = draft, None

    def add(self, uploads: Iterable[Upload]) -> None:
        """Bidders often send back a file of the same name, so a second one is numbered."""
        held = list(self.draft.uploads)
        for name, content in uploads:
            taken = {each.name for each in held}
            names = (name, *(f"({count}) {name}" for count in range(2, len(held) + 3)))
            if Upload(name, content) not in held:
                held.append(Upload(next(each for each in names if each not in taken), content))
        self.goes_on = True
        self.read(replace(self.draft, uploads=tuple(held)))
        self.earlier.clear()

    def remove(self, name: str) -> None:
        recipes = {file: each for file, each in self.draft.corrections.recipes.items() if file != name}
        uploads = tuple(each for each in self.draft.uploads if each.name != name)
        self.change(uploads=uploads, corrections=replace(self.draft.corrections, recipes=recipes))
        self.approved.pop(name, None)
        self.open("")

    def open(self, file: str) -> None:
        self.file, self.sheet, self.corner, self.shows_matches, self.goes_on = file, None, None, False, False

    def said(self, table: TableReading) -> Recipe:
        """The latest word on it, which the screen may not show yet."""
        place = table.said.sheet, table.said.cells
        mine = self.draft.corrections.recipes.get(table.grid.file, ())
        return next((each for each in mine if (each.sheet, each.cells) == place), table.said)

    def answer(self, key: str, answer: str) -> None:
        self.correct(answers={**self.draft.corrections.answers, key: answer})

    def match(self, items: Mapping[LineMatch, str]) -> None:
        matches = {supplier: dict(lines) for supplier, lines in self.draft.corrections.matches.items()}
        for line, item in items.items():
            matches.setdefault(line.supplier, {})[line.key] = item
        self.correct(matches=matches)


@dataclass(frozen=True)
class FileView:
    """All that a reading says of one file."""

    upload: Upload
    is_ours: bool
    tables: tuple[TableReading, ...]
    faults: tuple[Fault, ...]
    questions: tuple[Question, ...]
    marks: tuple[Mark, ...]

    @property
    def name(self) -> str:
        return self.upload.name

    @property
    def used(self) -> list[TableReading]:
        return [table for table in self.tables if table.recipe.kind]

    @property
    def open_questions(self) -> list[Question]:
        return [each for each in self.questions if each.answer is None and not each.optional]

    @property
    def warnings(self) -> list[Mark]:
        """The doubts come first, and of those the ones that a click can settle."""
        found = (mark for mark in self.marks if mark.level in ("doubt", "warning") or mark.term)
        return sorted(found, key=lambda mark: (mark.level != "doubt", not mark.fix))

    @property
    def notes(self) -> list[Mark]:
        results, warnings = {table.result for table in self.tables}, set(self.warnings)
        return [each for each in self.marks if each not in warnings and each.text not in results]

    @property
    def matches(self) -> list[LineMatch]:
        """One for each line that a supplier names."""
        lines = {(each.supplier, each.key): each for table in self.used for each in table.matches}
        return list(lines.values())

    @property
    def has_proposals(self) -> bool:
        return any(each.by == "proposed" for each in self.matches)

    @property
    def lacks_figures(self) -> bool:
        """A table in doubt that gives nothing, or a bid no price, would leave the tender unnoticed."""
        return any(
            table.is_empty or (table.recipe.kind == "Offers" and not table.recipe.using("price", "total"))
            for table in self.used
            if table.doubt
        )

    @property
    def has_doubts(self) -> bool:
        return any(table.doubt for table in self.tables)

    @property
    def needs_matching(self) -> bool:
        return self.has_proposals or any(table.has_too_few_matches for table in self.used)

    @property
    def result(self) -> str:
        return (
            "Our own format, read exactly."
            if self.is_ours
            else " ".join(each.result for each in self.used[:3])
        )

    @property
    def gist(self) -> Hashable:
        """Another file can change how this one is read, and it then needs another look."""
        recipes = (table.recipe for table in self.used)
        return tuple(
            (each.sheet, each.cells, each.kind, *(column.meaning for column in each.columns))
            for each in recipes
        )

    def state(self, approved: Mapping[str, Hashable]) -> State:
        if self.faults:
            return "fault"
        is_approved = approved.get(self.name) == self.gist
        if self.open_questions or self.needs_matching or (self.has_doubts and not is_approved):
            return "question"
        is_plain = self.is_ours and not (self.warnings or self.questions)
        return "right" if is_plain or is_approved else "unseen"


def file_views(draft: Draft, examined: Examined) -> list[FileView]:
    """What is needed comes before the bids. A question about no file in particular goes with the first."""
    reading = examined.reading
    tables = {file.name: file.tables for file in reading.files}
    uploads = sorted(
        draft.uploads,
        key=lambda each: all(table.recipe.kind != "Demand" for table in tables.get(each.name, ())),
    )
    names = [each.name for each in uploads]

    def file_of(place: Place) -> str:
        return place.file if place.file in names else names[0]

    listed = {
        name
        for name in tables
        if any(each.by == "proposed" for table in tables[name] for each in table.matches)
    }
    questions = [
        each
        for each in reading.questions
        if not (each.key.startswith(_ASKED_IN_THE_LIST) and each.place.file in listed)
    ]
    asked = {(each.place, each.text) for each in questions}
    marks = [each for each in reading.marks if (each.place, each.text) not in asked]
    return [
        FileView(
            upload,
            upload.name in reading.exact_files,
            tables.get(upload.name, ()),
            tuple(each for each in examined.faults if each.place.file == upload.name),
            tuple(each for each in questions if file_of(each.place) == upload.name),
            tuple(each for each in marks if each.place.file == upload.name),
        )
        for upload in uploads
    ]
