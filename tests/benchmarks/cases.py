"""Seeded cases of a real company's size. Greener suppliers are dearer and cleaner, so goals conflict."""

import random
from collections import defaultdict
from statistics import mean

from core.data.dataset import Dataset

# Products, suppliers, periods and scenarios.
SIZES = {
    "small": (6, 8, 6, 3),
    "hard": (20, 12, 12, 3),
    "hard-large": (100, 12, 12, 3),
    "medium": (40, 25, 12, 5),
    "large": (400, 100, 12, 5),
    "largest": (6000, 300, 12, 5),
}
OFFERS_PER_PRODUCT = 4
CRITERIA = ("environmental management", "green product", "recyclability", "low toxicity")
SCENARIO_WEIGHTS = (2, 1, 3, 1, 4)
# Capacity, cost per km and tonnes per km.
TRUCKS = {"7.5 t": (3.5, 0.9, 0.00048), "18 t": (10.0, 1.2, 0.00072), "40 t": (24.0, 1.6, 0.00095)}
CARRIER_MARKUP = {"supplier": 1.1, "own": 1.0}
SITES = ("North", "South")
IMPORTED_FROM = ("TR", "IN", "CN")
CODES = ("73181588", "76042100", "72083900", "not covered")


def speed_case(size, terms, seed):
    """`terms` adds minimum orders, discounts, lead times, and order and fixed costs."""
    return Dataset.of(speed_tables(size, terms, seed))


def speed_tables(size, terms, seed):
    return _Case(size, terms, seed).drawn()


def all_terms_case(size, seed):
    """The case with terms, and on top of it every other term that a quote can have."""
    tables, draw = speed_tables(size, True, seed), random.Random(seed)
    offers = [row for row in tables["Offers"] if "capacity" in row]
    prices = [row for row in tables["Offers"] if "price" in row]
    suppliers = [row for row in tables["Suppliers"] if "distance" in row]
    abroad = {row["supplier"] for row in suppliers[::3]}
    tables["Settings"].append({"setting": "currency", "value": "EUR"})
    tables["Currencies"] = [
        {"currency": "USD", "scenario": row["scenario"], "rate": round(draw.uniform(0.85, 0.95), 3)}
        for row in tables["Scenarios"]
    ]
    for offer in offers:
        if offer["supplier"] in abroad:
            offer |= {"currency": "USD", "duty": 0.04, "freight": round(draw.uniform(5, 40), 2)}
        if draw.random() < 0.5:
            offer["order multiple"] = float(draw.choice((2, 5, 6, 10, 12)))
        if draw.random() < 0.25:
            offer["available"] = round(offer["capacity"] * draw.uniform(3, 9), 0)
    for supplier in suppliers:
        worth = mean(row["price"] for row in prices if row["supplier"] == supplier["supplier"])
        if draw.random() < 0.5:
            supplier["min order value"] = round(worth * draw.uniform(10, 50), -3)
        if draw.random() < 0.5:
            supplier["free delivery from"] = round(worth * draw.uniform(50, 200), -3)
    for product in tables["Products"][::4]:
        product["whole units"] = "yes"
    tables["Open orders"] = [
        {key: offer[key] for key in ("supplier", "product")} | {"period": "2", "quantity": offer["min order"]}
        for offer in offers[::12]
    ]
    tables["Rules"] = []
    for product in tables["Products"][::10]:
        product["lot"] = f"Lot of {product['product']}"
        tables["Rules"].append({"rule": "whole lots", "product": product["product"]})
        for offer in (each for each in offers if each["product"] == product["product"]):
            offer |= {"capacity": 3 * offer["capacity"], "available": None}
    return Dataset.of(tables)


def following_case(size, seed):
    """The case with terms, in which only the first period's orders are firm."""
    tables = speed_tables(size, True, seed)
    tables["Settings"].append({"setting": "firm periods", "value": 1.0})
    return Dataset.of(tables)


