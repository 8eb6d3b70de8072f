"""Prints the tables of docs/paper.md."""

import argparse
import sys
from collections.abc import Sequence

from ....data.samples.paper import paper_draw
from ....problem.validation.build import build_problem
from ..running.foreground import hired_runner
from ..running.runner import Precision
from .claims import CLAIMS, EVIDENCE, Claim, Sweeps


def main(words: Sequence[str]) -> None:
    parser = argparse.ArgumentParser(prog="python -m core.analysis.studies.paper", description=__doc__)
    parser.add_argument("--draws", type=int, default=20, help="seeds from 1 to this; default: 20")
    draws = []
    with hired_runner(Precision(gap=0.001)) as runner:
        for seed in range(1, parser.parse_args(words).draws + 1):
            print(f"Draw {seed}", file=sys.stderr)
            draws.append(Sweeps(runner, build_problem(paper_draw(seed))))
    print(_table("claim", CLAIMS, draws), _table("observation", EVIDENCE, draws), sep="\n\n")


def _table(heading: str, claims: Sequence[Claim], draws: Sequence[Sweeps]) -> str:
    rows = [f"| {each.section} | {each.text} | {sum(map(each.holds, draws))} |" for each in claims]
    return "\n".join([f"| section | {heading} | holds in, of {len(draws)} |", "| --- | --- | --- |", *rows])


if __name__ == "__main__":
    main(sys.argv[1:])
