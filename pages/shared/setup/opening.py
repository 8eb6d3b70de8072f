"""The buttons that open a set-up. The panel draws whichever is open, so any page may have one."""

from typing import Literal

import streamlit as st

from pages.shared.session import workspace

Setup = Literal["risk", "carbon", "border"]
_OPEN = "open set-up"


def setup_button(
    setup: Setup, label: str, key: str, kind: Literal["primary", "secondary", "tertiary"] = "secondary"
) -> None:
    st.button(label, key=key, type=kind, icon=":material/tune:", on_click=start_setup, args=(setup,))


def offer_risk_setup() -> None:
    """Shows nothing where the data has scenarios."""
    if len(workspace().problem.scenarios) == 1:
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(
                "Your data has one forecast. Say how far it may be off, so that the plan can allow for that.",
                width="stretch",
            )
            setup_button("risk", "Say how far", "risk set-up on the page")


def open_setup() -> Setup | None:
    found: Setup | None = st.session_state.get(_OPEN)
    return found


def close_setup() -> None:
    st.session_state.pop(_OPEN, None)


def finish_setup() -> None:
    close_setup()
    st.rerun()


def start_setup(setup: Setup) -> None:
    st.session_state[_OPEN] = setup