def tender_case(seed, *, border=False, items=1000, bidders=20):
    """A year's need of each item at two sites. Every bidder prices every line, and half offer a rebate.

    The thresholds lie around what each would win on price, so that the rebates are in doubt.
    """
    draw, tables = random.Random(f"tender {seed}"), defaultdict(list)
    names = [f"Bidder {number:02}" for number in range(1, bidders + 1)]
    level = {name: draw.uniform(0.97, 1.03) + 0.04 * (n % 5 == 0) for n, name in enumerate(names)}
    spend = 0.0
    for n, name in enumerate(names):
        country = IMPORTED_FROM[n // 3 % len(IMPORTED_FROM)] if n % 3 == 2 else "DE"
        level[name] -= 0.05 * (country != "DE")  # Or nobody would import.
        terms = {"payment days": draw.choice((0.0, 30.0, 60.0)), "groups": None if n % 5 else "incumbent"}
        tables["Suppliers"].append({"supplier": name, "country": country, **terms})
    for number in range(items):
        item, price, worth = f"{100001 + number}", draw.lognormvariate(1, 1.5), draw.lognormvariate(8.5, 1)
        facts = {"lot": f"Lot {number % 50 + 1}", "weight": round(price / draw.uniform(3, 12), 4)}
        tables["Products"].append({"product": item, "cn code": draw.choice(CODES), **facts})
        units = [float(round(worth / price * draw.uniform(0.3, 1)) + 1) for _ in SITES]
        spend += price * sum(units)
        for site, demand in zip(SITES, units, strict=True):
            tables["Demand"].append({"product": item, "site": site, "period": "2027", "demand": demand})
        for name in names:
            keys, bid = {"supplier": name, "product": item}, price * level[name] * draw.uniform(0.9, 1.15)
            least = float(round(min(units) * draw.uniform(0.2, 1.2))) if draw.random() < 0.2 else None
            tables["Offers"].append({**keys, "price": round(bid, 4), "min order": least})
            tables["Offers"].append(
                {**keys, "site": SITES[1], "own freight": round(bid * draw.uniform(0, 0.04), 4)}
            )
    for n, name in enumerate(names[::2]):
        when = (
            {"from spend": round(spend / bidders * draw.uniform(0.8, 3), -3)}
            if n < 8
            else {"lots": f"Lot {n}"}
        )
        tables["Rebates"].append({"supplier": name, "rebate": round(draw.uniform(0.02, 0.05), 3), **when})
    tables["Rules"] = [{"rule": "min spend share", "group": "incumbent", "value": 0.25}]
    settings = {"currency": "EUR", "cost of capital": 0.08, "regime": "none", "carbon price": 80.0}
    settings["border charge"] = "yes" if border else "no"
    tables["Settings"] = [{"setting": name, "value": value} for name, value in settings.items()]
    return Dataset.of(tables)


class _Case:
    def __init__(self, size, terms, seed):
        self.random = random.Random(f"{size} {terms} {seed}")
        self.terms = terms
        products, suppliers, periods, scenarios = SIZES[size]
        self.products = [f"Part {number:03}" for number in range(1, products + 1)]
        self.greenness = {f"Supplier {number:03}": self.random.random() for number in range(1, suppliers + 1)}
        self.periods = [str(number) for number in range(1, periods + 1)]
        # Each scenario's place from -1, the lowest demand and prices, to 1.
        self.scenarios = {f"Case {index + 1}": 2 * index / (scenarios - 1) - 1 for index in range(scenarios)}
        self.tables = defaultdict(list)
        self.usual_emissions = 0.0

    def drawn(self):
        settings = {"format": 1.0, "model": "practical", "interest rate": 0.003, "whole units": "no"}
        self.tables["Settings"] = [{"setting": name, "value": value} for name, value in settings.items()]
        weights = SCENARIO_WEIGHTS[: len(self.scenarios)]
        for scenario, weight in zip(self.scenarios, weights, strict=True):
            self.add("Scenarios", scenario=scenario, probability=weight / sum(weights))
        for supplier in self.greenness:
            self.add_supplier(supplier)
        for product, bidders in zip(self.products, self.bidders(), strict=True):
            self.add_product(product, bidders)
        for period in self.periods:
            price = self.draw(70, 90, 2)
            self.add("Carbon", period=period, cap=round(0.9 * self.usual_emissions, 0))
            self.add("Market", period=period, buy_price=price, sell_price=round(price - 2, 2))
        return dict(self.tables)

    def add(self, sheet, **values):
        self.tables[sheet].append({name.replace("_", " "): value for name, value in values.items()})

    def draw(self, low, high, decimals=12):
        return round(self.random.uniform(low, high), decimals)

    def bidders(self):
        """For each product, drawn again until every supplier has an offer."""
        while True:
            chosen = [self.random.sample(list(self.greenness), OFFERS_PER_PRODUCT) for _ in self.products]
            if len(set().union(*chosen)) == len(self.greenness):
                return chosen

    def add_supplier(self, supplier):
        mark = 3 + 6 * self.greenness[supplier]
        marks = {name: min(10.0, self.draw(mark - 1.5, mark + 1.5, 1)) for name in CRITERIA}
        self.add("Scores", supplier=supplier, **marks)
        distance = self.draw(50, 1200, 0)
        terms = {
            "order_cost": self.draw(100, 600, 0),
            "fixed_cost": self.draw(1000, 8000, 0),
            "lead_time": float(self.random.random() < 1 / 6),
        }
        self.add("Suppliers", supplier=supplier, distance=distance, **(terms if self.terms else {}))
        for scenario in self.scenarios:
            self.add("Suppliers", supplier=supplier, scenario=scenario, days_late=self.draw(0, 4, 1))
        for truck, (capacity, per_km, emission) in TRUCKS.items():
            for carrier, markup in CARRIER_MARKUP.items():
                keys = {"truck": truck, "carrier": carrier, "supplier": supplier}
                cost = round(60 + per_km * markup * distance, 0)
                self.add("Trucks", **keys, capacity=capacity, cost=cost, emission_per_km=emission)

    def add_product(self, product, bidders):
        level, price, emission = self.draw(20, 200), self.draw(600, 3000), self.draw(0.5, 4)
        for period in self.periods:
            usual = level * self.draw(0.7, 1.3)
            for scenario, place in self.scenarios.items():
                demand = round(usual * (1 + 0.15 * place) * self.draw(0.95, 1.05), 0)
                self.add("Demand", product=product, period=period, scenario=scenario, demand=demand)
        self.add(
            "Products",
            product=product,
            holding_cost=round(0.02 * price, 2),
            backorder_cost=round(0.15 * price, 2),
            opening_stock=round(0.3 * level, 0),
            return_rate=self.draw(0.01, 0.04, 3),
            return_reuse=self.draw(0.5, 0.9, 2),
            collect_rate=self.draw(0, 0.1, 3),
            collect_reuse=self.draw(0.5, 0.9, 2),
            disassembly_cost=self.draw(20, 60, 2),
            remanufacturing_cost=self.draw(100, 300, 2),
            disposal_cost=self.draw(40, 120, 2),
            remanufacturing_emission=self.draw(0.1, 0.4, 2),
        )
        for supplier in bidders:
            self.add_offer({"supplier": supplier, "product": product}, level, price, emission)

    def add_offer(self, keys, level, usual_price, usual_emission):
        greenness = self.greenness[keys["supplier"]]
        emission = round(usual_emission * (1.25 - 0.6 * greenness) * self.draw(0.85, 1.15), 3)
        self.usual_emissions += level * emission / OFFERS_PER_PRODUCT
        self.add(
            "Offers",
            **keys,
            emission=emission,
            upstream_emission=self.draw(0, 0.5, 3),
            late_penalty=round(0.003 * usual_price, 2),
            return_loss=round(0.3 * usual_price, 0),
            defect_rate=self.draw(0, 0.03, 3),
            capacity=self.draw(0.6 * level, 1.6 * level, 0),
            min_order=self.draw(0.1 * level, 0.3 * level, 0) if self.terms else None,
        )
        price, swing = usual_price * (0.92 + 0.2 * greenness) * self.draw(0.95, 1.05), self.draw(0, 0.15)
        for scenario, place in self.scenarios.items():
            self.add("Offers", **keys, scenario=scenario, price=round(price * (1 + swing * place), 2))
        if self.terms and self.random.random() < 0.3:
            self.add(
                "Discounts", **keys, from_quantity=round(0.55 * level, 0), discount=self.draw(0.02, 0.06, 2)
            )
