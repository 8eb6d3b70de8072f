"""Names and unit prices in explanations."""

import math

from ...data.text.numbers import money_symbol, number
from ...problem.problem import Problem


def supplier_of(problem: Problem, offer: int) -> str:
    return problem.suppliers.names[int(problem.offers.supplier[offer])]


def product_of(problem: Problem, offer: int) -> str:
    return problem.products.names[int(problem.offers.product[offer])]


def item_of(problem: Problem, line: int) -> str:
    """The line's name without its site."""
    site = problem.products.site[line]
    return problem.products.names[line].removesuffix(f" at {site}" if site else "")


def unit_of(problem: Problem, offer: int) -> str:
    return problem.products.unit[int(problem.offers.product[offer])] or "unit"


def quoted(sentence: str) -> str:
    return f"“{sentence.replace('“', '‘').replace('”', '’')}”"


def decimals_for(figure: float) -> int:
    """Those that give four significant digits."""
    return max(0, 3 - math.floor(math.log10(figure))) if figure > 0 else 0


def unit_price(amount: float, currency: str | None) -> str:
    """To the cent or to four significant digits, since rivals can be a cent apart."""
    decimals = decimals_for(abs(amount))
    while decimals > 2 and round(amount, decimals - 1) == round(amount, decimals):
        decimals -= 1
    digits = number(abs(amount), max(2, decimals))
    return ("−" if amount < 0 else "") + money_symbol(currency) + digits
