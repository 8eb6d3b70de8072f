"""Seeded tiny cases that mix every term, rule, regime and setting."""

import random

from core.data.dataset import Dataset
from core.data.schema.settings import REGIMES


def random_tables(seed, *, rules=True):
    draw = random.Random(seed)

    def sometimes(chance, low, high, decimals=2):
        return round(draw.uniform(low, high), decimals) if draw.random() < chance else None

    products = [f"P{n}" for n in range(draw.randint(1, 3))]
    suppliers = [f"S{n}" for n in range(draw.randint(2, 4))]
    periods = [str(n + 1) for n in range(draw.randint(1, 3))]
    scenarios = ["low", "likely", "high"][: draw.randint(1, 3)]
    size, paper = draw.choice([6, 60, 600]), draw.random() < 0.2
    chances = [draw.randint(1, 4) for _ in scenarios]
    tables = {
        "Scenarios": [
            {"scenario": s, "probability": c / sum(chances)} for s, c in zip(scenarios, chances, strict=True)
        ],
        "Demand": [
            {"product": i, "period": t, "scenario": s, "demand": sometimes(0.9, size / 2, size, 0) or 0.0}
            for i in products
            for t in periods
            for s in scenarios
        ],
        "Scores": [
            {"supplier": j, "eco": sometimes(1, 1, 10), "waste": sometimes(1, 1, 10)} for j in suppliers
        ],
        "Carbon": [{"period": t, "cap": sometimes(1, 0.5, 2) * size * len(products)} for t in periods],
        "Market": [
            {"period": t, "buy price": sometimes(1, 2, 6), "sell price": sometimes(1, 1, 4)} for t in periods
        ],
        **{sheet: [] for sheet in ("Offers", "Suppliers", "Products", "Trucks", "Discounts", "Rules")},
    }
    for j in suppliers:
        tables["Suppliers"] += [
            {
                "supplier": j,
                "capacity": sometimes(0.25, size / 2, 3 * size, 1),
                "order cost": sometimes(0.3, 0, size),
                "fixed cost": sometimes(0.3, 0, 3 * size),
                "lead time": float(draw.random() < 0.15),
                "distance": sometimes(1, 10, 100),
            },
            {"supplier": j, "scenario": scenarios[-1], "days late": sometimes(0.5, 0, 3)},
        ]
        for truck, carrier, room in [("van", "own", 0.4), ("lorry", "supplier", 1.5)] * (draw.random() < 0.5):
            keys = {"truck": truck, "carrier": carrier, "supplier": j}
            cost, emission = sometimes(1, 0.3, 1) * size, sometimes(1, 0, 1) * size / 1000
            tables["Trucks"].append(
                {**keys, "capacity": room * size, "cost": cost, "emission per km": emission}
            )
        for i in [i for i in products if draw.random() < 0.8] or products[:1]:
            keys = {"supplier": j, "product": i}
            tables["Offers"] += [{**keys, "scenario": s, "price": sometimes(1, 8, 14)} for s in scenarios]
            tables["Offers"] += [
                {
                    **keys,
                    "emission": sometimes(0.9, 0.2, 1.5),
                    "upstream emission": sometimes(0.4, 0, 1),
                    "late penalty": sometimes(0.5, 0, 0.5),
                    "return loss": sometimes(0.5, 0, 5),
                    "capacity": sometimes(1 if paper else 0.4, size / 3, 2 * size, 1),
                    "min order": sometimes(0.3, size / 5, size, 1),
                },
                {
                    **keys,
                    "scenario": draw.choice([None, scenarios[0]]),
                    "defect rate": sometimes(0.3, 0, 0.2),
                },
            ]
            for threshold in [0.6, 1.4][: draw.choice([0, 0, 1, 2])]:
                tables["Discounts"].append(
                    {**keys, "from quantity": threshold * size, "discount": sometimes(1, 0, 0.2)}
                )
    for i in products:
        rates = {name: sometimes(0.5, 0, 0.2) for name in ("return rate", "collect rate")}
        rates |= {
            name: sometimes(0.8, 0, 1)
            for name in ("return reuse", "collect reuse", "remanufacturing emission")
        }
        rates |= {
            f"{name} cost": sometimes(0.5, 0, 3) for name in ("disassembly", "remanufacturing", "disposal")
        }
        tables["Products"] += [
            {"product": i, "scenario": draw.choice([None, scenarios[-1]]), **rates},
            {
                "product": i,
                "holding cost": sometimes(0.5, 0, 2),
                "backorder cost": sometimes(0.5, 0, 9),
                "opening stock": sometimes(0.3, 0, size, 0),
                "load": sometimes(0.4, 0.5, 2),
            },
        ]
    for _ in range(draw.choice([0, 1, 1, 2, 3]) * rules):
        j, i, t = (draw.choice([None, *names]) for names in (suppliers, products, periods))
        options = [
            {"rule": "exclude", "supplier": j or suppliers[0], "product": i, "period": t},
            {"rule": "min score", "product": i, "value": sometimes(1, 2, 5)},
            {"rule": "max share", "supplier": j, "product": i, "value": sometimes(1, 0.4, 0.9, 1)},
            {
                "rule": "min share",
                "supplier": j or suppliers[0],
                "product": i,
                "value": sometimes(1, 0.1, 0.5, 1),
            },
            {"rule": "max suppliers", "product": i, "value": float(draw.randint(1, 2))},
            {
                "rule": "budget",
                "period": t,
                "value": sometimes(1, 7, 12) * size * len(products) * (1 if t else len(periods)),
            },
            {"rule": "storage", "period": t, "value": sometimes(1, 0.2, 2) * size},
        ]
        tables["Rules"].append(draw.choice(options))
    settings = {
        "model": "paper" if paper else "practical",
        "regime": draw.choice(("trade", *REGIMES)),
        "banking": draw.choice(["yes", "no"]),
        "whole units": draw.choice(["yes", "no"]),
        "opening allowances": sometimes(0.3, 0, size),
        "service level": sometimes(0.3, 0.5, 1),
        "interest rate": sometimes(0.3, 0, 0.05),
        "omega": sometimes(0.5, 0, 8),
        "lambda cost": sometimes(0.5, 0, 3),
        "lambda carbon": sometimes(0.5, 0, 3),
        **{f"weight {goal}": draw.choice([None, None, 0.0, 2.0]) for goal in ("cost", "carbon", "green")},
    }
    tables["Settings"] = [
        {"setting": name, "value": value} for name, value in settings.items() if value is not None
    ]
    return tables


def random_dataset(seed, *, rules=True):
    return Dataset.of(random_tables(seed, rules=rules))
