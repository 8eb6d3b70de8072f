"""What one ordered unit brings, costs and emits: the coefficients of x in (15), (16) and (26).

They are worked out here from the quoted figures, and not taken from the array model, so that each checks
the other.
"""

from dataclasses import dataclass

from ..problem.arrays import Floats
from ..problem.problem import Problem


@dataclass(frozen=True)
class PerUnit:
    """Each by offer, period and scenario. Money is in the plan's currency, with the interest of (34)–(42)."""

    price: Floats
    """With its duty, and less what paying later is worth: the part of the cost that a discount lowers."""
    other_cost: Floats
    supply: Floats
    own_tonnes: Floats
    upstream_tonnes: Floats

    @classmethod
    def of(cls, problem: Problem) -> "PerUnit":
        offers, products = problem.offers, problem.products
        i, j = offers.product, offers.supplier

        returned, collected = products.return_rate[i], products.collect_rate[i]  # e, p
        handled = returned + collected
        reused = returned * products.return_reuse[i] + collected * products.collect_reuse[i]  # e·u + p·v
        other_cost = (
            offers.freight
            + offers.own_freight[..., None]
            + (problem.border.charge[..., None] if problem.border else 0.0)
            + problem.suppliers.days_late[j] * offers.late_penalty[..., None]  # L · G
            + returned * offers.return_loss[..., None]  # e · O
            + handled * products.disassembly_cost[i]  # DC
            + reused * products.remanufacturing_cost[i]  # RC
            + (handled - reused) * products.disposal_cost[i]  # DP
        )
        making = offers.emission[..., None] * offers.emission_multiplier  # CEP
        remaking = reused * products.remanufacturing_emission[i]  # CER
        credit = problem.settings.cost_of_capital * problem.suppliers.payment_days[j, None, None] / 365
        return cls(
            price=offers.price * (1 + offers.duty[..., None] - credit),  # C
            other_cost=other_cost,
            supply=(1 - offers.defect_rate) * (1 + reused),
            own_tonnes=making + remaking,
            upstream_tonnes=offers.upstream_emission[..., None] * offers.emission_multiplier,
        )
