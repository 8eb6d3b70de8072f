"""Where a saving comes from."""

import plotly.graph_objects as go

from ...analysis.reasons.today import Saving
from ...data.text.numbers import money
from ...data.text.words import counted
from ...problem.sums import by_product
from . import style
from .bars import ranked_bars

_MOST_PARTS = 8
_SLIVER = 0.04
"""Of the largest part."""


def saving_chart(saving: Saving) -> go.Figure:
    """Like for like: by kind of cost, or by product where only purchases differ, and the sum."""
    like = saving.like_for_like
    problem, parts, kind = like.problem, like.savings_by_cost(), "other cost"
    if list(parts) == ["Purchases"]:
        saved = by_product(problem, (like.theirs.spend - like.ours.spend).sum(axis=1)).tolist()
        parts, kind = dict(zip(problem.products.names, saved, strict=True)), "other product"
    total = ("In all, like for like" if saving.is_scaled else "In all", like.saving)
    names, amounts = zip(*_largest(parts, kind), total, strict=True)
    colours = [
        style.translucent(style.GOOD if amount > 0 else style.BAD, 0.5 if place < len(amounts) else 1)
        for place, amount in enumerate(amounts, 1)
    ]
    texts = [
        f"{money(abs(amount), problem.settings.currency, short=True)} {'saved' if amount >= 0 else 'more'}"
        for amount in amounts
    ]
    return ranked_bars(names, amounts, texts, colours, longest_name=36)


def _largest(parts: dict[str, float], kind: str) -> list[tuple[str, float]]:
    """Savings first. The slivers make one part together."""
    by_size = sorted((part for part in parts.items() if round(part[1], 2)), key=lambda part: -abs(part[1]))
    large = [part for part in by_size[:_MOST_PARTS] if abs(part[1]) >= _SLIVER * abs(by_size[0][1])]
    rest = by_size[len(large) :]
    if len(rest) > 1:
        rest = [(counted(len(rest), kind), sum(amount for _, amount in rest))]
    return sorted(large, key=lambda part: -part[1]) + rest
