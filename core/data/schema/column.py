"""What is known about one column or setting, and whether a value suits it."""

import math
from dataclasses import dataclass
from typing import Literal

Kind = Literal["name", "period", "number", "choice", "yes/no", "any"]
Unit = Literal["", "money", "units", "tonnes", "fraction", "km", "days", "periods", "load", "kg"]

YES_NO = {"yes": True, "y": True, "true": True, "on": True, "1": True}
YES_NO |= {"no": False, "n": False, "false": False, "off": False, "0": False}

# Past this, a solver in double precision can no longer tell a plan from rounding noise.
LARGEST_NUMBER = 1e12


class UnsuitableValue(ValueError):
    """A value that its column cannot take."""

    def __init__(self, problem: str, remedy: str) -> None:
        super().__init__(problem, remedy)
        self.problem = problem
        self.remedy = remedy


@dataclass(frozen=True)
class Column:
    name: str
    help: str
    kind: Kind = "number"
    unit: Unit = ""
    per: str = ""
    """What the unit is counted for, such as "unit" in money per unit."""
    default: float | str | bool | None = None
    default_text: str = ""
    """The default in words, where it is no constant."""
    minimum: float = 0.0
    maximum: float = LARGEST_NUMBER
    whole: bool = False
    positive: bool = False
    """Whether 0 makes no sense."""
    choices: tuple[str, ...] = ()
    required: bool = False
    """A key that may not be blank."""
    same_across: tuple[str, ...] = ()
    """Keys that must be blank in a row that gives this value."""
    grows: bool = False
    """Given without a period, it grows by the interest rate."""
    other_names: tuple[str, ...] = ()

    def parse(self, value: object) -> float | str | bool:
        """The value in this column's type; raises `UnsuitableValue` with the remedy."""
        if self.kind == "number":
            return self._number(value)
        text = f"{value:.15g}" if isinstance(value, float) else str(value)
        if self.kind not in ("yes/no", "choice"):
            return text.strip()
        word = " ".join(text.replace("_", " ").casefold().split())
        if self.kind == "yes/no":
            if word not in YES_NO:
                raise UnsuitableValue(f"The {self.name} is “{text}”.", "Write yes or no.")
            return YES_NO[word]
        if word not in self.choices:
            raise UnsuitableValue(
                f"“{text}” is not a known {self.name}.", f"Use one of: {', '.join(self.choices)}."
            )
        return word

    def _number(self, value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
            raise UnsuitableValue(f"The {self.name} “{value}” is not a number.", "Type a number.")
        if not self.minimum <= value <= self.maximum:
            raise UnsuitableValue(*self._out_of_range(value))
        if self.positive and value <= 0:
            raise UnsuitableValue(f"The {self.name} is 0.", "Use a number above 0, or leave the cell blank.")
        if self.whole and value != int(value):
            raise UnsuitableValue(f"The {self.name} is {value:g}.", "Use a whole number.")
        return float(value)

    def _out_of_range(self, value: float) -> tuple[str, str]:
        problem = f"The {self.name} is {value:g}"
        if self.unit == "fraction" and self.maximum < LARGEST_NUMBER:
            limits = f"{self.minimum * 100:g} to {self.maximum * 100:g} %"
            return f"{problem} ({value * 100:g} %).", f"Use {limits} (as a fraction, 5 % is 0.05)."
        if value > self.maximum:
            return f"{problem}, which is too large.", f"Use at most {self.maximum:g}."
        if self.minimum == 0:
            remedy = "Use a number above 0." if self.positive else "Use 0 or more."
            return f"{problem}, which is negative.", remedy
        return f"{problem}, which is too small.", f"Use at least {self.minimum:g}."
