"""This plan against today's orders, in sentences."""

import numpy as np

from ...analysis.reasons.difference import Difference
from ...analysis.reasons.names import LOWEST_QUOTES
from ...analysis.reasons.today import Saving, expected_supply
from ...data.text.numbers import money, percent
from ...data.text.words import counted
from ...plan.plan import Plan

_ABOUT_THE_SAME = 5e-5
_NOTABLE_SHARE = 0.1
"""Below this share of a saving, the cost of being short is not worth a sentence."""
_NOTABLE_EXTRA = 0.02
_SAME_VOLUME = 0.005


def saving_headline(saving: Saving) -> str:
    """One sentence: the money, like for like, and what else differs most."""
    like = saving.like_for_like
    difference, base = like.difference, like.theirs.summary.expected_cost
    size = _money(saving, abs(difference.cost))
    if base > 0 and abs(difference.cost) >= 0.0005 * base:
        size += f" ({percent(abs(difference.cost) / base)})"
    is_level = abs(difference.cost) <= _ABOUT_THE_SAME * abs(base)
    if is_level:
        cost = f"costs {'about ' if difference.cost else ''}the same as"
    else:
        cost = f"saves {size} against" if difference.cost < 0 else f"costs {size} more than"
    others, is_dearer = difference.effects(), difference.cost > 0 and not is_level
    if is_dearer and saving.broken_limits:
        others.append((f"keeps {counted(len(saving.broken_limits), 'limit')} that they break", True))
    # Extra money is explained by what it buys, and a saving is qualified by what it gives up.
    others.sort(key=lambda effect: effect[1] != is_dearer)
    rest = "".join(f", {'but' if better == is_dearer else 'and'} {text}" for text, better in others[:1])
    return f"{'Like for like, this' if saving.is_scaled else 'This'} plan {cost} {saving.name}{rest}."


def saving_caveats(saving: Saving) -> list[str]:
    """What the headline would hide."""
    problem, like, found = saving.as_given.problem, saving.like_for_like, []
    if -saving.from_volume > _NOTABLE_EXTRA * abs(like.ours.summary.expected_cost):
        in_all = Difference(saving.as_given.difference.cost).words(problem.settings.currency)
        found.append(f"The plan buys {_volume_words(saving)}, so in all it {in_all}.")
    if saving.name == LOWEST_QUOTES or like.saving <= _ABOUT_THE_SAME * abs(
        like.theirs.summary.expected_cost
    ):
        return found
    if (other := problem.back_test.other_costs if problem.back_test else 0.0) > like.saving:
        found.append(
            f"The saving leaves out {_money(saving, other)} of freight and other costs in your history. That "
            "is more than it saves, and they may change with the supplier."
        )
    if (shortage := like.savings_by_cost().get("Backorders", 0.0)) > _NOTABLE_SHARE * like.saving:
        part = "All" if shortage >= like.saving else _money(saving, shortage)
        found.append(f"{part} of the saving comes from fewer backorders.")
    # A bid in a tender is for the quantity asked, where a price list promises none.
    limits = (problem.offers.capacity, problem.offers.available, problem.suppliers.capacity)
    is_tender = saving.has_prices_paid and not problem.back_test
    if not is_tender and not any(np.isfinite(each).any() for each in limits):
        found.append("The saving is an upper limit, because the data has no capacities.")
    return found


def saving_sentences(saving: Saving) -> list[str]:
    return [saving_headline(saving), *saving_caveats(saving)]


def back_test_sentences(plan: Plan) -> list[str]:
    """Empty unless the case comes from a purchase history."""
    back_test = plan.problem.back_test
    return back_test.sentences(plan.problem.settings.currency) if back_test else []


def _money(saving: Saving, amount: float) -> str:
    return money(amount, saving.as_given.problem.settings.currency, short=True)


def _volume_words(saving: Saving) -> str:
    """To follow "buys". Products count by their typical prices."""
    given = saving.as_given
    ours, theirs = (
        expected_supply(given.problem, each.decisions.orders) for each in (given.ours, given.theirs)
    )
    if (ours > theirs * (1 + _SAME_VOLUME)).any() and (ours < theirs * (1 - _SAME_VOLUME)).any():
        return "more of some products and less of others"
    prices = given.problem.economics.typical_price
    change, base = float((ours - theirs) @ prices), float(theirs @ prices)
    way = "more" if change >= 0 else "less"
    return f"{percent(abs(change) / base)} {way}" if abs(change) >= 0.0005 * base > 0 else way
