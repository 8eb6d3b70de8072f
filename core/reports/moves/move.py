"""One plan against another for the same data: the settings, figures and orders that differ."""

from dataclasses import dataclass

import numpy as np

from ...analysis.reasons.difference import Difference
from ...analysis.studies.award_changes import what_moves
from ...analysis.studies.repricing import allowed_at, noise
from ...data.schema.settings import SETTING_DECLARATIONS
from ...data.text.numbers import money, percent
from ...data.text.words import counted, listing
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...problem.sums import by_product
from .amounts import PRICES, value_text

_DUST = 1e-6


@dataclass(frozen=True, eq=False)
class Move:
    before: Plan
    old: Outcome
    after: Plan
    new: Outcome

    @classmethod
    def between(cls, before: Plan | None, after: Plan) -> "Move | None":
        """None unless both have orders."""
        if before and before.outcome and after.outcome:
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
        return np.allclose(self.old.decisions.orders, self.new.decisions.orders, rtol=_DUST, atol=_DUST)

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
        labels = {key: SETTING_DECLARATIONS[key].label for key in self.keys}
        ends = {key: (_text(self.before.problem, key), _text(self.after.problem, key)) for key in labels}
        both = (self.before.problem.settings, self.after.problem.settings)
        if PRICES[0] in labels and all(each.buy_price_change == each.sell_price_change for each in both):
            labels[PRICES[0]] = "Carbon price"
            labels.pop(PRICES[1], None)
        return [f"{label} from {ends[key][0]} to {ends[key][1]}" for key, label in labels.items()]

    @property
    def effects(self) -> str:
        """Money, tonnes and service, to follow "Against …,"."""
        problem = self.after.problem
        difference = Difference.between(self.new.summary, self.old.summary)
        if difference == Difference():
            return "no figure changes."
        same = ["tonnes"] if problem.economics.has_emissions and not difference.tonnes else []
        if not (difference.fill_rate or difference.on_time_rate):
            same.append("service")
        unchanged = f", with the same {listing(same)}" if same else ""
        return f"this plan {difference.words(problem.settings.currency)}{unchanged}."

    @property
    def orders_moved(self) -> str:
        if self.keeps_orders:
            return "The orders are the same."
        problem = self.after.problem
        award = what_moves(problem, self.old, self.new)
        return f"{award}." if award else f"The suppliers keep their shares, or nearly. {self._quantities()}"

    @property
    def cost_of_swings(self) -> str:
        """For a move to other swings. Service is left out, since it is measured against other demand."""
        added = Difference.between(self.new.summary, self.old.summary).cost
        size = money(abs(added), self.after.problem.settings.currency, short=True)
        change = f"{'raise' if added > 0 else 'lower'} the expected cost by {size}"
        said = f"Your answers on risk {change if added else 'leave the expected cost as it was'}."
        typical = self.after.problem.economics.typical_price[self.after.problem.offers.product]
        old, new = (float(typical @ each.decisions.orders.sum(axis=1)) for each in (self.old, self.new))
        if old and new > old * 1.001:
            more = percent(new / old - 1)
            return f"{said} The plan orders {more} more goods, in case demand is high. A lower ω orders less."
        return f"{said} {self.orders_moved}"

    def _quantities(self) -> str:
        problem = self.after.problem
        old, new = (by_product(problem, each.decisions.orders.sum(axis=1)) for each in (self.old, self.new))
        worth = (new - old) * problem.economics.typical_price
        changed = np.flatnonzero(~np.isclose(new, old, rtol=1e-4, atol=_DUST))
        if not len(changed):
            return "The totals stay, and some orders move to other periods or suppliers."
        largest = changed[np.abs(worth[changed]).argmax()]
        way = "more" if new[largest] > old[largest] else "less"
        size = money(abs(worth[largest]), problem.settings.currency, short=True)
        share = abs(new[largest] / old[largest] - 1) if old[largest] else 0.0
        how_much = f"{percent(share)} {way}" if share >= 0.001 else way
        others = f", and the quantity changes on {counted(len(changed) - 1, 'other product')}"
        return (
            f"It orders {how_much} of {problem.products.names[largest]}, worth about {size}"
            f"{others if len(changed) > 1 else ''}."
        )


def _text(problem: Problem, key: str) -> str:
    return value_text(problem, key, getattr(problem.settings, key))
