"""A validated, immutable problem."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from ..data.messages import InputError
from .border.imports import BorderRates
from .carbon import CarbonTerms, border_rates
from .economics import Economics
from .following import Following
from .in_force import resettled
from .inputs import Inputs
from .requirements import unmet_requirements
from .settings import changed_settings

if TYPE_CHECKING:
    from .rules.rule import Rule


@dataclass(frozen=True, eq=False)
class Problem(Inputs):
    """Everything that a plan depends on. Get one from `read`, and vary it with `with_settings`."""

    @cached_property
    def economics(self) -> Economics:
        return Economics.of(self)

    @cached_property
    def carbon(self) -> CarbonTerms:
        return CarbonTerms.of(self.quotes, self.settings, can_emit=self.economics.has_capped_emissions)

    @cached_property
    def border(self) -> BorderRates | None:
        return border_rates(self)

    @cached_property
    def following(self) -> Following | None:
        return Following.of(self)

    def with_settings(self, changes: Mapping[str, object] | None = None, /, **more: object) -> "Problem":
        """A copy with other settings; raises `InputError` for one that is unknown or does not suit."""
        changed = resettled(self, changed_settings(self.settings, {**(changes or {}), **more}))
        if faults := list(unmet_requirements(changed, changed.border)):
            raise InputError(faults)
        return changed

    def with_rules(self, rules: Iterable["Rule"]) -> "Problem":
        rules = tuple(rules)
        # A copy would have to work out its economics again.
        return self if rules == self.rules else replace(self, rules=rules)
