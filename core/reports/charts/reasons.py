"""Where a saving comes from."""

from collections.abc import Iterable

import plotly.graph_objects as go

from ...analysis.reasons.comparison import Comparison
from ...analysis.reasons.today import Saving
from ...data.text.numbers import money
from ...data.text.words import counted
from ...problem.sums import by_product
from . import style
from .bars import ranked_bars

_MOST_PRODUCTS = 8


def saving_chart(saving: Saving) -> go.Figure:
    """Like for like by kind of cost, or by product where only purchases differ; then volume, and the sum."""
    like = saving.like_for_like
    by_cost = like.savings_by_cost()
    parts = _by_product(like) if list(by_cost) == ["Purchases"] else _ranked(by_cost.items())
    rows = [(name, amount, 0.5) for name, amount in parts]
    if saving.from_volume:
        rows += [("Like for like", like.saving, 1), ("Buying more or less", saving.from_volume, 0.5)]
    names, amounts, opacities = zip(*rows, ("In all", saving.as_given.saving, 1), strict=True)
    colours = [
        style.translucent(style.GOOD if amount > 0 else style.BAD, opacity)
        for amount, opacity in zip(amounts, opacities, strict=True)
    ]
    currency = like.problem.settings.currency
    texts = [
        f"{money(abs(amount), currency, short=True)} {'saved' if amount >= 0 else 'more'}"
        for amount in amounts
    ]
    return ranked_bars(names, amounts, texts, colours, longest_name=52)


def _ranked(parts: Iterable[tuple[str, float]]) -> list[tuple[str, float]]:
    return sorted(parts, key=lambda part: -part[1])


def _by_product(comparison: Comparison) -> list[tuple[str, float]]:
    problem = comparison.problem
    saved = by_product(problem, (comparison.theirs.spend - comparison.ours.spend).sum(axis=1))
    differing = [
        part for part in zip(problem.products.names, saved.tolist(), strict=True) if round(part[1], 2)
    ]
    differing.sort(key=lambda part: -abs(part[1]))
    largest, rest = _ranked(differing[:_MOST_PRODUCTS]), differing[_MOST_PRODUCTS:]
    others = (counted(len(rest), "other product"), sum(amount for _, amount in rest))
    return [*largest, others] if rest else largest
