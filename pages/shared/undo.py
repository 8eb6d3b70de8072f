"""Undo and Redo, each naming its change."""

import streamlit as st

from .display import plain
from .session import workspace

_MOST_LETTERS = 60


def cut(name: str) -> str:
    return name if len(name) <= _MOST_LETTERS else f"{name[:_MOST_LETTERS].rstrip()}…"


def undo_buttons(about: str = "", key: str = "") -> None:
    """With `about`, only for a change to that sheet alone, so no page undoes what it does not show."""
    space = workspace()
    offered = [
        (verb, step, action)
        for verb, step, action in (
            ("Undo", space.next_undo, space.undo),
            ("Redo", space.next_redo, space.redo),
        )
        if step and (not about or step.sheets == (about,))
    ]
    if not offered:
        return
    with st.container(horizontal=True, width="content"):
        for verb, step, action in offered:
            name = cut(step.name)
            st.button(
                plain(f"{verb}: {name}"),
                key=f"{verb} {about}{key}",
                on_click=action,
                icon=f":material/{verb.lower()}:",
                type="tertiary",
                help=None if name == step.name else plain(step.name),
            )
