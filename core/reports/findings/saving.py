"""This plan against today's orders and against the cost-first plan, in sentences."""

from dataclasses import replace

import numpy as np

from ...analysis.reasons.difference import Difference
from ...analysis.reasons.names import COST_FIRST, LOWEST_QUOTES
from ...analysis.reasons.today import Saving, expected_supply
from ...data.text.numbers import money, percent
from ...data.text.words import counted, listing
from ...plan.outcome import Summary
from ...plan.plan import Plan
from ...plan.priorities import goals_with_data

COST_FIRST_METHOD = (
    "The cost-first plan is the one that you get with all the priority on cost. It keeps the same rules "
    "and is as cautious about shortages and swings, so it need not be the lowest in money. Like any "
    "plan it is proven only to within the gap, so its figures are approximate."
)
_ABOUT_THE_SAME = 5e-5
_NOTABLE_SHARE = 0.1
"""Below this share of a saving, the cost of being short is not worth a sentence."""
_NOTABLE_EXTRA = 0.02
_SAME_VOLUME = 0.005


def saving_headline(saving: Saving) -> str:
    """One sentence: the money, like for like, and what else differs most."""
    like = saving.like_for_like
    difference, base = like.difference, like.theirs.summary.expected_cost
    size = money(abs(difference.cost), like.problem.settings.currency, short=True)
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
    """What could undo a saving against today's orders."""
    problem, like = saving.as_given.problem, saving.like_for_like
    if saving.name == LOWEST_QUOTES or not _saves(saving):
        return []
    found, other = [], getattr(problem.back_test, "other_costs", 0.0)
    if other > like.saving:
        found.append(
            f"The saving leaves out {money(other, problem.settings.currency, short=True)} of freight and "
            "other costs in your history. That is more than it saves, and they may change with the supplier."
        )
    limits = (problem.offers.capacity, problem.offers.available, problem.suppliers.capacity)
    if not any(np.isfinite(each).any() for each in limits):
        found.append("The saving is an upper limit, because the data has no capacities.")
    return found


def saving_sentences(saving: Saving, *, with_volume: bool = True) -> list[str]:
    """The like-for-like difference first, which is the headline."""
    like = saving.like_for_like
    currency = like.problem.settings.currency
    lead, *rest = _versus(like.ours.summary, like.theirs.summary, saving.name, currency, _limits_kept(saving))
    if saving.name == LOWEST_QUOTES and saving.as_given.theirs is like.ours:
        return ["Every order goes to the lowest quote."] if like.ours.decisions.orders.any() else [lead]
    if saving.is_scaled:
        lead = f"Like for like, {lead[0].lower()}{lead[1:]}"
    headline = [lead, *saving_caveats(saving)]
    buys_more = -saving.from_volume > _NOTABLE_EXTRA * abs(like.ours.summary.expected_cost)
    if buys_more:
        # Like for like would hide what packs, minimums or cover add to the bill.
        in_all = Difference(saving.as_given.difference.cost).words(currency)
        headline.append(f"But it buys {_volume_words(saving)}, so in all it {in_all}.")
    volume = _volume_sentences(saving, buys_more) if with_volume else []
    return [" ".join(headline), *rest, *_shortage_sentence(saving), *volume]


def back_test_sentences(plan: Plan) -> list[str]:
    """Empty unless the case comes from a purchase history."""
    back_test = plan.problem.back_test
    return back_test.sentences(plan.problem.settings.currency) if back_test else []


def cost_first_sentences(plan: Plan) -> list[str]:
    """Empty where cost is the only goal."""
    if plan.summary is None or plan.cheapest is None or len(goals_with_data(plan.problem)) < 2:
        return []
    if Difference.between(plan.summary, plan.cheapest) == Difference():
        return ["Your priorities cost nothing: this plan is also the cost-first plan."]
    if plan.summary.fill_rate and not plan.cheapest.fill_rate:
        return ["The cost-first plan would deliver nothing, so it puts no price on your priorities."]
    difference, currency = Difference.between(plan.summary, plan.cheapest), plan.problem.settings.currency
    if difference.cost < -_ABOUT_THE_SAME * abs(plan.cheapest.expected_cost):
        return [
            f"Against {COST_FIRST}, this plan {difference.words(currency)}.",
            "That is no saving: the cost-first plan spends the money to guard against shortages and swings.",
        ]
    return _versus(plan.summary, plan.cheapest, COST_FIRST, currency)


