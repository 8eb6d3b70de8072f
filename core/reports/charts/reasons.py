"""Where a saving comes from, and what a usable unit costs from each rival."""

from collections.abc import Iterable, Sequence

import numpy as np
import plotly.graph_objects as go

from ...analysis.reasons.award import Award
from ...analysis.reasons.comparison import Comparison
from ...analysis.reasons.today import Saving
from ...analysis.reasons.wording import supplier_of, unit_price
from ...data.text.escape import chart_text
from ...data.text.numbers import money, percent
from ...data.text.words import counted
from ...problem.sums import by_product
from . import style
from .bars import ranked_bars

# Not the suppliers' colours in their order, so that a part is not taken for a supplier.
_PART_COLOURS = {
    "Price": style.GREY,
    "Duty": style.PALETTE[0],
    "Lateness": style.PALETTE[6],
    "Defects": style.BAD,
    "Returns": style.PALETTE[3],
    "Freight": style.WARN,
    "Own freight": style.PALETTE[7],
    "Border charge": style.PALETTE[8],
    "Discounts": style.PALETTE[5],
    "Payment terms": style.PALETTE[5],
    "Carbon": style.ACCENT,
}
_ROOM_FOR_LABELS = 0.3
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


def unit_cost_chart(award: Award, offers: Sequence[int], chosen: int) -> go.Figure:
    """The chosen offer in full colour, beside its rivals."""
    costs, currency, rows = award.costs, award.problem.settings.currency, list(range(len(offers)))
    parts = {name: np.nan_to_num(part[list(offers)]) for name, part in costs.parts.items()}
    bars = [
        go.Bar(
            name=name,
            x=amounts,
            y=rows,
            orientation="h",
            marker={
                "color": _PART_COLOURS.get(name, style.GREY),
                "opacity": [1 if o == chosen else 0.55 for o in offers],
            },
            hovertext=[chart_text(f"{name}: {unit_price(amount, currency)}") for amount in amounts],
            hoverinfo="text",
        )
        for name, amounts in parts.items()
        if amounts.any() or name == "Price"
    ]
    ends = np.sum([np.maximum(amounts, 0) for amounts in parts.values()], axis=0)
    totals = go.Scatter(
        x=ends,
        y=rows,
        mode="text",
        text=[chart_text(f"  {_total(award, offer)}") for offer in offers],
        textposition="middle right",
        cliponaxis=False,
        showlegend=False,
        hoverinfo="skip",
    )
    start = float(np.sum([np.minimum(amounts, 0) for amounts in parts.values()], axis=0).min())
    return style.figure(
        [*bars, totals],
        height=style.rows_height(len(offers)) + 40,
        x_title="Full cost of a usable unit",
        barmode="relative",
        showlegend=len(bars) > 1,
        xaxis=style.money_axis(currency) | {"range": [start, (ends.max() or 1) * (1 + _ROOM_FOR_LABELS)]},
        yaxis=style.name_axis([supplier_of(award.problem, offer) for offer in offers]),
    )


def _total(award: Award, offer: int) -> str:
    full = award.costs.full[offer]
    cost = "no usable units" if np.isnan(full) else unit_price(full, award.problem.settings.currency)
    return f"{cost} · wins {percent(award.share[offer], 0)}" if award.units[offer] else cost
