"""The headline figures as cards, each against the data's own settings or the pinned case."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal

import streamlit as st

from core.analysis.footprints.coverage import Coverage, coverage
from core.data.text.numbers import money, number, percent, tonnes
from core.plan.outcome import Outcome
from core.plan.plan import Plan
from pages.shared.display import plain
from pages.shared.figures import Figure, Unit, shown_before
from pages.shared.moves.explaining import explain_move


def show_figures(
    plan: Plan, outcome: Outcome, figures: Sequence[Figure], *, has_caveat: bool = False
) -> None:
    """The cards, and under them what the sliders have changed.

    With `has_caveat`, the page itself says what the tonnes rest on.
    """
    draw = _cards(plan, outcome, figures)
    explain_move(plan, shown_before(), st.container(key="move"), draw, has_caveat)


def show_cards(plan: Plan, earlier: Plan, figures: Sequence[Figure]) -> None:
    """Against a plan that the page has chosen itself."""
    if plan.outcome:
        _cards(plan, plan.outcome, figures)(earlier)


def _cards(plan: Plan, outcome: Outcome, figures: Sequence[Figure]) -> Callable[[Plan | None], None]:
    """Takes their room on the page, and returns what draws them there against an earlier plan."""
    known = [(each, value) for each in figures if (value := each.read(plan.problem, outcome)) is not None]
    covered = coverage(plan.problem, outcome)
    with st.container(horizontal=True, key="figures"):
        places = [st.empty() for _ in known]

    def draw(earlier: Plan | None) -> None:
        for place, (figure, value) in zip(places, known, strict=True):
            before = figure.read(earlier.problem, earlier.outcome) if earlier and earlier.outcome else None
            with place:
                _card(figure, value, before, plan.problem.settings.currency, covered)

    return draw


def _card(
    figure: Figure, value: float, before: float | None, currency: str | None, covered: Coverage
) -> None:
    write, write_change = _writers(figure.unit, currency)
    delta = None if before is None else _change(value - before, write_change)
    moved = delta is not None and delta[0] in "+-"
    label, help = figure.label, figure.help
    if figure.sums_footprints and not covered.is_complete:
        label += " (incomplete)" if covered.missing else " (estimate)"
        help = f"{help} {plain(covered.sentence)}"
    st.metric(
        label,
        plain(write(value)),
        delta,
        delta_color=_COLOURS[figure.better] if moved else "off",
        delta_arrow="auto" if moved else "off",
        help=help,
        border=True,
        height="stretch",
    )


_COLOURS: dict[str, Literal["normal", "inverse", "off"]] = {
    "more": "normal",
    "less": "inverse",
    "neither": "off",
}


def _change(amount: float, write: Callable[[float], str]) -> str:
    size = write(abs(amount))
    if size == write(0.0) or abs(amount) < 1e-6:
        return "no change"
    return f"{'+' if amount > 0 else '-'}{plain(size)}"


def _writers(unit: Unit, currency: str | None) -> tuple[Callable[[float], str], Callable[[float], str]]:
    """For a figure, and for a change in it."""
    if unit == "score":
        return lambda score: f"{number(score, 1)} of 10", partial(number, decimals=2)
    if unit == "share":
        return percent, lambda share: f"{number(share * 100, 1)} points"
    writers: dict[str, Callable[[float], str]] = {
        "money": partial(money, currency=currency, short=True),
        "tonnes": tonnes,
        "count": number,
    }
    return writers[unit], writers[unit]
