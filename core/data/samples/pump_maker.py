"""The default sample: an invented maker of industrial pumps that melts, machines and remanufactures.

The companies and their quotes are invented. Allowance prices are near the EU's 2025 auction mean of €73
(EEX). The trucks' emissions are the UK government's 2025 factors for diesel at average load.
"""

from collections.abc import Iterator, Sequence

from ..dataset import Dataset, Value
from ..schema.sheets import FORMAT_VERSION

Record = dict[str, Value | None]

MONTHS = ("Jan 2027", "Feb 2027", "Mar 2027", "Apr 2027", "May 2027", "Jun 2027")
SCENARIOS = {"Slow market": 0.25, "Forecast": 0.55, "Boom": 0.2}

IRON, STEEL, ALUMINIUM = "Foundry iron", "Stainless bar", "Aluminium ingot"
MOTOR, HOUSING = "Motor 15 kW", "Pump housing"
BALTRA, FERROVAL, NORDVIK = "Baltra Metals", "Ferroval", "Nordvik Green Alloys"
RHEINAU, CIRCULA, MORAVA, VOLTERA = "Rheinau Werke", "Circula Recycling", "Morava Drives", "Voltera Motori"

# fmt: off
# The forecast by month, and how far the last month's falls in a slow market and rises in a boom.
_DEMAND = {
    IRON:      ((400, 420, 500, 540, 560, 580), (-0.10, 0, 0.12)),
    STEEL:     ((58, 62, 72, 78, 82, 84),       (-0.08, 0, 0.08)),
    ALUMINIUM: ((86, 90, 104, 114, 118, 122),   (-0.12, 0, 0.14)),
    MOTOR:     ((360, 380, 450, 490, 510, 530), (-0.10, 0, 0.14)),
    HOUSING:   ((620, 650, 760, 830, 860, 890), (-0.14, 0, 0.18)),
}
_OFFER_COLUMNS = ("emission", "upstream emission", "defect rate", "capacity", "min order")
# Price, and the share by which it falls in a slow market and rises in a boom; then the columns above.
_OFFERS = {
    (BALTRA, IRON):        (395,  0.08, 0.85,  1.20, 0.020, 350, 50),
    (FERROVAL, IRON):      (495,  0.03, 0.45,  1.45, 0.010, 400, None),
    (CIRCULA, IRON):       (590,  0.12, 0.30,  0.60, 0.025, 200, None),
    (BALTRA, STEEL):       (2850, 0.10, 0.60,  3.60, 0.015, 60,  None),
    (RHEINAU, STEEL):      (3640, 0.02, 0.42,  2.90, 0.005, 90,  15),
    (NORDVIK, STEEL):      (3780, 0.12, 0.25,  1.50, 0.005, 40,  None),
    (FERROVAL, ALUMINIUM): (2280, 0.04, 0.60,  6.60, 0.010, 130, None),
    (NORDVIK, ALUMINIUM):  (2960, 0.02, 0.45,  3.90, 0.005, 80,  None),
    (CIRCULA, ALUMINIUM):  (3020, 0.16, 0.95,  1.20, 0.030, 45,  None),
    (MORAVA, MOTOR):       (16375, 0.10, 0.010, 0.62, 0.015, 450, 100),
    (VOLTERA, MOTOR):      (820,  0.01, 0.010, 0.48, 0.004, 450, None),
    (FERROVAL, HOUSING):   (198,  0.05, 0.090, 0.13, 0.020, 700, None),
    (RHEINAU, HOUSING):    (244,  0.01, 0.020, 0.16, 0.006, 650, None),
}
# Morava quotes in koruna, and sells motors by the pallet.
_CURRENCIES = {MORAVA: ("CZK", 0.04)}
_PACKS = {(MORAVA, MOTOR): 10}
_SUPPLIER_COLUMNS = ("distance", "lead time", "order cost")
# The columns above, days late in each scenario, and marks on the criteria.
_SUPPLIERS = {
    BALTRA:   ((680, 0, 250),  (1, 2, 5),     (4.0, 3.5, 5.0, 4.5)),
    FERROVAL: ((420, 0, 150),  (0.5, 1, 2),   (6.0, 5.0, 6.0, 5.5)),
    NORDVIK:  ((1050, 1, 200), (0.5, 1, 1),   (8.0, 9.0, 7.5, 8.0)),
    RHEINAU:  ((140, 0, 100),  (0, 0, 0.5),   (9.5, 8.5, 8.5, 9.5)),
    CIRCULA:  ((190, 0, 100),  (1, 1, 3),     (6.0, 8.0, 9.5, 5.5)),
    MORAVA:   ((610, 0, 150),  (1, 1.5, 4),   (5.5, 5.0, 6.0, 6.0)),
    VOLTERA:  ((740, 0, 150),  (0.5, 0.5, 1), (8.0, 7.5, 8.0, 8.0)),
}
_CRITERIA = {"Environmental management": 3, "Green product design": 2, "Recyclability": 2, "Low toxicity": 1}
# Tonnes per unit, and opening stock.
_PRODUCTS = {IRON: (1, 60), STEEL: (1, 10), ALUMINIUM: (1, 15), MOTOR: (0.12, 50), HOUSING: (0.085, 80)}
_LOOP_COLUMNS = ("return rate", "return reuse", "collect reuse", "disassembly cost", "remanufacturing cost",
                 "disposal cost", "remanufacturing emission")
