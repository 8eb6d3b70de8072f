"""What one reading has to tell or ask the user, and what the user has answered."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..data.messages import Fault, Note, Place


@dataclass(frozen=True)
class Question:
    """Something that can be read in two ways. Without options, the answer is typed."""

    key: str
    place: Place
    text: str
    remedy: str
    """How to settle it in the file."""
    options: tuple[str, ...] = ()
    answer: str | None = None

    def as_fault(self) -> Fault:
        return Fault(self.place, self.text, f"{self.remedy} Or upload the file to the dashboard, which asks.")


@dataclass(frozen=True)
class Corrections:
    """The user's word on tables (by `Table.id`), their columns and rows (from 0), and on questions."""

    roles: Mapping[str, str] = field(default_factory=dict)
    """A canonical sheet name, or "" to leave the table out."""
    columns: Mapping[tuple[str, int], tuple[str, str]] = field(default_factory=dict)
    """The field, or "" to leave the column out, and whose or when it is."""
    rows: Mapping[tuple[str, int], bool] = field(default_factory=dict)
    """Whether the row is read."""
    answers: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Inquiry:
    corrections: Corrections = field(default_factory=Corrections)
    faults: list[Fault] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    currency: str = ""
    """The currency of the plan: the one in Settings, or else the first that is met."""
    currencies: dict[str, set[str]] = field(default_factory=dict)
    """Those met in each file."""

    def ask(self, key: str, place: Place, text: str, remedy: str, *options: str) -> str | None:
        """The answer, or None while the question is open."""
        if key not in self.questions:
            answer = self.corrections.answers.get(key) or None
            fits = not options or answer in options
            self.questions[key] = Question(key, place, text, remedy, options, answer if fits else None)
        return self.questions[key].answer

    def note(self, place: Place, text: str, level: Literal["warning", "assumption", "info"] = "info") -> None:
        self.notes.append(Note(f"{place}: {text}" if any(place) else text, level))

    def fault(self, place: Place, problem: str, remedy: str) -> None:
        self.faults.append(Fault(place, problem, remedy))
