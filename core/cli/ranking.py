"""What `greensource solve` gives for a scorecard alone."""

import argparse

from ..analysis.ranking import Ranking, rank_suppliers
from ..data.dataset import Dataset
from ..data.text.numbers import number
from .console import SUCCESS, note_lines, say, show, show_json
from .options import check_output, write_output


def run(arguments: argparse.Namespace, dataset: Dataset) -> int:
    if arguments.out:
        check_output(arguments.out, arguments.inputs, (".xlsx",))
    ranking = rank_suppliers(dataset)
    for line in note_lines([note for note in ranking.notes if note.level != "info"]):
        say(line)
    if arguments.json:
        show_json({"status": "ranking", **ranking.to_dict()})
    else:
        show("\n".join([ranking.sentence, "", *_table(ranking)]))
    if arguments.out:
        from ..reports.forms.prices import price_sheet

        write_output(arguments.out, price_sheet(ranking.suppliers))
        say("For a plan, fill in its prices and demand, and solve it together with the scorecard.")
    else:
        say("A plan also needs prices and demand. --out prices.xlsx writes a sheet for them.")
    return SUCCESS


def _table(ranking: Ranking) -> list[str]:
    width = max(map(len, ("Supplier", *ranking.suppliers)))
    lines = ["  ".join(["Rank", "Supplier".ljust(width), *ranking.scores])]
    for j, (rank, supplier) in enumerate(zip(ranking.ranks, ranking.suppliers, strict=True)):
        figures = (number(scores[j], 1).rjust(len(name)) for name, scores in ranking.scores.items())
        lines.append("  ".join([f"{rank:4}", supplier.ljust(width), *figures]))
    return lines
