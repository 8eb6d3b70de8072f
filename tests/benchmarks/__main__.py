"""`make bench`: prints the tables of docs/speed.md. Run it on an otherwise idle machine."""

import argparse
import sys

from tests.benchmarks.solvers import measure, measure_command

BACK_ENDS = ("HiGHS", "CBC")
REPEATS = 3


def median_run(measure_once, *case):
    return sorted((measure_once(*case) for _ in range(REPEATS)), key=lambda run: run.seconds)[REPEATS // 2]


def cell(run):
    if run is None:
        return "not run"
    if run.gap is None:
        return f"no plan in {run.seconds:.0f} s"
    return f"{run.seconds:.3g} s, {run.gap * 100:.2f} %, {run.megabytes:.0f} MB"


def solver_table(seed, with_plain):
    print("| case | ours | the whole command | plain, HiGHS | plain, CBC |\n| --- | --- | --- | --- | --- |")
    runs = {}
    for size in ("small", "medium", "large"):
        for terms in (False, True):
            case, name = (size, terms, seed), size + "-terms" * terms
            row = {"ours": median_run(measure, "ours", *case), "command": median_run(measure_command, *case)}
            row |= {
                solver: measure(solver, *case) if with_plain and size != "large" else None
                for solver in BACK_ENDS
            }
            print(f"| {name} | {' | '.join(map(cell, row.values()))} |", flush=True)
            runs[name] = row
    return runs


def requirements(runs, floor):
    """For each: what is required, what was measured, and whether that meets it."""
    for name, factor in {"small": 3, "small-terms": 20, "medium": 4}.items():
        if plain := [runs[name][solver].seconds for solver in BACK_ENDS if runs[name][solver]]:
            ratio = min(plain) / runs[name]["ours"].seconds
            yield (
                f"{name}: {factor} times as fast as the better plain solve",
                f"{ratio:.1f} times",
                ratio >= factor,
            )
    ratio = runs["medium-terms"]["command"].seconds / floor
    yield (
        f"medium-terms: the whole command within 5 times the floor of {floor:.2f} s",
        f"{ratio:.1f} times",
        ratio <= 5,
    )
    for suffix in ("", "-terms"):
        ratio = runs[f"large{suffix}"]["ours"].seconds / runs[f"medium{suffix}"]["ours"].seconds
        yield f"large{suffix}: at most 20 times medium{suffix}", f"{ratio:.1f} times", ratio <= 20
    memory = runs["large-terms"]["command"].megabytes
    yield "large-terms: within 2 GB", f"{memory:.0f} MB", memory <= 2048
    gap = max(float("inf") if row["ours"].gap is None else row["ours"].gap for row in runs.values())
    yield "every gap within 0.5 %", f"{gap * 100:.2f} %", gap <= 0.005


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--no-plain", action="store_true", help="skip the plain solves, which take most of the time"
    )
    parser.add_argument("--no-browser", action="store_true", help="skip the dashboard's measurements")
    arguments = parser.parse_args()

    runs = solver_table(arguments.seed, not arguments.no_plain)
    checked = list(requirements(runs, median_run(measure, "floor", "medium", True, arguments.seed).seconds))
    print("\n| requirement | measured | met |\n| --- | --- | --- |")
    for required, measured, met in checked:
        print(f"| {required} | {measured} | {'yes' if met else 'NO'} |", flush=True)
    if not arguments.no_browser:
        from tests.benchmarks.browser import slider_delay, ten_browsers

        print(f"\n{slider_delay()}\n\n{ten_browsers()}")
    return 0 if all(met for _, _, met in checked) else 1


if __name__ == "__main__":
    sys.exit(main())
