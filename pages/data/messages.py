"""Faults and notes as short lists."""

from collections.abc import Iterable, Sequence

import streamlit as st

from core.data.messages import Fault, Note
from core.problem.problem import Problem
from core.text.words import counted
from pages.data.case import escape

_MOST_SHOWN = 25


def bullets(items: Sequence[object]) -> str:
    lines = [f"- {escape(item)}" for item in items[:_MOST_SHOWN]]
    if len(items) > _MOST_SHOWN:
        lines.append(f"- and {len(items) - _MOST_SHOWN:,} more")
    return "\n".join(lines)


def show_faults(faults: Sequence[Fault], consequence: str) -> None:
    heading = f"**{counted(len(faults), 'thing')} to put right.** {consequence}"
    st.error(f"{heading}\n\n{bullets(faults)}", icon=":material/error:")


def show_notes(notes: Iterable[Note]) -> None:
    """Warnings in the open, and the rest folded away."""
    every = list(notes)
    if warnings := [note for note in every if note.level == "warning"]:
        st.warning(bullets(warnings), icon=":material/warning:")
    for level, title in (("assumption", "What we assumed"), ("info", "Notes on the data")):
        if found := [note for note in every if note.level == level]:
            st.expander(f"{title} ({len(found)})").markdown(bullets(found))


def summary(problem: Problem) -> str:
    periods = problem.periods
    span = periods[0] if len(periods) == 1 else f"{periods[0]} to {periods[-1]}"
    products, suppliers = counted(len(problem.products.names), "product"), len(problem.suppliers.names)
    return f"{products} from {counted(suppliers, 'supplier')} over {counted(len(periods), 'period')} ({span})"
