"""Two sets of orders side by side."""

from functools import partial

import pandas as pd

from pages.shared.display import fold, show_table, side_by_side


def show_figures(figures: pd.DataFrame) -> None:
    """A table of text whose first column names the figures."""
    side_by_side(figures.set_index(figures.columns[0]))


def show_breaches(breaches: pd.DataFrame | None, title: str, *, is_open: bool = False) -> None:
    if breaches is not None:
        fold(f"{title} ({len(breaches):,})", partial(show_table, breaches), title, is_open=is_open)
