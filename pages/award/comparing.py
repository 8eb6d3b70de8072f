"""Two sets of orders side by side."""

import pandas as pd
import streamlit as st

from core.analysis.reasons.names import EMISSIONS, EXPECTED_COST
from pages.shared.display import bullets, plain, show_table

_MOST_BULLETS = 8


def show_side_by_side(figures: pd.DataFrame) -> None:
    """A card for each figure: the second plan's, the difference, and the first plan's below."""
    before = figures.columns[1]
    with st.container(horizontal=True):
        for name, first, second, difference in figures.itertuples(index=False):
            with st.container(border=True, gap="xxsmall", height="stretch"):
                same = difference == "none"
                less_is_better = name in (EXPECTED_COST, EMISSIONS)
                st.metric(
                    name,
                    plain(second or "none"),
                    "no change" if same else plain(difference).replace("−", "-"),
                    delta_color="off" if same else "inverse" if less_is_better else "normal",
                    delta_arrow="off" if same else "auto",
                )
                st.caption(plain(f"{before}: {first or 'none'}"))


def show_breaches(breaches: pd.DataFrame | None, title: str) -> None:
    if breaches is None:
        return
    few = len(breaches) <= _MOST_BULLETS
    with st.expander(plain(f"{title} ({len(breaches):,})"), expanded=few, icon=":material/warning:"):
        if few:
            bullets(breaches.iloc[:, -1])
        else:
            show_table(breaches)
