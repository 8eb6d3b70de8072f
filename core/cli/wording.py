"""Notes and tables as lines of text."""

from collections.abc import Iterable, Sequence

from ..data.messages import Note

_NOTE_LABELS = {"warning": "Warning", "assumption": "Assumed", "info": "Note"}


def note_lines(notes: Sequence[Note]) -> list[str]:
    return [
        f"{label}: {note}" for level, label in _NOTE_LABELS.items() for note in notes if note.level == level
    ]


def table_lines(rows: Iterable[Sequence[str]]) -> list[str]:
    """The first column to the left, and the figures to the right."""
    table = list(rows)
    first, *others = (max(map(len, column)) for column in zip(*table, strict=True))
    return [
        "  " + "  ".join([name.ljust(first), *map(str.rjust, figures, others)]) for name, *figures in table
    ]
