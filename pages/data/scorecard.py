"""What a scorecard shows while there are no prices or demand to plan with."""

from functools import partial

import streamlit as st

from core.analysis.ranking import Ranking, rank_suppliers
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.text.words import listing
from core.reports.forms.prices import price_sheet
from pages.data.criteria import edit_criteria
from pages.data.messages import show_faults
from pages.data.ranking import show_marks, show_ranking
from pages.shared.display import heading, lead, plain, show_notes
from pages.shared.downloads import download
from pages.shared.lasting import forget_typing
from pages.shared.session import workspace


def show_scorecard(dataset: Dataset) -> None:
    """For files that are not yet in use."""
    try:
        ranking = rank_suppliers(dataset)
    except InputError as error:
        show_faults(error.faults, "The suppliers cannot be ranked yet.")
        return
    st.markdown(plain(ranking.sentence))
    green = [each.name for each, is_green in zip(ranking.criteria, ranking.green, strict=True) if is_green]
    st.caption(
        plain(f"Counted as green: {listing(green, 8) or 'none'}. You can change that later, under Scores.")
    )
    show_ranking(ranking)


def scorecard_page() -> None:
    """Stands in for every page that needs a plan."""
    space = workspace()
    ranking = rank_suppliers(space.dataset)
    lead(ranking.sentence)
    with st.container(border=True):
        _offer_price_sheet(ranking)
        st.page_link("pages/data/data.py", label="Upload prices and demand", icon=":material/upload:")
    heading("Which criteria are green?", "Tick them, or change a weight, and the ranking follows.")
    key = f"criteria {space.data_key}"
    if edited := edit_criteria(space.dataset, ranking, key):
        try:
            space.edit(edited, change="Change the criteria")
        except InputError as error:
            show_faults(error.faults, "The earlier weights and scales still apply.")
        else:
            forget_typing(key)
            st.rerun()
    heading("Ranking")
    show_ranking(ranking, download="Ranking")
    show_marks(ranking)
    show_notes(ranking.notes)


def _offer_price_sheet(ranking: Ranking) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            "**To see what to order from whom,** add what you need and what it costs. "
            "Use files that you have, or fill in this sheet, which already names your suppliers.",
            width="stretch",
        )
        help = "One row for each product, and one column for each supplier, the best ranked first."
        download(
            "Price and demand sheet", "prices-and-demand.xlsx", partial(price_sheet, ranking.suppliers), help
        )
