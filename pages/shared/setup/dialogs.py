"""Draws whichever set-up is open."""

from pages.shared.setup.border import border_setup
from pages.shared.setup.carbon import carbon_setup
from pages.shared.setup.opening import open_setup
from pages.shared.setup.risk import risk_setup

_DIALOGS = {"risk": risk_setup, "carbon": carbon_setup, "border": border_setup}


def show_open_setup() -> None:
    if setup := open_setup():
        _DIALOGS[setup]()
