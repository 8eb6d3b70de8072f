"""What the findings of several studies share."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...analysis.studies.award_changes import LEAST_MOVE
from ...analysis.studies.measures import MONEY, SHARES, figure_text
from ...data.text.numbers import percent
from ...solver.options import DEFAULT_GAP
from ..charts.curves import Curve
from ..charts.style import ACCENT, money_axis


def curve_of(
    heading: str,
    figures: Sequence[Mapping[str, float]],
    currency: str | None,
    name: str = "",
    colour: str = ACCENT,
    dash: str = "solid",
) -> Curve:
    values = [each.get(heading) for each in figures]
    texts = ["" if value is None else figure_text(heading, value, currency) for value in values]
    return Curve(name or heading, values, texts, colour, dash)


def axis_of(heading: str, currency: str | None) -> dict[str, Any]:
    if heading in MONEY:
        return money_axis(currency)
    return {"tickformat": ".1~%"} if heading in SHARES else {"tickformat": ",~r"}


def gap_sentence(gap: float) -> str:
    if gap != DEFAULT_GAP:
        return f"Each point is solved to within {percent(gap, 2)}, so it can differ from the panel's plan."
    return f"Each point is the plan that the panel gives for it, proven to within {percent(gap)} of the best."


def award_sentence() -> str:
    return f"The award counts as changed when {percent(LEAST_MOVE)} or more of a product changes supplier."
