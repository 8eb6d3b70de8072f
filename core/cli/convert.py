"""`greensource convert INPUT --out FILE`"""

import argparse
from pathlib import Path

from ..problem.assumptions import problem_notes
from ..workbook.writer import workbook_bytes
from .console import say
from .options import add_inputs, check_output, load_case, write_output
from .status import SUCCESS
from .wording import note_lines


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--out", type=Path, required=True, metavar="FILE", help="the .xlsx workbook to write")


def run(arguments: argparse.Namespace) -> int:
    check_output(arguments.out, arguments.inputs, (".xlsx",))
    dataset, problem = load_case(arguments)
    for line in note_lines(problem_notes(problem)):
        say(line)
    write_output(arguments.out, workbook_bytes(dataset))
    return SUCCESS
