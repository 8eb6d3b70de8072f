"""How a table is read: its role, and the use of each column."""

import dataclasses
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...data.messages import Place
from ...data.schema.sheets import SHEETS
from ..cells.grid import text_of
from ..tables.table import Table
from .keys import DECLARED_KEYS
from .profile import Profile
from .survey import Survey

# The sheets that take the columns which a table of each role holds beside its own.
_SPILLS = {
    "Offers": ("Demand", "Discounts", "Suppliers", "Products"),
    "Demand": ("Products", "Scenarios"),
    "Suppliers": ("Offers",),
    "Products": ("Offers",),
    "Scores": ("Criteria",),
}
ORDERS = ("Current plan", "Open orders")
VALIDITY = ("valid from", "valid to", "quoted on")
_OF_A_PRICE = ("total", "unit", "currency", "price unit", "status")
_HELPERS = {
    "Offers": (*_OF_A_PRICE, "pack size", "tax rate", "tax basis", "line", "measure", "score", *VALIDITY),
    "Demand": ("unit", "line", "measure", "status"),
    "Scores": ("score", "rater", "max score", "direction"),
    "Criteria": ("max score", "direction"),
    "Suppliers": ("currency", "score", "measure"),
    "Products": ("currency", "unit"),
    "Carbon": ("measure",),
    **dict.fromkeys(ORDERS, ("price", *_OF_A_PRICE)),
}
CRITERION_FACTS = ("weight", "worst", "best", "max score", "direction")
ROW_HELPERS = ("unit", "currency", "price unit", "line", "lot", "measure", "rater", "status", *VALIDITY)
NOT_USED = "It is not used in a plan."


@cache
def fields_of(role: str) -> dict[str, str]:
    """What a column of such a table can be, each with the sheet that it goes to."""
    found: dict[str, str] = {}
    for name in (role, *_SPILLS.get(role, ())):
        found = dict.fromkeys(SHEETS[name].columns, name) | found
    own_first = {name: found[name] for name in (*SHEETS[role].columns, *reversed(found))}
    helpers = {name: "Scores" if name == "score" else role for name in _HELPERS.get(role, ())}
    return own_first | helpers | {name: "Criteria" for name in ("max score", "direction") if name in helpers}


def is_key(name: str) -> bool:
    return name in DECLARED_KEYS


class Agreement(NamedTuple):
    """One of the file's own totals, beside our sum of the lines that it covers."""

    place: Place
    label: str
    theirs: float
    ours: float
    agrees: bool


@dataclass(eq=False)
class Use:
    profile: Profile
    field: str = ""
    """Nothing where the column is left out."""
    across: dict[str, str] = dataclasses.field(default_factory=dict)
    """The keys that the heading gives, such as the supplier over a column of prices."""
    reason: str = NOT_USED
    is_doubtful: bool = False
    """It is left out, but may matter."""

    def leave_out(self, reason: str, *, is_doubtful: bool = False) -> None:
        self.field, self.across, self.reason, self.is_doubtful = "", {}, reason, is_doubtful

    @property
    def holds_values(self) -> bool:
        return bool(self.field) and not is_key(self.field) and self.field not in ROW_HELPERS


@dataclass(eq=False)
class Meaning:
    survey: Survey
    role: str
    uses: list[Use]
    constants: dict[str, str] = dataclasses.field(default_factory=dict)
    """Keys that hold for the whole table, from its title or its sheet's name."""
    reason: str = ""
    """Why the table is left out, or may be in part."""
    left_out: dict[int, str] = dataclasses.field(default_factory=dict)
    """Rows, with the reason."""
    put_back: set[int] = dataclasses.field(default_factory=set)
    """Rows that are read because the user said so."""
    rejected: set[str] = dataclasses.field(default_factory=set)
    """The suppliers whose bids do not count."""
    unnamed: dict[int, str] = dataclasses.field(default_factory=dict)
    """The names that were made for rows with none."""
    continued: list[int] = dataclasses.field(default_factory=list)
    """Rows with no name that take the one above, in a table that otherwise names each row."""
    agreements: list[Agreement] = dataclasses.field(default_factory=list)
    first_range: Table | None = None
    """Of a price list with a sheet for each range of products: the one whose supplier is asked for."""
    has_repeats: bool = False
    """Some supplier has several prices for one product."""
    is_chosen: bool = False
    """The user gave its role, or left it out."""
    failing: str = ""
    """Why its columns cannot be as they were read, where many rows fail."""

    def using(self, name: str) -> list[Use]:
        return [use for use in self.uses if use.field == name]

    def texts(self, row: int, *fields: str) -> list[str]:
        """What the row holds in the columns of those fields."""
        cells = self.survey.table.grid.rows[row]
        return [
            text for use in self.uses if use.field in fields and (text := text_of(cells[use.profile.index]))
        ]

    @property
    def values(self) -> list[Use]:
        return [use for use in self.uses if use.holds_values]

    def runs_across(self, key: str) -> bool:
        return any(key in use.across for use in self.uses)
