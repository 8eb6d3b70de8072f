"""`greensource check INPUT`"""

import argparse

from ..problem.assumptions import problem_notes
from ..text.words import counted, listing
from .console import show
from .options import add_inputs, load_case
from .status import SUCCESS
from .wording import note_lines


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)


def run(arguments: argparse.Namespace) -> int:
    _, problem = load_case(arguments)
    counts = {
        "product": problem.products.names,
        "supplier": problem.suppliers.names,
        "offer": problem.offers.supplier,
        "period": problem.periods,
        "scenario": problem.scenarios,
    }
    show(f"The data is sound: {listing(counted(len(each), noun) for noun, each in counts.items())}.")
    for line in note_lines(problem_notes(problem)):
        show(line)
    return SUCCESS
