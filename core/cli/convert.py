"""`greensource convert INPUT --out FILE`"""

import argparse
from pathlib import Path

from ..analysis.ranking import is_scorecard_alone, rank_suppliers
from ..data.workbook.writer import workbook_bytes
from ..problem.assumptions import problem_notes
from ..problem.validation.build import build_problem
from ..reading.files import recipes_as_json
from .console import SUCCESS, note_lines, say
from .options import add_inputs, check_output, load_reading, write_output


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--out", type=Path, required=True, metavar="FILE", help="the .xlsx workbook to write")
    parser.add_argument(
        "--save-recipes", type=Path, metavar="FILE", help="also write how each table was read, as .json"
    )


def run(arguments: argparse.Namespace) -> int:
    check_output(arguments.out, arguments.inputs, (".xlsx",))
    if arguments.save_recipes:
        check_output(arguments.save_recipes, arguments.inputs, (".json",))
    reading = load_reading(arguments)
    dataset = reading.settled()
    if arguments.save_recipes:
        # Before validation, whose faults may be the very reason to edit a recipe.
        write_output(arguments.save_recipes, recipes_as_json(reading).encode())
    if is_scorecard_alone(dataset):
        rank_suppliers(dataset)  # It refuses marks that make no sense.
        notes = dataset.notes
    else:
        notes = problem_notes(build_problem(dataset))
    for line in note_lines(notes):
        say(line)
    write_output(arguments.out, workbook_bytes(dataset))
    return SUCCESS