# The columns above, and the share collected. Nobody knows yet how well a take-back scheme will do.
_CLOSED_LOOP = {
    MOTOR:   ((0.02, 0.8, 0.7, 35, 180, 12, 0.22), 0.06, (0.06, 0.12, 0.20)),
    HOUSING: ((0.015, 0.6, 0.75, 9, 48, 4, 0.14),  0.08, (0.08, 0.20, 0.34)),
}
_TAKE_BACK_MONTHS = MONTHS[3:]
# Payload in tonnes, euros per km, tonnes of CO₂e per km, and the suppliers that it serves.
_TRUCKS = {
    ("Articulated 40 t", "supplier"): (25, 1.25, 0.00093, (BALTRA, FERROVAL, NORDVIK, MORAVA)),
    ("Articulated 40 t", "own"):      (25, 1.15, 0.00093, (RHEINAU, CIRCULA)),
    ("Rigid 17 t", "own"):            (10, 0.95, 0.00061, (RHEINAU,)),
    ("Rigid 7.5 t", "supplier"):      (3, 0.70, 0.00050, (MORAVA,)),
}
_LOADING_COST = 60
_CAP = 430
_TRADERS = {
    "Hanse Carbon": ((74.0, 74.5, 76.5, 77.0, 79.0, 79.5), 2.5),
    "Alpine Emissions Desk": ((74.5, 75.0, 75.5, 78.0, 78.0, 80.5), 2.0),
}
_DISCOUNTS = ((BALTRA, IRON, 250, 0.03), (VOLTERA, MOTOR, 250, 0.03))
# Today's habit: fixed shares of each month's forecast.
_CURRENT_SHARES = {
    (BALTRA, IRON): 0.2, (FERROVAL, IRON): 0.6, (CIRCULA, IRON): 0.24, (RHEINAU, STEEL): 0.85,
    (BALTRA, STEEL): 0.18, (FERROVAL, ALUMINIUM): 0.72, (CIRCULA, ALUMINIUM): 0.32, (MORAVA, MOTOR): 0.28,
    (VOLTERA, MOTOR): 0.69, (RHEINAU, HOUSING): 0.5, (FERROVAL, HOUSING): 0.42,
}
# fmt: on


