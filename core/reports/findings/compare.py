"""How saved cases differ."""

from collections.abc import Sequence

import pandas as pd

from ...analysis.reasons.difference import Difference
from ...analysis.studies import measures as m
from ...analysis.studies.cases import SavedCase
from ...analysis.studies.moves import moved_orders
from ...data.schema.settings import SETTING_DECLARATIONS
from ...data.text.numbers import money, percent
from ...data.text.periods import period_title
from ...data.text.words import counted
from .finding import Finding
from .settings import writer

SIDE_BY_SIDE, MOVED, MOVED_BY_PERIOD = "Side by side", "Orders that moved", "Moves by period"
_HEADINGS = (*m.HEADLINE, m.WAITING, m.COST_SPREAD, m.BOUGHT, m.SOLD)
_ROW_NAMES = {m.BOUGHT: "Allowances bought", m.SOLD: "Allowances sold"}
_NOTABLE_VOLUME = 0.02


def compare_finding(cases: Sequence[SavedCase], before: SavedCase, after: SavedCase) -> Finding:
    """All the cases side by side, and two of them in detail."""
    shared = set(before.periods) & set(after.periods)
    old, new = (
        {cell: units for cell, units in case.orders.items() if cell[2] in shared} for case in (before, after)
    )
    by_period = moved_orders(old, new, by_period=True)
    remarks = [] if before.data == after.data else ["The two cases have different data."]
    if before.periods != after.periods:
        lead = f"“{before.name}” and “{after.name}” cover different periods, so their costs do not compare."
        if shared:
            changed = counted(len(by_period), "order")
            remarks = [f"In the {counted(len(shared), 'period')} that they share, they differ in {changed}."]
    elif before.settings.currency != after.settings.currency:
        lead = (
            f"“{before.name}” and “{after.name}” are in different currencies, so their costs do not compare."
        )
    else:
        change = Difference.between(after.summary, before.summary)
        words = Difference(change.cost, change.tonnes).words(after.settings.currency)
        lead = f"Against “{before.name}”, “{after.name}” {words}."
        if old and abs(more := sum(new.values()) / sum(old.values()) - 1) > _NOTABLE_VOLUME:
            lead += f" It orders {percent(abs(more))} {'more' if more > 0 else 'fewer'} units."
    tables = {SIDE_BY_SIDE: _figures_table(cases), MOVED: moved_orders(old, new), MOVED_BY_PERIOD: by_period}
    return Finding("Cases compared", lead, remarks, tables=tables)


def cases_table(cases: Sequence[SavedCase]) -> pd.DataFrame:
    """As text, with a column for each case."""

    def text(heading: str, case: SavedCase) -> str:
        if (value := _figures(case).get(heading)) is None:
            return ""
        currency = case.settings.currency
        return money(value, currency) if heading in m.MONEY else m.figure_text(heading, value, currency)

    figures = {
        _ROW_NAMES.get(heading, heading.removesuffix(" (t)")): [text(heading, case) for case in cases]
        for heading in _headings(cases)
    }
    return pd.DataFrame(figures | _differences(cases), [case.name for case in cases]).T


def _figures_table(cases: Sequence[SavedCase]) -> pd.DataFrame:
    figures = {heading: [_figures(case).get(heading) for case in cases] for heading in _headings(cases)}
    frame = pd.DataFrame({"Case": [case.name for case in cases], **figures, **_differences(cases)})
    currency, *others = {case.settings.currency for case in cases}
    frame.attrs = {"money": m.MONEY, "share": m.SHARES, "currency": None if others else currency}
    return frame


def _headings(cases: Sequence[SavedCase]) -> list[str]:
    return [heading for heading in _HEADINGS if any(_figures(case).get(heading) for case in cases)]


def _differences(cases: Sequence[SavedCase]) -> dict[str, list[str]]:
    """The periods, data and settings in which the cases differ."""
    texts = {
        "Periods": [
            " to ".join(map(period_title, dict.fromkeys(case.periods[:1] + case.periods[-1:])))
            for case in cases
        ],
        "Data": [case.title for case in cases],
    }
    for key, setting in SETTING_DECLARATIONS.items():
        label = f"{setting.label}, change" if key.endswith("_change") else setting.label
        texts[label] = [
            writer(key, 0.0, case.settings.currency)(getattr(case.settings, key)) for case in cases
        ]
    return {label: each for label, each in texts.items() if len(set(each)) > 1}


def _figures(case: SavedCase) -> dict[str, float]:
    """Earlier releases stored the two rates under other headings."""
    return {**m.as_shown(case.figures), m.FILL: case.summary.fill_rate, m.ON_TIME: case.summary.on_time_rate}
