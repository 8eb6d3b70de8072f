"""What the Data and Scores pages say about the data."""

from collections.abc import Sequence

import streamlit as st

from core.data.messages import Fault
from core.data.text.words import counted
from pages.shared.display import plain

_MOST_FAULTS = 25


def show_faults(faults: Sequence[Fault], consequence: str) -> None:
    lines = [f"**{counted(len(faults), 'thing')} to put right.** {consequence}\n"]
    lines += [f"- {plain(fault)}" for fault in faults[:_MOST_FAULTS]]
    if len(faults) > _MOST_FAULTS:
        lines.append(f"- and {len(faults) - _MOST_FAULTS:,} more")
    st.error("\n".join(lines), icon=":material/error:")