def pump_maker() -> Dataset:
    return Dataset.of(
        {
            "Settings": [
                {"setting": "format", "value": float(FORMAT_VERSION)},
                {"setting": "currency", "value": "EUR"},
                {"setting": "firm periods", "value": 1.0},
            ],
            "Scenarios": [{"scenario": name, "probability": share} for name, share in SCENARIOS.items()],
            "Demand": _demand(),
            "Offers": _offers(),
            "Currencies": [_named(("currency", "rate"), each) for each in _CURRENCIES.values()],
            "Scores": [
                {"supplier": name} | _named(tuple(_CRITERIA), marks)
                for name, (*_, marks) in _SUPPLIERS.items()
            ],
            "Criteria": [_named(("criterion", "weight"), each) for each in _CRITERIA.items()],
            "Suppliers": _suppliers(),
            "Products": _products(),
            "Trucks": _trucks(),
            "Carbon": [{"cap": _CAP}],
            "Market": [
                {"trader": trader, "period": month, "buy price": price, "sell price": price - spread}
                for trader, (prices, spread) in _TRADERS.items()
                for month, price in zip(MONTHS, prices, strict=True)
            ],
            "Discounts": [
                _named(("supplier", "product", "from quantity", "discount"), d) for d in _DISCOUNTS
            ],
            "Rules": [
                {"rule": "max share", "product": MOTOR, "value": 0.75},
                {"rule": "max share", "product": IRON, "value": 0.6},
            ],
            "Current plan": _current_plan(),
        }
    )


def _named(columns: Sequence[str], values: Sequence[Value | None]) -> Record:
    return dict(zip(columns, values, strict=True))


def _by_scenario(keys: Record, column: str, values: Sequence[float]) -> Iterator[Record]:
    for scenario, value in zip(SCENARIOS, values, strict=True):
        yield keys | {"scenario": scenario, column: value}


def _demand() -> Iterator[Record]:
    for product, (forecast, changes) in _DEMAND.items():
        for ahead, (month, units) in enumerate(zip(MONTHS, forecast, strict=True), 1):
            demand = [round(units * (1 + change * ahead / len(MONTHS))) for change in changes]
            yield from _by_scenario({"product": product, "period": month}, "demand", demand)


def _offers() -> Iterator[Record]:
    slow, _, boom = SCENARIOS
    for (supplier, product), (price, swing, *terms) in _OFFERS.items():
        keys: Record = {"supplier": supplier, "product": product}
        currency, rate = _CURRENCIES.get(supplier, (None, 1))
        quote: Record = {
            "price": price,
            "currency": currency,
            "order multiple": _PACKS.get((supplier, product)),
        }
        yield keys | quote | {"late penalty": round(price * rate * 0.002, 2)} | _named(_OFFER_COLUMNS, terms)
        yield keys | {"scenario": slow, "price": round(price * (1 - swing))}
        yield keys | {"scenario": boom, "price": round(price * (1 + swing))}


def _current_plan() -> Iterator[Record]:
    for (supplier, product), share in _CURRENT_SHARES.items():
        pack = _PACKS.get((supplier, product), 1)
        for month, units in zip(MONTHS, _DEMAND[product][0], strict=True):
            quantity = pack * round(share * units / pack)
            yield {"supplier": supplier, "product": product, "period": month, "quantity": quantity}


def _suppliers() -> Iterator[Record]:
    for supplier, (terms, days_late, _) in _SUPPLIERS.items():
        yield {"supplier": supplier} | _named(_SUPPLIER_COLUMNS, terms)
        yield from _by_scenario({"supplier": supplier}, "days late", days_late)


def _products() -> Iterator[Record]:
    for product, figures in _PRODUCTS.items():
        unit = "pcs" if product in (MOTOR, HOUSING) else "t"
        row = {"product": product, "unit": unit} | _named(("load", "opening stock"), figures)
        if product in _CLOSED_LOOP:
            loop, usual, with_scheme = _CLOSED_LOOP[product]
            yield row | _named(_LOOP_COLUMNS, loop) | {"collect rate": usual}
            for month in _TAKE_BACK_MONTHS:
                yield from _by_scenario({"product": product, "period": month}, "collect rate", with_scheme)
        else:
            yield row


def _trucks() -> Iterator[Record]:
    for (truck, carrier), (payload, per_km, emission, suppliers) in _TRUCKS.items():
        keys: Record = {"truck": truck, "carrier": carrier}
        yield keys | {"capacity": payload, "emission per km": emission}
        for supplier in suppliers:
            distance = _SUPPLIERS[supplier][0][0]
            yield keys | {"supplier": supplier, "cost": round(_LOADING_COST + per_km * distance, -1)}
