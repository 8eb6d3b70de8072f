"""How saved cases differ."""

from collections.abc import Sequence

import pandas as pd

from ...analysis.reasons.difference import Difference
from ...analysis.studies import measures as m
from ...analysis.studies.cases import SavedCase
from ...analysis.studies.moves import moved_orders
from ...data.schema.settings import SETTING_DECLARATIONS
from ...data.text.numbers import percent
from ...data.text.words import counted
from .finding import Finding
from .settings import setting_text

SIDE_BY_SIDE, MOVED, MOVED_BY_PERIOD = "Side by side", "Orders that moved", "Moves by period"
_HEADINGS = (*m.HEADLINE, m.WAITING, m.COST_SPREAD, m.BOUGHT, m.SOLD)
_NOTABLE_VOLUME = 0.02


def compare_finding(cases: Sequence[SavedCase], before: SavedCase, after: SavedCase) -> Finding:
    """All the cases side by side, and two of them in detail."""
    by_period = moved_orders(before.orders, after.orders, by_period=True)
    moves = (
        "The orders are the same."
        if by_period.empty
        else f"The change touches {counted(len(by_period), 'order')}."
    )
    remarks = (
        []
        if before.data == after.data
        else ["The two cases have different data, as well as any settings below."]
    )
    units, old_units = (sum(case.orders.values()) for case in (after, before))
    if old_units and abs(change := units / old_units - 1) > _NOTABLE_VOLUME:
        remarks.insert(
            0, f"“{after.name}” orders {percent(abs(change))} {'more' if change > 0 else 'fewer'} units."
        )
    if before.settings.currency == after.settings.currency:
        words = Difference.between(after.summary, before.summary).words(after.settings.currency)
        lead = f"Against “{before.name}”, “{after.name}” {words}. {moves}"
    else:
        lead = (
            f"“{before.name}” and “{after.name}” are in different currencies, "
            f"so their costs do not compare. {moves}"
        )
    tables = {
        SIDE_BY_SIDE: _side_by_side(cases),
        MOVED: moved_orders(before.orders, after.orders),
        MOVED_BY_PERIOD: by_period,
    }
    return Finding("Cases compared", lead, remarks, tables=tables)


def _side_by_side(cases: Sequence[SavedCase]) -> pd.DataFrame:
    """The figures, and then each setting on which the cases differ."""
    varied = [key for key in SETTING_DECLARATIONS if len({getattr(case.settings, key) for case in cases}) > 1]
    headings = [heading for heading in _HEADINGS if any(_figures(case).get(heading) for case in cases)]
    frame = pd.DataFrame(
        {"Case": case.name}
        | {heading: _figures(case).get(heading) for heading in headings}
        | {
            SETTING_DECLARATIONS[key].label: setting_text(
                key, getattr(case.settings, key), case.settings.currency
            )
            for key in varied
        }
        | {"Data": case.title}
        for case in cases
    )
    one_currency = "currency" not in varied
    frame.attrs = {
        "money": m.MONEY,
        "share": m.SHARES,
        "currency": cases[0].settings.currency if one_currency else None,
    }
    return frame


def _figures(case: SavedCase) -> dict[str, float]:
    """Earlier releases stored the two rates under other headings."""
    return {**m.as_shown(case.figures), m.FILL: case.summary.fill_rate, m.ON_TIME: case.summary.on_time_rate}
