"""What a table can hold, and what its columns and rows can mean, each with the buyer's word for it."""

from functools import cache

from ..data.schema.sheets import SHEETS

KINDS = {
    "Demand": "Demand: what is needed",
    "Offers": "Prices: what suppliers offer",
    "Current plan": "Purchases: what was bought",
    "Open orders": "Open orders: what is still to arrive",
    "Scores": "Scores: marks for suppliers",
    "Products": "Products: stock, weights and other facts",
}
KINDS |= {name: name for name in SHEETS if name not in KINDS and name != "Past purchases"} | {"": "Nothing"}
ORDERS = ("Current plan", "Open orders")
VALIDITY = ("valid from", "valid to", "quoted on")
CRITERION_FACTS = ("weight", "worst", "best", "max score", "direction")
OF_A_WHOLE_BID = ("order cost", "min order value", "free delivery from")
PAID_TODAY = "Paid today"
"""Stands for a sheet until it is known whether there are bids."""
ROW_HELPERS = (
    *("unit", "currency", "price unit", "line", "lot", "measure", "rater", "status", "current supplier"),
    *("variant", "product detail", *VALIDITY),
)
OTHER_NAMES = {
    "description": "product",
    "supplier item": "product",
    "other number": "product",
    "other supplier name": "supplier",
    "in year": "period",
}
"""Columns that name again what a key does."""
TERMS = {
    "order cost": "Charge for each delivery",
    "free delivery from": "Free delivery from",
    "min order value": "Minimum order value",
    "min order": "Minimum order",
    "discount": "Discount on every line",
    "rebate": "Rebate",
    "incoterm": "Incoterm",
    "payment days": "Payment days",
}

# The sheets that take the columns which a table of each kind holds beside its own.
_SPILLS = {
    "Offers": ("Demand", "Discounts", "Suppliers", "Products", "Rebates"),
    "Demand": ("Products", "Scenarios"),
    "Suppliers": ("Offers", "Rebates"),
    "Products": ("Offers",),
    "Scores": ("Criteria",),
}
_OF_A_PRICE = ("total", "unit", "currency", "price unit", "status", "rate")
_TODAY = ("current price", "current supplier")
_HELPERS = {
    "Offers": (
        *(*_OF_A_PRICE, "pack size", "tax rate", "tax basis", "line", "measure", "score", "variant"),
        *("product detail", *VALIDITY, *_TODAY),
    ),
    "Demand": ("unit", "line", "measure", "status", "currency", "product detail", *_TODAY),
    "Scores": ("line", "score", "rater", "max score", "direction"),
    "Criteria": ("max score", "direction"),
    "Suppliers": ("currency", "score", "measure"),
    "Products": ("currency", "unit", "line", "product detail"),
    "Carbon": ("measure",),
    **dict.fromkeys(ORDERS, ("line", "product detail", "price", *_OF_A_PRICE, "other costs")),
}
_LABELS = {
    "": "Left out",
    "product": "Item: your number, or its name",
    "demand": "Quantity needed",
    "period": "Date or period",
    "price": "Unit price",
    "total": "Line total",
    "line": "Line number",
    "supplier item": "Supplier's item number",
    "other number": "Another item number",
    "other supplier name": "Supplier's other name or number",
    "price unit": "Price is per",
    "current price": "Price paid today",
    "min order": "Minimum order",
    "min order value": "Minimum order value",
    "order cost": "Charge for each delivery",
    "freight": "Freight for a unit",
    "available": "Supplier's stock or limit",
    "opening stock": "Our stock",
    "from quantity": "Quantity break",
    "tax basis": "Whether tax is included",
    "measure": "What the row's figures are",
    "score": "Mark",
    "cn code": "Commodity code",
    "embedded emission": "Verified emissions",
    "other costs": "Freight, duty or insurance",
    "rate": "Exchange rate",
    "variant": "Size or colour",
    "product detail": "Item: the second part of its name",
    "in year": "Year of the period",
    "open": "Still to arrive",
    "return": "Return or credit",
}


@cache
def fields_of(kind: str) -> dict[str, str]:
    """What a column of such a table can be, each with the sheet that it goes to."""
    found: dict[str, str] = {}
    for name in (kind, *_SPILLS.get(kind, ())):
        for column in SHEETS[name].columns if name in SHEETS else ():
            found.setdefault(column, name)
    homes = {"score": "Scores", "rate": "Currencies", "max score": "Criteria", "direction": "Criteria"}
    found |= {name: homes.get(name, kind) for name in _HELPERS.get(kind, ())}
    return found | {name: kind for name, key in OTHER_NAMES.items() if key in found}


def row_uses_for(kind: str) -> dict[str, str]:
    """A row may also say what its figures are, in place of the columns."""
    uses = {"line": "Line", "": "Left out", "title": "Title", "total": "Total"}
    own = ["open", "return"] if kind in ORDERS else []
    own += [name for name in fields_of(kind) if name in CRITERION_FACTS or _is_figure(name, kind)]
    return uses | {name: label_of(name) for name in own if name not in uses}


def label_of(meaning: str) -> str:
    return _LABELS.get(meaning, meaning.capitalize())


def _is_figure(name: str, kind: str) -> bool:
    sheet = SHEETS[fields_of(kind)[name]]
    return any(column.name == name and column.kind == "number" for column in sheet.values)
