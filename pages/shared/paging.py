"""A long list, a page at a time."""

import streamlit as st


def page_of(count: int, size: int) -> slice:
    """The part that is chosen. A short list needs no choice."""
    if count <= size:
        return slice(None)
    first = st.selectbox(
        "Show",
        range(0, count, size),
        format_func=lambda first: f"{first + 1:,} to {min(first + size, count):,} of {count:,}",
        label_visibility="collapsed",
        width=200,
    )
    return slice(first, first + size)
