"""One plan against an earlier one: the settings and the orders that differ."""

from dataclasses import dataclass

import numpy as np

from ...analysis.studies.award_changes import what_moves
from ...analysis.studies.moves import moved_orders, named_orders
from ...analysis.studies.repricing import allowed_at, noise
from ...data.schema.settings import SETTING_DECLARATIONS
from ...data.text.numbers import money, number, quantity, signed
from ...data.text.words import counted
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...problem.sums import by_product
from ..findings.settings import PRICES, price_label, setting_label, value_text

_DUST = 1e-6
_WEIGHTS = ("weight_cost", "weight_carbon", "weight_green")


@dataclass(frozen=True, eq=False)
class Move:
    before: Plan
    old: Outcome
    after: Plan
    new: Outcome

    @classmethod
    def between(cls, before: Plan | None, after: Plan) -> "Move | None":
        """None unless both have orders, for the same products and periods and in the same currency."""
        if before and before.outcome and after.outcome and _scope(before.problem) == _scope(after.problem):
            return cls(before, before.outcome, after, after.outcome)
        return None

    @property
    def keys(self) -> list[str]:
        """Of the settings that differ. Another model brings its own defaults, which are not listed."""
        old, new = self.before.problem.settings, self.after.problem.settings
        chosen = old.given | new.given
        return [
            key for key in SETTING_DECLARATIONS if getattr(old, key) != getattr(new, key) and key in chosen
        ]

    @property
    def keeps_orders(self) -> bool:
        if not self._same_offers:
            return named_orders(self.before) == named_orders(self.after)
        return np.allclose(self.old.decisions.orders, self.new.decisions.orders, rtol=_DUST, atol=_DUST)

    @property
    def _same_offers(self) -> bool:
        old, new = self.before.problem, self.after.problem
        return (
            old.suppliers.names == new.suppliers.names
            and np.array_equal(old.offers.supplier, new.offers.supplier)
            and np.array_equal(old.offers.product, new.offers.product)
        )

    @property
    def is_a_tie(self) -> bool:
        """Whether the earlier orders would do as well at the new settings, within what was proven."""
        kept = allowed_at(self.after, self.old.decisions) if self._same_model else None
        return kept is not None and self.after.merit(kept) <= self.after.merit(self.new) + noise(
            self.after, 0
        )

    @property
    def _same_model(self) -> bool:
        return self.before.problem.settings.model == self.after.problem.settings.model

    @property
    def settings_moved(self) -> list[str]:
        """Such as "Carbon cap from 3,000 t to 2,400 t (−20 %)"."""
        labels = {key: setting_label(self.after.problem, key) for key in self.keys}
        ends = {key: (_text(self.before.problem, key), _text(self.after.problem, key)) for key in labels}
        both = (self.before.problem.settings, self.after.problem.settings)
        if PRICES[0] in labels and all(each.buy_price_change == each.sell_price_change for each in both):
            labels[PRICES[0]] = price_label(self.after.problem)
            labels.pop(PRICES[1], None)
        priorities = []
        if len(labels.keys() & set(_WEIGHTS)) > 1:
            old, new = (" : ".join(number(getattr(each, key)) for key in _WEIGHTS) for each in both)
            priorities = [f"Priorities of cost, carbon and score from {old} to {new}"]
            labels = {key: label for key, label in labels.items() if key not in _WEIGHTS}
        return priorities + [
            f"{label} from {ends[key][0]} to {ends[key][1]}" for key, label in labels.items()
        ]

    @property
    def orders_moved(self) -> str:
        if self.keeps_orders:
            return "The orders are the same."
        if not self._same_offers:
            changed = moved_orders(named_orders(self.before), named_orders(self.after), by_period=True)
            return f"It changes {counted(len(changed), 'order')}."
        award = what_moves(self.after.problem, self.old, self.new)
        return f"{award}." if award else f"The suppliers keep their shares, or nearly. {self._quantities()}"

    def _quantities(self) -> str:
        """Of the product whose quantity changes and whose spend moves most, at the prices really paid."""
        problem, both = self.after.problem, (self.old, self.new)
        old, new = (by_product(problem, each.decisions.orders.sum(axis=1)) for each in both)
        old_spend, new_spend = (by_product(problem, each.spend.sum(axis=1)) for each in both)
        changed = np.flatnonzero(~np.isclose(new, old, rtol=1e-4, atol=_DUST))
        if not len(changed):
            return "Some orders move to other periods or suppliers."
        line = changed[np.abs(new_spend - old_spend)[changed].argmax()]
        units = quantity(abs(new[line] - old[line]), problem.products.unit[line])
        spend = signed(money(new_spend[line] - old_spend[line], problem.settings.currency, short=True))
        way = "more" if new[line] > old[line] else "less"
        return f"It orders {units} {way} of {problem.products.names[line]} ({spend})."


def _scope(problem: Problem) -> tuple[object, ...]:
    return problem.products.names, problem.periods, problem.settings.currency


def _text(problem: Problem, key: str) -> str:
    return value_text(problem, key, getattr(problem.settings, key))