def _versus(ours: Summary, theirs: Summary, name: str, currency: str | None, kept: str = "") -> list[str]:
    """Where ours costs more, it leads with what that buys. `kept` names what theirs alone break."""
    difference, base = Difference.between(ours, theirs), theirs.expected_cost
    gains, losses = (
        [text for text, better in difference.effects() if better == side] for side in (True, False)
    )
    size = money(abs(difference.cost), currency, short=True)
    if base > 0 and abs(difference.cost) >= 0.0005 * base:
        size += f" ({percent(abs(difference.cost) / base)})"
    is_level = abs(difference.cost) <= _ABOUT_THE_SAME * abs(base)
    but = [f"But it {listing(losses)}."] if losses else []
    if is_level or difference.cost < 0:
        but += [f"{name.capitalize()} break {kept} that this plan keeps."] if kept else []
        level = f"costs {'about ' if difference.cost else ''}the same as"
        also = [f"It also {listing(gains)}."] if gains else []
        return [f"This plan {level if is_level else f'saves {size} against'} {name}.", *also, *but]
    if kept and not difference.price_a_tonne:
        also = [f"For that money it also {listing(gains)}."] if gains else []
        return [f"This plan keeps {kept} that {name} break, for {size} more.", *also, *but]
    if not gains:
        also = [f"It also {listing(losses)}."] if losses else []
        return [f"This plan costs {size} more than {name}.", *also]
    first, *others = gains
    others += [f"keeps {kept} that they break"] if kept else []
    also = [f"For that money it also {listing(others)}."] if others else []
    return [f"This plan {first} than {name}, for {size} more{a_tonne(difference, currency)}.", *also, *but]


def a_tonne(difference: Difference, currency: str | None) -> str:
    """To end a sentence about the difference; empty unless money buys tonnes."""
    each = difference.price_a_tonne
    return f": {money(round(each, 0 if each >= 10 else 2), currency)} a tonne" if each else ""


def _saves(saving: Saving) -> bool:
    like = saving.like_for_like
    return like.saving > _ABOUT_THE_SAME * abs(like.theirs.summary.expected_cost)


def _limits_kept(saving: Saving) -> str:
    """Such as "2 limits", or a single rule by name."""
    broken = saving.broken_limits
    if len(broken) == 1 and (rule := broken[0][0].rule):
        return f"the rule “{rule.sentence(saving.as_given.problem.settings.currency)}”"
    return counted(len(broken), "limit") if broken else ""


def _shortage_sentence(saving: Saving) -> list[str]:
    like = saving.like_for_like
    shortage = like.savings_by_cost().get("Backorders", 0.0)
    if not _saves(saving) or shortage <= _NOTABLE_SHARE * like.saving:
        return []
    part = "all" if shortage >= like.saving else money(shortage, like.problem.settings.currency, short=True)
    return [f"Of the saving, {part} comes from running short less often."]


def _volume_sentences(saving: Saving, is_in_headline: bool) -> list[str]:
    volume = replace(saving.volume, score=0.0, on_time_rate=0.0)
    currency = saving.as_given.problem.settings.currency
    if volume == Difference():
        return []
    if is_in_headline:
        return [f"By itself, the change in volume {volume.words(currency)}."]
    in_all = replace(saving.as_given.difference, score=0.0, fill_rate=0.0, on_time_rate=0.0)
    return [
        f"This plan also buys {_volume_words(saving)}, which by itself {volume.words(currency)}.",
        f"In all, against {saving.name} as they stand, it {in_all.words(currency)}.",
    ]


def _volume_words(saving: Saving) -> str:
    """To follow "buys". Products count by their typical prices."""
    given = saving.as_given
    ours, theirs = (
        expected_supply(given.problem, each.decisions.orders) for each in (given.ours, given.theirs)
    )
    if not ours.any():
        return "nothing"
    if (ours > theirs * (1 + _SAME_VOLUME)).any() and (ours < theirs * (1 - _SAME_VOLUME)).any():
        return "more of some products and less of others"
    prices = given.problem.economics.typical_price
    change, base = float((ours - theirs) @ prices), float(theirs @ prices)
    way = "more" if (change or (ours - theirs).sum()) > 0 else "less"
    if not base:
        return way
    return f"{percent(abs(change) / base)} {way}" if abs(change) >= 0.0005 * base else f"slightly {way}"
