"""`greensource check INPUT`"""

import argparse

from ..analysis.ranking import is_scorecard_alone, rank_suppliers
from ..data.text.words import counted, listing
from ..problem.assumptions import problem_notes
from ..problem.problem import Problem
from ..problem.validation.build import build_problem
from .console import SUCCESS, note_lines, show
from .options import add_inputs, load_dataset


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)


def run(arguments: argparse.Namespace) -> int:
    dataset = load_dataset(arguments)
    if is_scorecard_alone(dataset):
        found, notes = (
            f"the marks of {counted(len(rank_suppliers(dataset).ranks), 'supplier')}",
            dataset.notes,
        )
    else:
        problem = build_problem(dataset)
        found, notes = _contents(problem), problem_notes(problem)
    warnings = sum(note.level == "warning" for note in notes)
    show(
        f"The data has {found}. Check {counted(warnings, 'warning')} below."
        if warnings
        else f"The data is sound: {found}."
    )
    for line in note_lines(notes):
        show(line)
    return SUCCESS


def _contents(problem: Problem) -> str:
    counts = {
        "product": problem.products.items,
        "supplier": problem.suppliers.names,
        "offer": problem.offers.supplier,
        "period": problem.periods,
        "scenario": problem.scenarios,
    }
    return listing(counted(len(each), noun) for noun, each in counts.items())
