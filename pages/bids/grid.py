"""The bids and their totals as two grids whose columns line up, with the lowest and the winners marked."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from core.analysis.bids.matrix import QUOTED, SCORE, BidMatrix
from core.data.text.escape import isolated
from core.data.text.numbers import quantity
from core.data.text.shortening import told_apart
from core.problem.arrays import Bools, Ints
from core.reports.bids import tables
from pages.bids.one_bid import CHOSEN
from pages.shared.display import plain

_WON = "background-color: rgba(27, 148, 120, 0.2);"
_BEST, _FAR, _FAINT = "font-weight: 700;", "color: #D9730D;", "color: #8A9691;"
_NO_BID, _TOTAL = "–", "Total for"
_ROW_HEIGHT, _ROWS_IN_SIGHT, _BIDDERS_IN_SIGHT = 28, 12, 8
# In pixels: the page on a laptop, a letter, margins, the most for a name, and a figure's least and most.
_PAGE, _LETTER, _MARGIN, _NAME, _NARROW, _WIDE = 1270, 6.4, 16, 300, 104, 200


class BidGrids:
    """For some lines, and those who bid for any of them. Of many bidders, the winners come first."""

    def __init__(self, matrix: BidMatrix, measure: str, lines: Ints) -> None:
        self._matrix, self._measure, self._lines = matrix, measure, lines
        self._bidders = np.flatnonzero((matrix.offer[lines] >= 0).any(axis=0))
        if len(self._bidders) > _BIDDERS_IN_SIGHT:
            worth = matrix.quantity[lines] @ (
                np.nan_to_num(matrix.measures[QUOTED][lines]) * matrix.won[lines]
            )
            self._bidders = self._bidders[np.argsort(-worth[self._bidders], kind="stable")]
        self._table, units = tables.matrix_table(matrix, measure, lines), matrix.problem.products.unit
        self._about = {
            name: self._table[name].tolist() for name in (tables.ITEM, tables.SITE) if name in self._table
        }
        self._about[tables.QUANTITY] = [quantity(matrix.quantity[line], units[line]) for line in lines]
        self._widths = {
            heading: int(min(_NAME, 24 + _LETTER * max(map(len, [heading, *cells]))))
            for heading, cells in self._about.items()
        }
        self._has_today = tables.TODAY in self._table
        room = (_PAGE - sum(self._widths.values())) / max(1, len(self._bidders) + self._has_today)
        self._widest = int(np.clip(room, _NARROW, _WIDE))

    def show_bids(self) -> None:
        matrix, problem, measure = self._matrix, self._matrix.problem, self._measure
        figures = self._table[tables.headings(matrix)].to_numpy()[:, self._bidders]
        today = self._table.get(tables.TODAY, np.full(len(figures), np.nan))
        offers, won, best, far = (
            each[self._lines][:, self._bidders]
            for each in (
                matrix.offer,
                matrix.won,
                matrix.best(measure),
                matrix.outliers & tables.is_money(measure),
            )
        )
        marks = np.char.add(np.where(won, "✓ ", ""), np.where(far, "⚠ ", "")).tolist()
        paid, texts = [], []
        for row, then, its_marks in zip(figures.tolist(), today, marks, strict=True):
            write = tables.line_writer(measure, [*row, then], problem.settings.currency)
            paid.append("" if np.isnan(then) else write(then))
            texts.append(
                [
                    _NO_BID if np.isnan(each) else mark + write(each)
                    for each, mark in zip(row, its_marks, strict=True)
                ]
            )
        key = f"bids {hash(offers.tobytes())}"

        def choose() -> None:
            for row, column in st.session_state[key]["selection"]["cells"]:
                if column.isdigit() and (offer := int(offers[row, int(column)])) >= 0:
                    st.session_state[CHOSEN] = problem.offer_label(offer), offer
            st.session_state[key] = {"selection": {"cells": []}}

        marked = ((won, _WON), (best, _BEST), (far, _FAR), (offers < 0, _FAINT))
        # Choosing columns switches sorting off, which would order these written figures as words.
        modes = ("single-cell", "single-column")
        self._grid(self._about, paid, texts, marked, key=key, on_select=choose, selection_mode=modes)

    def show_totals(self) -> None:
        matrix, measure, bidders = self._matrix, self._measure, self._bidders
        totals = [
            each for each in matrix.lot_totals(measure) if (each.covered[bidders] == len(each.lines)).any()
        ]
        if not totals:
            return

        def write(amount: float) -> str:
            return (
                ""
                if np.isnan(amount)
                else tables.total_text(measure, amount, matrix.problem.settings.currency)
            )

        is_whole = np.array([total.covered == len(total.lines) for total in totals])
        amounts = np.array([total.amounts for total in totals]) * (-1 if measure == SCORE else 1)
        amounts = np.where(is_whole & ~matrix.problem.suppliers.internal[matrix.bidders], amounts, np.inf)
        best = np.isfinite(amounts) & (amounts == amounts.min(axis=1, keepdims=True))
        texts = [
            [
                write(amount)
                if count == len(total.lines)
                else f"{count:,} of {len(total.lines):,} lines"
                if count
                else _NO_BID
                for amount, count in zip(total.amounts[bidders], total.covered[bidders], strict=True)
            ]
            for total in totals
        ]
        marked = ((best[:, bidders], _BEST), (~is_whole[:, bidders], _FAINT))
        paid = [write(total.today) for total in totals]
        self._grid({_TOTAL: [total.name for total in totals]}, paid, texts, marked, key="bid totals")

    def _grid(
        self,
        about: dict[str, list[str]],
        paid: list[str],
        texts: list[list[str]],
        marked: Sequence[tuple[Bools, str]],
        **options: Any,
    ) -> None:
        """The bidders' columns are known by their places, since a name can be anything."""
        names, places = (
            [self._matrix.names[each] for each in self._bidders],
            list(map(str, range(len(self._bidders)))),
        )
        cells = {heading: list(map(isolated, words)) for heading, words in about.items()}
        frame = pd.DataFrame(cells | ({tables.TODAY: paid} if self._has_today else {}))
        styles = np.full((len(texts), len(names)), "", dtype=object)
        for chosen, style in marked:
            styles[chosen] += style
        text, widths = st.column_config.TextColumn, self._widths | {_TOTAL: sum(self._widths.values())}
        columns = {
            heading: text(
                width=widths[heading],
                pinned=len(names) > _BIDDERS_IN_SIGHT,  # Pinning also greys the names.
                alignment="right" if heading == tables.QUANTITY else "left",
            )
            for heading in about
        }
        columns[tables.TODAY] = text(width=_NARROW, alignment="right")
        # A heading always stands on the left, so it is over its figures only if it fills its column.
        for place, name, short in zip(
            places, names, told_apart(names, int((self._widest - _MARGIN) / _LETTER)), strict=True
        ):
            width = int(max(_NARROW, _MARGIN + _LETTER * len(short)))
            columns[place] = text(short, width=width, help=plain(name), alignment="right")
        st.dataframe(
            frame.join(pd.DataFrame(texts, columns=places)).style.apply(
                lambda _: styles, axis=None, subset=pd.Index(places)
            ),
            width="content",
            height="content"
            if len(frame) <= _ROWS_IN_SIGHT
            else _ROW_HEIGHT * _ROWS_IN_SIGHT + 36 + _ROW_HEIGHT // 2,
            hide_index=True,
            column_config=columns,
            row_height=_ROW_HEIGHT,
            **options,
        )
