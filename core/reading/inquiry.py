"""What one reading has to tell or ask the user, and what the user has answered."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..data.messages import Fault, Note, Place
from ..data.names import fold
from .recipe import Recipe, Term

Progress = Callable[[tuple[str, int, int]], None]
"""Takes what is being done, the steps that are done, and the number of all steps."""
Level = Literal["doubt", "warning", "assumption", "info"]
"""A doubt is a warning that the table may be misread."""
_NO_ANSWER = {"the", "use", "for", "its", "are", "them", "all", "and", "this", "that", "each"}


def flag(name: str, value: str) -> str:
    """Quoted so that it can be pasted into any shell."""
    if re.search(r"""["$`!\\]""", value):
        return "--{} '{}'".format(name, value.replace("'", "'\\''"))
    return f'--{name} "{value}"'


def without_flags(note: str) -> str:
    """For the dashboard, which has a control for each flag that a note's last sentence names."""
    return re.sub(r"\s+(?:To|If|For) [^.“]*? --(?:answer|column) .*", "", note)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", text.casefold())


def _short(option: str, options: Sequence[str]) -> str:
    """The word that tells this option from the others, or else the option itself."""
    taken = {word for other in options if other != option for word in _words(other)} | _NO_ANSWER
    word = next((word for word in _words(option) if word not in taken and len(word) > 2), "")
    return word or (str(options.index(option) + 1) if "=" in option else option)


def _option_meant(answer: str, options: Sequence[str]) -> str | None:
    """By its text, a word that it alone has, or its number."""
    for fitting in (
        [each for each in options if fold(each) == fold(answer)],
        [each for each in options if answer.casefold() in _words(each)],
        [each for at, each in enumerate(options, 1) if str(at) == answer],
    ):
        if len(fitting) == 1:
            return fitting[0]
    return None


@dataclass(frozen=True)
class Question:
    """Something that can be read in two ways. Without options, the answer is typed."""

    key: str
    """Its kind, a colon, and what it is about. An answer to the kind alone holds for all of that kind."""
    place: Place
    text: str
    remedy: str
    """How to settle it in the file."""
    options: tuple[str, ...] = ()
    answer: str | None = None
    optional: bool = False
    """The first option holds unless the user chooses another."""

    def flag_for(self, option: str) -> str:
        return flag("answer", f"{self.key}={_short(option, self.options) if self.options else option}")

    def as_fault(self) -> Fault:
        flags = " or ".join(map(self.flag_for, self.options or ("…",)))
        return Fault(self.place, self.text, f"{self.remedy} Or answer with {flags}.".strip())


class Fix(NamedTuple):
    """The edit of a table's recipe that is most likely wanted: of the marked column, or of all of it."""

    label: str
    part: str
    value: str | bool
    table: str = ""


@dataclass(frozen=True)
class Mark:
    """Something to look at in a cell, a row, a column or a whole sheet."""

    place: Place
    text: str
    level: Level
    term: Term | None = None
    """What the cell may say, for the user to add to the recipe's terms."""
    fix: Fix | None = None


@dataclass(frozen=True)
class ColumnQuestion:
    """Which column is the supplier, the product, the price, the quantity, the date?"""

    table: str
    place: Place
    doubt: str
    samples: Mapping[str, tuple[str, ...]]
    """A few values under each heading."""
    guess: Mapping[str, str]
    """Meanings by heading."""

    @property
    def flags(self) -> str:
        return " ".join(flag("column", f"{heading}={meaning}") for heading, meaning in self.guess.items())

    def as_fault(self) -> Fault:
        columns = [f"“{heading}” ({'; '.join(values)})" for heading, values in self.samples.items()]
        more = f" and {len(columns) - 12} more" if len(columns) > 12 else ""
        question = "Which column is the supplier, the product, the price, the quantity, the date?"
        remedy = f"Name them with {flag('column', 'HEADING=MEANING')}"
        remedy += f"; our best guess is {self.flags}." if self.guess else "."
        remedy += " A column of one supplier's prices is a bidder. To leave the table out, answer"
        remedy += f" {flag('answer', f'table:{self.table}=nothing')}, or for a scorecard, =scores."
        return Fault(self.place, f"{self.doubt} {question} It has {', '.join(columns[:12])}{more}.", remedy)


