"""`make bench`: prints the tables of docs/speed.md. Run it on an otherwise idle machine."""

import argparse
import subprocess
import sys
from functools import cache, partial
from pathlib import Path

from tests.benchmarks.hard_cases import HARD_CASES
from tests.benchmarks.solvers import measure, measure_command, workbook_of

REPEATS, PAIRS = 3, 11
SIZES = ("small", "small-terms", "medium", "medium-terms", "medium-all-terms", "large", "large-terms")
PLAIN_SIZES = SIZES[:4]
PLAIN_SECONDS = 240
WORKBOOKS = Path(__file__).parent / "hard"
# For the fixed workbooks: the best figure, or expected cost, that other methods found in rough trials.
REFERENCE = {
    "tight": 83.07,
    "tight-large": None,
    "very-tight": 98.73,
    "order-costs": 81.82,
    "spare-parts": 77.21,
    "few-suppliers": 79.77,
    "part-full-trucks": 90.44,
    "lot-sizing": 1_338_102,
    "lot-sizing-large": 4_908_961,
}
# Each case, and the same without its feature.
FEATURES = {
    "yearly-tender-border": "yearly-tender",
    "medium-following": "medium-terms",
    "large-following": "large-terms",
}
HARD_SECONDS = dict.fromkeys(HARD_CASES, 10) | {"lot-sizing-large": 30}


def print_row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def print_heading(*cells):
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))


def gap_text(run):
    return "no bound" if run.gap is None else f"{run.gap * 100:.2f} %"


def time_text(seconds):
    return f"{seconds:.0f} s" if seconds >= 10 else f"{seconds:.2g} s"


def cell(run):
    if run.gap is None:
        return f"no proven plan in {time_text(run.seconds)}"
    return f"{time_text(run.seconds)}, {gap_text(run)}, {run.megabytes:,.0f} MB"


def middle(runs):
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def median(measure_once, repeats=REPEATS):
    return middle([measure_once() for _ in range(repeats)])


@cache
def timed(case, seed, repeats=REPEATS):
    """The median solve, and the median whole command."""
    with workbook_of(case, seed) as workbook:
        return median(partial(measure, case, seed), repeats), median(
            partial(measure_command, workbook), repeats
        )


def sizes(seed):
    print_heading("case", "the solve", "the whole command")
    for case in SIZES:
        print_row(case, *map(cell, timed(case, seed)))


def largest(seed):
    print_heading("case", "the solve", "the whole command", "the command against large-terms")
    runs, smaller = timed("largest-terms", seed, 1), timed("large-terms", seed)[1]
    print_row("largest-terms", *map(cell, runs), f"{runs[1].seconds / smaller.seconds:.0f} times as long")


def hard(seed):
    columns = ("plan", "bound", "gap", "first plan", "time")
    print_heading("workbook", "reference", *columns)
    for case, reference in REFERENCE.items():
        run = measure(WORKBOOKS / f"{case}.xlsx", seed, time_limit=HARD_SECONDS[case])
        print_row(case, f"{reference:,}" if reference else "", *hard_cells(case, run))
    print_heading(f"drawn from seed {seed}", *columns)
    for case, seconds in HARD_SECONDS.items():
        print_row(case, *hard_cells(case, measure(case, seed, time_limit=seconds)))


def hard_cells(case, run):
    if run.figure is None:
        return "no plan", "", "", "", time_text(run.seconds)
    # Where cost is the only goal, the figures are given as money.
    factor, style = (run.cost / run.figure, ",.0f") if "lot" in case or "tender" in case else (1, ".2f")
    figures = ("" if each is None else format(each * factor, style) for each in (run.figure, run.bound))
    return *figures, gap_text(run), time_text(run.first_plan), time_text(run.seconds)


def features(seed):
    """The two take turns, so that a slow spell of the machine falls on both."""
    print_heading("case", "the solve", "without the feature", "ratio")
    for case, without in FEATURES.items():
        pairs = [(measure(case, seed), measure(without, seed)) for _ in range(PAIRS)]
        run, other = (middle(runs) for runs in zip(*pairs, strict=True))
        print_row(case, cell(run), cell(other), f"{run.seconds / other.seconds:.2f}")


def year(seed):
    from tests.benchmarks import year

    print()
    year.main(seed)


def tender(_seed):
    print(flush=True)
    for module in ("bids_page", "documents"):
        subprocess.run([sys.executable, "-m", f"tests.benchmarks.{module}"], check=True)


def plain(seed):
    print_heading("case", "the solve", "with `--solver plain`")
    for case in PLAIN_SIZES:
        run = measure(case, seed, solver="plain", time_limit=PLAIN_SECONDS)
        print_row(case, cell(timed(case, seed)[0]), cell(run))


def reading(_seed):
    from tests.benchmarks import reading

    print()
    reading.main()


def pack(_seed):
    print(flush=True)
    subprocess.run([sys.executable, Path(__file__).with_name("plan_pack.py")], check=True)


def browser(_seed):
    from tests.benchmarks.browser import first_results, slider_delay, ten_browsers

    print(f"\n{slider_delay()}\n\n{ten_browsers()}\n\n{first_results()}")


def main():
    parts = {
        part.__name__: part
        for part in (sizes, features, hard, year, largest, reading, pack, tender, plain, browser)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}; by default all")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"not a part: {', '.join(sorted(unknown))}")
    for name in arguments.parts or parts:
        parts[name](arguments.seed)


if __name__ == "__main__":
    main()
