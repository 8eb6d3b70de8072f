"""Ever looser round figures for a limit."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ...data.schema.column import LARGEST_NUMBER

_THREE_DIGIT_NUMBERS = 900


@dataclass(frozen=True)
class Ladder:
    """From step 1 to step `last`. It stops short of a figure that would limit nothing."""

    figure: Callable[[int], float]
    last: int
    stride: int
    """How many steps a search takes at first."""


def even_steps(start: float, end: float, *, per_one: int, stride: int) -> Ladder:
    """Downwards if `per_one` is negative."""
    first = math.floor(start * per_one + 1e-9)
    return Ladder(lambda step: (first + step) / per_one, round(end * per_one) - first - 1, stride)


def three_digit_steps(start: float) -> Ladder:
    """101, 102 … 999, 1,000, 1,010 and so on."""

    def position(value: float) -> int:
        power = math.floor(math.log10(value)) - 2
        return power * _THREE_DIGIT_NUMBERS + math.floor(value / 10.0**power + 1e-9) - 100

    def figure(step: int) -> float:
        power, digits = divmod(first + step, _THREE_DIGIT_NUMBERS)
        return float(f"{digits + 100}e{power}")

    first = position(start or 0.999)
    return Ladder(figure, position(LARGEST_NUMBER) - first, stride=64)
