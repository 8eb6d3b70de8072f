"""The arguments that commands share, and reading and writing the files that they name."""

import argparse
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..data.dataset import Dataset, Row
from ..data.messages import Fault, InputError, Place, refusal
from ..problem.build import build_problem
from ..problem.problem import Problem
from ..reading.files import read_dataset
from ..schema.settings import find_setting
from ..workbook.saving import save_whole
from .console import say


def add_inputs(parser: argparse.ArgumentParser) -> None:
    help = "workbooks or CSV files; a later file's values replace an earlier one's"
    parser.add_argument("inputs", nargs="+", type=Path, metavar="INPUT", help=help)


def assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (equals and name.strip()):
        raise argparse.ArgumentTypeError(f"“{text}” is not NAME=VALUE, such as omega=10")
    return name.strip(), value.strip()


def load_case(arguments: argparse.Namespace) -> tuple[Dataset, Problem]:
    """The inputs and their problem, with any `--set` in force."""
    dataset = read_dataset(arguments.inputs)
    # Before validation, so that a setting can replace one that the data cannot serve.
    dataset = _with_settings(dataset, getattr(arguments, "settings", ()))
    return dataset, build_problem(dataset)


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
