"""Seeded cases whose relaxation says little about the best plan. Most vary the `hard` size with terms."""

import random
from collections import defaultdict
from functools import partial
from statistics import mean

from core.data.dataset import Dataset
from tests.benchmarks.cases import speed_tables


def hard_case(name, seed):
    return Dataset.of(HARD_CASES[name](seed))


def _rows_with(tables, sheet, column):
    return [row for row in tables[sheet] if row.get(column) is not None]


def _without(tables, sheet, *columns):
    tables[sheet] = [{name: row[name] for name in row if name not in columns} for row in tables[sheet]]


def _usual_demand(tables):
    amounts = defaultdict(list)
    for row in tables["Demand"]:
        amounts[row["product"]].append(row["demand"])
    return {product: mean(each) for product, each in amounts.items()}


def _tight(cover, seed, size="hard"):
    """Suppliers can deliver `cover` times the demand, and a minimum order is most of a period's."""
    tables, draw = speed_tables(size, True, seed), random.Random(seed)
    usual, offers = _usual_demand(tables), _rows_with(tables, "Offers", "capacity")
    offered = defaultdict(float)
    for offer in offers:
        offer["min order"] = min(offer["capacity"], round(usual[offer["product"]] * draw.uniform(0.3, 1), 0))
        offered[offer["supplier"]] += usual[offer["product"]]
    share = cover * sum(usual.values()) / sum(offered.values())
    for supplier in _rows_with(tables, "Suppliers", "distance"):
        supplier["capacity"] = round(share * offered[supplier["supplier"]], 0)
    return tables


def _order_costs(seed):
    tables = speed_tables("hard", True, seed)
    _without(tables, "Offers", "capacity")
    for supplier in _rows_with(tables, "Suppliers", "order cost"):
        supplier["order cost"] *= 200
    return tables


def _spare_parts(seed):
    """Demand of 0-5 whole units, and minimum orders of 2-10."""
    tables, draw = speed_tables("hard", True, seed), random.Random(seed)
    usual = defaultdict(lambda: draw.choice((0, 0, 1, 1, 2, 3, 4)))
    for row in tables["Demand"]:
        change = draw.choice((-1, 0, 0, 0, 1))
        row["demand"] = float(max(0, usual[row["product"], row["period"]] + change))
    for offer in _rows_with(tables, "Offers", "min order"):
        offer["min order"] = float(draw.choice((2, 5, 5, 10)))
    _without(tables, "Offers", "capacity", "defect rate", "return loss")
    tables["Products"] = [
        {name: row[name] for name in ("product", "holding cost", "backorder cost")}
        | {"opening stock": float(draw.randint(0, 2))}
        for row in tables["Products"]
    ]
    tables["Settings"] = [row for row in tables["Settings"] if row["setting"] != "whole units"]
    return {
        sheet: tables[sheet] for sheet in tables if sheet not in ("Trucks", "Carbon", "Market", "Discounts")
    }


def _few_suppliers(seed):
    """Two suppliers for a product, neither with more than 70 %, and eight in all."""
    tables = speed_tables("hard", True, seed)
    _without(tables, "Offers", "capacity")
    tables["Rules"] = [
        *({"rule": "max suppliers", "product": row["product"], "value": 2.0} for row in tables["Products"]),
        {"rule": "max share", "value": 0.7},
        {"rule": "max suppliers", "value": 8.0},
    ]
    return tables


def _part_full_trucks(seed):
    """Light goods in dear trucks, so that freight is about a sixth of the spend."""
    tables = speed_tables("hard", True, seed)
    for product in tables["Products"]:
        product["load"] = 0.04
    tables["Trucks"] = [
        row | {"cost": 150 * row["cost"]} for row in tables["Trucks"] if row["capacity"] >= 10
    ]
    return tables


def _lot_sizing(products, suppliers, periods, seed):
    """Lot sizing with supplier selection, in the ranges of Basnet and Leung."""
    whole = random.Random(seed).randint
    products, suppliers = [f"P{i + 1}" for i in range(products)], [f"S{j + 1}" for j in range(suppliers)]
    return {
        "Demand": [
            {"product": product, "period": str(t + 1), "demand": float(whole(1, 200))}
            for product in products
            for t in range(periods)
        ],
        "Offers": [
            {"supplier": supplier, "product": product, "price": float(whole(20, 50))}
            for product in products
            for supplier in suppliers
        ],
        "Suppliers": [{"supplier": each, "order cost": float(whole(1000, 2000))} for each in suppliers],
        "Products": [
            {"product": each, "holding cost": float(whole(1, 5)), "backorder cost": 1000.0}
            for each in products
        ],
    }


def tender(lines, bidders, seed, *, fixed_costs=False):
    """One period, and lines whose worth spans five orders of size. Only `fixed_costs` tie them together."""
    draw = random.Random(seed)
    tables = {"Demand": [], "Offers": []}
    suppliers = [f"Bidder {j + 1}" for j in range(bidders)]
    for line in range(lines):
        product, need, price = f"Line {line + 1}", round(10 ** draw.uniform(0, 3)), 10 ** draw.uniform(0, 2)
        tables["Demand"].append({"product": product, "period": "1", "demand": float(need)})
        for supplier in suppliers:
            terms = {"price": round(price * draw.uniform(0.8, 1.3), 2)}
            if not fixed_costs:
                least = round(need * draw.choice((0, 0.4, 0.8, 1.2, 5)), 0)
                terms |= {"min order": least, "capacity": least + round(need * draw.uniform(0.3, 1.5) + 1, 0)}
            tables["Offers"].append({"supplier": supplier, "product": product, **terms})
    if fixed_costs:
        tables["Suppliers"] = [{"supplier": each, "fixed cost": draw.uniform(5e3, 2e4)} for each in suppliers]
    return tables


HARD_CASES = {
    "tight": partial(_tight, 1.3),
    "tight-large": partial(_tight, 1.3, size="hard-large"),
    "very-tight": partial(_tight, 1.05),
    "order-costs": _order_costs,
    "spare-parts": _spare_parts,
    "few-suppliers": _few_suppliers,
    "part-full-trucks": _part_full_trucks,
    "lot-sizing": partial(_lot_sizing, 10, 10, 50),
    "lot-sizing-large": partial(_lot_sizing, 20, 20, 100),
    "tender": partial(tender, 1000, 5),
    "wide-tender": partial(tender, 1000, 100, fixed_costs=True),
}
