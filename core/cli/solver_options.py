"""The options that `solve` and `sweep` share."""

import argparse
import math

from ..solver.options import DEFAULT_GAP, DEFAULT_TIME_LIMIT, SOLVERS
from .options import assignment


def add_solver_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--set", action="append", default=[], type=assignment, metavar="NAME=VALUE", dest="settings",
        help="change a setting, such as omega=10 or cap_change=-20%%; repeatable")  # fmt: skip
    add("--gap", type=_gap, default=DEFAULT_GAP,
        help=f"how far from the proven best a plan may be; default: {DEFAULT_GAP}")  # fmt: skip
    add("--time-limit", type=_seconds, metavar="SECONDS",
        help=f"stop one whole solve with its best plan so far; default: {DEFAULT_TIME_LIMIT:g}")  # fmt: skip
    add("--solver", type=str.lower, choices=SOLVERS, default="auto",
        help="plain is the readable formulation, which is much slower; default: auto")  # fmt: skip
    add("--json", action="store_true", help="print only JSON")


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _gap(text: str) -> float:
    if not 0 <= _number(text) < 1:
        raise argparse.ArgumentTypeError(f"“{text}” is not a fraction from 0 to below 1; 0.5 % is 0.005")
    return float(text)


def _seconds(text: str) -> float:
    if not 0 < _number(text) < math.inf:
        raise argparse.ArgumentTypeError(f"“{text}” is not a number of seconds above 0")
    return float(text)
