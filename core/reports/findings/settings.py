"""The one wording of a setting's value, on a slider, in a study and in the exports."""

from ...data.schema.settings import SETTING_DECLARATIONS, SettingValue
from ...data.text.numbers import exact, money_symbol


def setting_text(key: str, value: SettingValue, currency: str | None = None) -> str:
    """Unrounded, so that a value can be typed back and two values never look alike."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, str):
        return value or "none"
    if key.endswith("_change"):
        return f"{'+' if value > 0 else ''}{exact(value * 100)} %" if value else "as given"
    match SETTING_DECLARATIONS[key].column.unit:
        case "fraction":
            return f"{exact(value * 100)} %"
        case "tonnes":
            return f"{exact(value)} t"
        case "money":
            return money_symbol(currency) + exact(value)
        case _:
            return exact(value)
