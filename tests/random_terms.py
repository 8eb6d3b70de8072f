"""The seeded tiny cases, with packs, currencies, basket terms, lots, swings and estimates drawn on top."""

import random

from tests.random_cases import random_tables


def random_tables_with_terms(seed):
    tables, draw = random_tables(seed), Draw(f"terms {seed}")
    size = max(each["demand"] for each in tables["Demand"]) or 6.0
    _add_offer_terms(tables, draw, size)
    _add_baskets(tables, draw, size)
    _add_product_terms(tables, draw, size)
    _add_estimates(tables, draw)
    _add_settings(tables, draw, size)
    return tables


class Draw(random.Random):
    def sometimes(self, chance, low, high, decimals=2):
        return round(self.uniform(low, high), decimals) if self.random() < chance else None

    def maybe(self, chance, *options):
        return self.choice(options) if self.random() < chance else None


def names_in(tables, sheet, key):
    return list(dict.fromkeys(each[key] for each in tables[sheet]))


def pairs_in(tables):
    return [
        {"supplier": j, "product": i}
        for j, i in dict.fromkeys((each["supplier"], each["product"]) for each in tables["Offers"])
    ]


def _add_offer_terms(tables, draw, size):
    periods, scenarios = names_in(tables, "Demand", "period"), names_in(tables, "Demand", "scenario")
    tables["Currencies"] = [
        {"currency": "USD", "rate": draw.sometimes(1, 0.8, 1.1)},
        {"currency": "GBP", "rate": draw.sometimes(1, 0.9, 1.2)},
        {
            "currency": "GBP",
            "period": periods[-1],
            "scenario": scenarios[-1],
            "rate": draw.sometimes(1, 0.9, 1.3),
        },
    ]
    for keys in pairs_in(tables):
        tables["Offers"] += [
            {
                **keys,
                "available": draw.maybe(0.05, 0.0)
                if draw.random() < 0.7
                else draw.sometimes(1, size / 2, 2 * size, 1),
                "currency": draw.maybe(0.3, "USD", "GBP"),
                "freight": draw.sometimes(0.3, 0, 2),
                "duty": draw.sometimes(0.3, 0, 0.2),
                "price swing": draw.maybe(0.1, 0.0, 0.2),
                "emission swing": draw.maybe(0.1, 0.0, 0.3),
            },
            {
                **keys,
                "period": draw.maybe(0.2, *periods),
                "order multiple": draw.maybe(0.3, 2.5, 4.0, size // 4 + 1, size // 2 + 1),
            },
        ]


def _add_baskets(tables, draw, size):
    for j in names_in(tables, "Offers", "supplier"):
        tables["Suppliers"].append(
            {
                "supplier": j,
                "period": draw.maybe(0.2, *names_in(tables, "Demand", "period")),
                "min order value": draw.sometimes(0.25, 3 * size, 18 * size),
                "free delivery from": draw.sometimes(0.6, 5 * size, 20 * size),
            }
        )


def _add_product_terms(tables, draw, size):
    products = names_in(tables, "Demand", "product")
    tables["Products"] += [
        {"product": i, "lot": draw.maybe(0.7, "A", "A", "B"), "whole units": draw.maybe(0.3, "yes", "no")}
        for i in products
    ]
    tables["Open orders"] = [
        {
            **keys,
            "period": draw.choice(names_in(tables, "Demand", "period")),
            "quantity": draw.sometimes(1, 1, 1.2 * size, 0),
        }
        for keys in pairs_in(tables)
        if draw.random() < 0.12
    ]
    if draw.random() < 0.25:
        tables["Rules"].append({"rule": "whole lots", "product": draw.maybe(0.3, *products)})


def _add_estimates(tables, draw):
    if draw.random() < 0.6:
        return
    for each in tables["Offers"]:
        if "emission" in each and draw.random() < 0.7:
            each |= {"emission": None, "upstream emission": None, "recycled share": draw.sometimes(0.5, 0, 1)}
    for i in names_in(tables, "Demand", "product"):
        by_material = {"weight": draw.sometimes(1, 50, 300), "material": draw.choice(["steel", "wood"])}
        tables["Products"].append({"product": i, **draw.choice([by_material, {"sector": "cement"}])})
    for j in names_in(tables, "Offers", "supplier"):
        tables["Suppliers"].append({"supplier": j, "transport": draw.maybe(0.5, "rail", "air")})


def _add_settings(tables, draw, size):
    lines = len(names_in(tables, "Demand", "product")) * len(names_in(tables, "Demand", "period"))
    settings = {
        "currency": "EUR",
        **{f"{what} swing": draw.sometimes(0.4, 0, 0.3) for what in ("demand", "price", "emission")},
        "cap": draw.sometimes(0.3, 0.4 * size * lines, 1.5 * size * lines),
        "carbon price": draw.sometimes(0.3, 1, 8),
        "cap covers": draw.maybe(0.4, "all"),
        "carbon value": draw.sometimes(0.15, 0, 10),
        **{f"{what} change": draw.sometimes(0.2, -0.3, 0.3) for what in ("cap", "buy price", "sell price")},
    }
    tables["Settings"] += [
        {"setting": name, "value": value} for name, value in settings.items() if value is not None
    ]
    if settings["cap"] is not None and settings["carbon price"] is not None and draw.random() < 0.5:
        tables["Carbon"], tables["Market"] = [], []
    for each in tables["Carbon"]:
        each["penalty"] = draw.sometimes(0.3, 2, 9)
