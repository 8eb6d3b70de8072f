"""The arguments that commands share, and reading and writing the files that they name."""

import argparse
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..data.dataset import Dataset, Row
from ..data.messages import Fault, InputError, Place, refusal
from ..data.schema.settings import find_setting
from ..data.workbook.saving import save_whole
from ..problem.problem import Problem
from ..problem.validation.build import build_problem
from ..reading.files import read_paths, with_recipes
from ..reading.inquiry import Corrections, Progress
from ..reading.pipeline import Reading
from .console import say

_SECONDS_BEFORE_PROGRESS = 1.5
# Flags that answer all questions of one kind.
_SHORTHANDS = {
    "periods": ("days|weeks|months", "gather a forecast's dates into these periods"),
    "history until": ("MONTH", "the last month of a purchase history to plan from, such as 2025-08"),
    "history limit": ("TIMES", "how many times its past deliveries a supplier can make, or none; default: 2"),
}


def add_inputs(parser: argparse.ArgumentParser) -> None:
    help = "workbooks or CSV files; a later file's values replace an earlier one's"
    parser.add_argument("inputs", nargs="+", type=Path, metavar="INPUT", help=help)
    add = parser.add_argument_group("reading your own files").add_argument
    add("--column", action="append", default=[], type=_answer, metavar="HEADING=MEANING", dest="columns",
        help="say what a column holds: supplier, product, price, quantity, date, total, bidder, ignore, or a "
        "column of the workbook, also as in price*0.01 or price+2.93; repeatable")  # fmt: skip
    add("--answer", action="append", default=[], type=_answer, metavar="QUESTION=ANSWER", dest="answers",
        help="answer a question as its message shows; repeatable")  # fmt: skip
    add("--recipes", type=Path, metavar="FILE", help="read the tables as this file from convert says")
    for kind, (metavar, help) in _SHORTHANDS.items():
        add(f"--{kind.replace(' ', '-')}", metavar=metavar, dest=kind, help=help)


def _answer(text: str) -> tuple[str, str]:
    """A heading may hold an equals sign itself."""
    name, _, value = (part.strip() for part in text.rpartition("="))
    if not (name and value):
        raise argparse.ArgumentTypeError(f"“{text}” needs a name, = and a value, such as “Cost each=price”")
    return name, value


def assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (equals and name.strip()):
        raise argparse.ArgumentTypeError(f"“{text}” is not NAME=VALUE, such as omega=10")
    return name.strip(), value.strip()


def load_reading(arguments: argparse.Namespace) -> Reading:
    answers = {kind: said for kind in _SHORTHANDS if (said := getattr(arguments, kind))}
    corrections = Corrections(answers=answers | dict(arguments.answers), headings=dict(arguments.columns))
    progress = _progress() if sys.stderr.isatty() else None
    return read_paths(arguments.inputs, with_recipes(corrections, arguments.recipes), progress)


def load_dataset(arguments: argparse.Namespace) -> Dataset:
    """The inputs, with any `--set` in force, so that a setting can replace one that the data cannot serve."""
    return _with_settings(load_reading(arguments).settled(), getattr(arguments, "settings", ()))


def load_case(arguments: argparse.Namespace) -> tuple[Dataset, Problem]:
    dataset = load_dataset(arguments)
    return dataset, build_problem(dataset)


def _progress() -> Progress:
    start = time.monotonic()

    def report(step: tuple[str, int, int]) -> None:
        if time.monotonic() - start >= _SECONDS_BEFORE_PROGRESS:
            say(f"{step[0]} ({step[1] + 1} of {step[2]})…")

    return report


def _with_settings(dataset: Dataset, changes: Iterable[tuple[str, str]]) -> Dataset:
    rows = list(dataset.rows("Settings"))
    for name, value in changes:
        if not value:
            raise InputError(
                [Fault(Place(f"--set {name}="), "The value is missing.", "Write it after the =.")]
            )
        setting = find_setting(name)
        rows = [row for row in rows if not setting or find_setting(str(row.values.get("setting"))) != setting]
        place = Place(f"--set {name}={value}")
        rows.append(Row({"setting": name, "value": value}, {"setting": place, "value": place}))
    return dataset.with_rows("Settings", rows)


def check_output(path: Path, inputs: Iterable[Path], endings: Sequence[str]) -> None:
    """Refuses before the work, not after it."""
    if path.suffix.lower() not in endings:
        raise refusal(
            path, "This kind of file cannot be written.", f"End its name in {' or '.join(endings)}."
        )
    if path.is_dir():
        raise refusal(path, "This is a folder.", "Name a file.")
    if not path.parent.is_dir():
        raise refusal(path, "Its folder does not exist.", "Create the folder, or choose another.")
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        raise refusal(path, "This is one of the inputs, which are never overwritten.", "Choose another name.")


def write_output(path: Path, content: bytes) -> None:
    try:
        save_whole(path, content)
    except OSError as error:
        remedy = "Close it if it is open in Excel, or choose another place."
        raise refusal(path, f"It cannot be written ({error.strerror}).", remedy) from error
    say(f"Wrote {path}")