@dataclass(frozen=True)
class Corrections:
    """The user's word on tables, on questions and on which item a line is."""

    answers: Mapping[str, str] = field(default_factory=dict)
    headings: Mapping[str, str] = field(default_factory=dict)
    """The meaning of a heading, in every table that has it."""
    recipes: Mapping[str, Sequence[Recipe]] = field(default_factory=dict)
    """By file. Each takes the place of the tables that were found in its cells."""
    known: Sequence[Recipe] = ()
    """Of earlier files, the latest last. One is proposed again for a table with the same headings."""
    matches: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By supplier and line, the buyer's item, or "" for none."""
    layouts: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Meanings by heading, as the release of format 2 remembered them for each set of headings."""
    is_watched: bool = False
    """The buyer sees the sheet, so a term in words waits for their click. Otherwise it counts at once."""


@dataclass
class Inquiry:
    corrections: Corrections = field(default_factory=Corrections)
    has_base: bool = False
    """The files add to a project, in which the buyer may have changed anything."""
    faults: list[Fault] = field(default_factory=list)
    notes: dict[Note, None] = field(default_factory=dict)
    """In order, each once."""
    marks: dict[Mark, None] = field(default_factory=dict)
    questions: dict[str, Question] = field(default_factory=dict)
    currency: str = ""
    """The currency of the plan: the one in Settings, or else the first that is met."""
    currencies: dict[str, set[str]] = field(default_factory=dict)
    """Those met in each file."""
    rates: dict[str, float] = field(default_factory=dict)
    """What one of each other currency is worth, where a table or the user has said."""
    unused_files: list[tuple[str, str]] = field(default_factory=list)
    """The files that give nothing, each with why."""
    heard: set[str] = field(default_factory=set)
    """The keys of the answers that were used."""

    def muted(self) -> "Inquiry":
        """With the same answers, but nothing that is asked of it or noted reaches the user."""
        return Inquiry(self.corrections, heard=self.heard)

    def told(self, key: str) -> str | None:
        """What the user has said of this, or of all of its kind."""
        for wanted in (fold(key), fold(key.partition(":")[0])):
            for said, answer in self.corrections.answers.items():
                if answer and fold(said) == wanted:
                    self.heard.add(said)
                    return answer.strip()
        return None

    def ask(self, key: str, place: Place, text: str, remedy: str, *options: str) -> str | None:
        """The answer, or None while the question is open."""
        return self._put(key, place, text, remedy, options, optional=False).answer

    def offer(self, key: str, place: Place, text: str, *options: str) -> str:
        """A choice that need not be made: the first option, unless the user prefers another."""
        return self._put(key, place, text, "", options, optional=True).answer or options[0]

    def assume(self, key: str, place: Place, text: str, *options: str) -> str:
        """Like `offer`, with a warning that says what holds and how to change it, until the user chooses."""
        answer = self.offer(key, place, text, *options)
        if (question := self.questions[key]).answer is None:
            flags = " or ".join(map(question.flag_for, options[1:]))
            self.note(place, f"{text} If that is wrong, answer {flags}.", "warning")
        return answer

    def _put(
        self, key: str, place: Place, text: str, remedy: str, options: tuple[str, ...], *, optional: bool
    ) -> Question:
        if key not in self.questions:
            said = self.told(key)
            answer = _option_meant(said, options) if said and options else said
            self.questions[key] = Question(key, place, text, remedy, options, answer, optional)
            if said and answer is None and optional:
                choices = " or ".join(map(self.questions[key].flag_for, options))
                self.fault(place, f"{text} “{said}” is no answer to that.", f"Use {choices}.")
        return self.questions[key]

    def note(
        self, place: Place, text: str, level: Level = "info", term: Term | None = None, fix: Fix | None = None
    ) -> None:
        if place.file:
            self.marks[Mark(place, without_flags(text), level, term, fix)] = None
        text = f"{place}: {text}" if any(place) else text
        self.notes[Note(text, "warning" if level == "doubt" else level)] = None

    def warn(self, place: Place, text: str, fix: Fix | None = None) -> None:
        self.note(place, text, "doubt", fix=fix)

    def fault(self, place: Place, problem: str, remedy: str) -> None:
        self.faults.append(Fault(place, problem, remedy))
