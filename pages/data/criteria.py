"""The table in which the buyer weighs the criteria, and says which are green."""

import pandas as pd
import streamlit as st

from core.analysis.ranking import Ranking
from core.data.dataset import Dataset, Row
from pages.shared.lasting import lasting_editor

_HELPS = {
    "weight": "Its importance beside the others. The weights need not add up to anything.",
    "worst": "The figure that earns 0. Where lower is better, it is the larger one.",
    "best": "The figure that earns 10.",
}


def edit_criteria(dataset: Dataset, ranking: Ranking, key: str) -> Dataset | None:
    """The dataset with the buyer's changes, not yet validated, or None while there are none."""
    frame = pd.DataFrame(
        [
            (each.name, bool(green), each.weight, each.worst, each.best)
            for each, green in zip(ranking.criteria, ranking.green, strict=True)
        ],
        columns=["criterion", "green", *_HELPS],
    )
    config = {
        name: st.column_config.NumberColumn(name.capitalize(), help=help, required=True, format="%.10g")
        for name, help in _HELPS.items()
    }
    config["criterion"] = st.column_config.TextColumn("Criterion", disabled=True)
    config["green"] = st.column_config.CheckboxColumn(
        "Green", help="Only the ticked criteria count in the green score, which the plan weighs against cost."
    )
    edited = lasting_editor(frame, key, column_config=config, hide_index=True, height="content")
    if edited.equals(frame):
        return None
    rows = (Row({str(name): value for name, value in row.items()}) for row in edited.to_dict("records"))
    return dataset.with_rows("Criteria", rows)
