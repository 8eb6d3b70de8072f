"""Deciding between readings by adding up what speaks for and against each.

A heading that names a thing as a whole is just enough, at 4. The user's word outweighs all else.
"""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar

ENOUGH = 4.0
TOLD = 100.0
SPLIT = 1.0
"""Two convincing readings that are closer than this are put to the user."""

Clue = tuple[float, object, str]
"""Its weight, whether it holds, and what it is, as a clause for the user."""
Reading = TypeVar("Reading")


class Evidence(NamedTuple):
    weight: float = 0.0
    found: tuple[tuple[float, str], ...] = ()

    @property
    def convincing(self) -> bool:
        return self.weight >= ENOUGH

    @property
    def objection(self) -> str:
        """What speaks most against it, as a sentence."""
        weight, clause = min(self.found, default=(0, ""))
        return f"{clause[0].upper()}{clause[1:]}." if weight < 0 else ""


def weigh(*clues: Clue) -> Evidence:
    found = tuple((weight, clause) for weight, holds, clause in clues if holds)
    return Evidence(sum(weight for weight, _ in found), found)


def contenders(cases: Mapping[Reading, Evidence]) -> list[Reading]:
    """The strongest reading, followed by any that the evidence cannot tell from it. None if all are weak."""
    ranked = sorted((each for each in cases if cases[each].convincing), key=lambda each: -cases[each].weight)
    return [each for each in ranked if cases[ranked[0]].weight - cases[each].weight < SPLIT]


def strongest(cases: Mapping[str, Evidence]) -> str:
    return next(iter(contenders(cases)), "")
