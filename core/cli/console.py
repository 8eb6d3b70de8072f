"""What a command gives back, on any console: results on standard output, messages, and an exit status."""

import codecs
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence

from ..data.messages import Note

_NOTE_LABELS = {"warning": "Warning", "assumption": "Assumed", "info": "Note"}

SUCCESS = 0
FAILED = 1
BAD_INPUT = 2
NO_PLAN = 3

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_PLAIN_SPELLING = {"−": "-", "–": "-", "“": '"', "”": '"', "’": "'", "€": "EUR ", "£": "GBP ", "×": "x"}
_PLAIN_SPELLING |= {"ω": "omega", "λ": "lambda", "δ": "delta", "→": "->", "≤": "<=", "≥": ">=", "±": "+/-"}


def show(text: str = "") -> None:
    print(_harmless(text), flush=True)


def say(text: str) -> None:
    print(_harmless(text), file=sys.stderr, flush=True)


def show_json(value: object) -> None:
    show(json.dumps(value, allow_nan=False))


def _harmless(text: str) -> str:
    """A name from someone's file must not steer the terminal."""
    return _CONTROL_CHARACTERS.sub(lambda match: f"\\x{ord(match[0]):02x}", text)


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    plain = (
        _PLAIN_SPELLING.get(letter)
        or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    )
    return plain or letter.encode("ascii", "backslashreplace").decode(), error.start + 1


def accept_any_text() -> None:
    codecs.register_error("spell plainly", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell plainly")


def silence_native_output() -> None:
    """From here on only Python reaches standard output, for the solvers print there unasked."""
    ours = os.dup(1)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    sys.stdout = os.fdopen(ours, "w", encoding=sys.stdout.encoding, errors=sys.stdout.errors)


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
