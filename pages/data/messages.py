"""What the Data and Scores pages say about the data."""

from collections.abc import Callable, Sequence

import streamlit as st

from core.data.messages import Fault, Place
from core.data.text.words import counted
from pages.shared.display import plain


def show_faults(
    faults: Sequence[Fault], consequence: str = "", most: int = 25, place: Callable[[Place], str] = str
) -> None:
    said = [
        ": ".join(filter(None, [place(each.place), f"{each.problem} {each.remedy}"]))
        for each in faults[:most]
    ]
    lines = [
        f"**{counted(len(faults), 'thing')} to put right.** {consequence}\n",
        *(f"- {plain(each)}" for each in said),
    ]
    if len(faults) > most:
        lines.append(f"- and {len(faults) - most:,} more")
    st.error(
        plain(said[0]) if len(faults) == 1 and not consequence else "\n".join(lines), icon=":material/error:"
    )
