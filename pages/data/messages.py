"""What the Data and Scores pages say about the data."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from core.data.messages import Fault
from core.data.text.words import counted
from pages.shared.display import plain

_MOST_FAULTS, _MOST_IN_A_FILE = 25, 4


def show_faults(faults: Sequence[Fault], consequence: str = "", within: str = "") -> None:
    """`within` is the file on screen, whose grid marks the cells of any further faults."""
    most = _MOST_IN_A_FILE if within else _MOST_FAULTS
    shown = [replace(each, place=each.place._replace(file="")) if within else each for each in faults[:most]]
    if within and len(faults) == 1:
        st.error(plain(shown[0]), icon=":material/error:")
        return
    lines = [f"**{counted(len(faults), 'thing')} to put right.** {consequence}\n"]
    lines += [f"- {plain(fault)}" for fault in shown]
    if len(faults) > most:
        lines.append(f"- and {len(faults) - most:,} more")
    st.error("\n".join(lines), icon=":material/error:")
