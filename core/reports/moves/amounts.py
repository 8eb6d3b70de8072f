"""Moved to `findings.settings`."""

from ..findings.settings import CHOICE_TITLES, PRICES, price_label, setting_label, value_text

__all__ = ["CHOICE_TITLES", "PRICES", "price_label", "setting_label", "value_text"]
