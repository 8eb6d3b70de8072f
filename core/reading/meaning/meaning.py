"""A table as the clues see it: its role, and the use of each column and row. A recipe is made from this."""

import dataclasses
from dataclasses import dataclass

from ..cells.grid import text_of
from ..kinds import ROW_HELPERS
from ..recipe import LEFT_OUT, TITLE, TOTAL, Recipe, RowUse
from ..tables.table import Table
from ..values.numbers import number_in
from .keys import DECLARED_KEYS
from .profile import Profile
from .survey import Survey

NOT_USED, BY_THE_USER = "It is not used in a plan.", "You left it out."


def is_key(name: str) -> bool:
    return name in DECLARED_KEYS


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
    said: Recipe
    """What the user has set."""
    recipe: Recipe = dataclasses.field(default_factory=Recipe)
    constants: dict[str, str] = dataclasses.field(default_factory=dict)
    """Keys that hold for the whole table, from its title or its sheet's name."""
    reason: str = ""
    """Why the table is left out."""
    lines: list[int] = dataclasses.field(default_factory=list)
    rows: dict[int, RowUse] = dataclasses.field(default_factory=dict)
    """All that are no plain lines."""
    first_range: Table | None = None
    """Of a price list with a sheet for each range of products: the one whose supplier is asked for."""
    is_chosen: bool = False
    """The user gave its role, or left it out."""
    is_known: bool = False
    """What is said of it comes from an earlier file."""
    failing: str = ""
    """Why its columns cannot be trusted as they were proposed."""

    @property
    def table(self) -> Table:
        return self.survey.table

    @property
    def is_told(self) -> bool:
        return any(use.profile.told for use in self.uses)

    @property
    def left_out(self) -> list[RowUse]:
        return [row for row in self.rows.values() if row.use in (LEFT_OUT, TITLE, TOTAL)]

    def using(self, name: str) -> list[Use]:
        return [use for use in self.uses if use.field == name]

    def first(self, name: str) -> Profile | None:
        return next((use.profile for use in self.uses if use.field == name), None)

    @property
    def unused(self) -> list[Profile]:
        """The columns that neither the clues nor the user gave a meaning."""
        return [use.profile for use in self.uses if not (use.field or use.profile.told)]

    def texts(self, row: int, *fields: str) -> list[str]:
        """What the row holds in the columns of those fields."""
        cells = self.table.grid.rows[row]
        return [text for a in self.uses if a.field in fields and (text := text_of(cells[a.profile.index]))]

    def numbers(self, row: int, *fields: str) -> list[float]:
        return [each for each in map(number_in, self.texts(row, *fields)) if each is not None]

    @property
    def values(self) -> list[Use]:
        return [use for use in self.uses if use.holds_values]

    def runs_across(self, key: str) -> bool:
        return any(key in use.across for use in self.uses)
