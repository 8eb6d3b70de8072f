"""How a kind of rule is asked for, in the Rules sheet and on the Rules page."""

from dataclasses import dataclass

from ...data.schema.column import Column

SETS = {"supplier": "group", "product": "lot"}


@dataclass(frozen=True)
class Key:
    """A supplier, product or period that the rule may name."""

    name: str
    if_blank: str


@dataclass(frozen=True)
class Figure:
    """The rule's value."""

    column: Column
    first: float | None
    """What the page proposes."""
    step: float


@dataclass(frozen=True)
class Form:
    title: str
    place: int
    """In the menu, lowest first."""
    parts: tuple[str | Key | Figure, ...]
    """The rule as a sentence with gaps."""

    @property
    def keys(self) -> frozenset[str]:
        """A group may stand for the supplier, and a lot for the product."""
        names = [part.name for part in self.parts if isinstance(part, Key)]
        return frozenset((*names, *(SETS[name] for name in names if name in SETS)))

    @property
    def figure(self) -> Figure | None:
        return next((part for part in self.parts if isinstance(part, Figure)), None)
