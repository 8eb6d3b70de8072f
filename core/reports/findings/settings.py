"""Settings as the panel words them: the cap in tonnes, a price in money, and no internal name."""

from collections.abc import Callable

from ...data.schema.settings import SETTING_DECLARATIONS, SettingValue
from ...data.text.numbers import exact, money, money_symbol, tonnes
from ...problem.problem import Problem

PRICES = ("buy_price_change", "sell_price_change")
CHOICE_TITLES = {
    "model": {"practical": "Practical", "paper": "As in the paper"},
    "regime": {
        "trade": "Cap and trade",
        "penalty": "Cap with a fine",
        "tax": "Carbon tax",
        "hard cap": "Hard cap",
        "none": "No carbon policy",
    },
    "cap_covers": {"all": "Ours and our suppliers'", "own": "Only our own emissions"},
}


def price_label(problem: Problem) -> str:
    """What the price of a tonne is, under the regime in force."""
    regime = problem.carbon.regime
    if regime == "tax":
        return "Carbon tax"
    if regime == "penalty" and not problem.settings.border_charge:
        return "Fine for a tonne over the cap"
    return "Border carbon price" if regime != "trade" and problem.settings.border_charge else "Carbon price"


def setting_label(problem: Problem, key: str) -> str:
    if key == PRICES[0] and problem.carbon.regime != "trade":
        return price_label(problem)
    return SETTING_DECLARATIONS[key].label


def value_text(problem: Problem, key: str, value: SettingValue) -> str:
    """Such as "2,400 t (−20 %)"."""
    return writer(key, given_amount(problem, key), problem.settings.currency)(value)


def given_amount(problem: Problem, key: str) -> float:
    """The cap in all, or the mean price, that this setting changes. It is 0 where there is none."""
    if key not in ("cap_change", *PRICES) or not (quotes := problem.carbon.quotes).has_scheme:
        return 0.0
    if key == "cap_change":
        given = quotes.cap.sum()
    else:
        prices = quotes.buy_price if key == PRICES[0] else quotes.sell_price
        given = prices[-1] if problem.carbon.settled_once else prices.mean()
    return float(given) if given > 0 else 0.0


def writer(key: str, given: float, currency: str | None) -> Callable[[SettingValue], str]:
    def write(value: SettingValue) -> str:
        if key in CHOICE_TITLES:
            return CHOICE_TITLES[key][str(value)]
        text = setting_text(key, value, currency)
        if not (given and isinstance(value, int | float)):
            return text
        amount = tonnes(given * (1 + value)) if key == "cap_change" else money(given * (1 + value), currency)
        return f"{amount} ({text})" if value else amount

    return write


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
