"""Random cases from Table 2 of Mirzaee, Samarghandi and Willoughby (arXiv 2208.02926)."""

import random
from collections.abc import Iterator, Mapping
from itertools import product as combinations

from ..dataset import Dataset, Value
from ..schema.sheets import FORMAT_VERSION

Record = dict[str, Value]
Range = tuple[float, float]

_PRODUCTS = ("P1", "P2", "P3", "P4")
_SUPPLIERS = ("S1", "S2", "S3", "S4", "S5")
_PERIODS = ("1", "2", "3", "4")
_TRADERS = ("M1", "M2", "M3")
_SCENARIOS = {"low": 0.2, "likely": 0.6, "high": 0.2}
_CRITERIA = ("environmental management", "green product", "recyclability", "low toxicity")

# One range for each scenario.
_DEMAND = {"demand": ((2500, 4600), (2930, 4760), (3070, 4990))}
_PRICE = {"price": ((10, 23), (11.5, 26), (13, 30))}
_CLOSED_LOOP = {
    "return rate": ((0.03, 0.092), (0.035, 0.126), (0.04, 0.145)),
    "return reuse": ((0.6, 0.9), (0.62, 0.93), (0.63, 0.94)),
    "collect rate": ((0.02, 0.08), (0.023, 0.092), (0.027, 0.105)),
    "collect reuse": ((0.6, 0.9), (0.72, 0.93), (0.73, 0.94)),
}
_PRODUCT_COSTS = {
    "holding cost": (28, 35),
    "backorder cost": (33, 41),
    "disassembly cost": (4, 7),
    "remanufacturing cost": (10, 17),
    "disposal cost": (3, 5),
}
_UNIT_EMISSION = (0.006, 0.012)
# Capacity, cost of the supplier's truck, and emission per km. Our own truck's cost range is 1 higher.
_TRUCKS = {
    "small": (3000.0, (28, 37), (0.29, 0.37)),
    "medium": (6000.0, (35, 40), (0.33, 0.46)),
    "large": (14000.0, (39, 52), (0.41, 0.49)),
}


def paper_draw(seed: int) -> Dataset:
    """The same case for the same seed, in the paper's model and with its settings."""
    draw = _Draw(seed)
    settings: Record = {"format": float(FORMAT_VERSION), "model": "paper", "interest rate": 0.04}
    return Dataset.of(
        {
            "Settings": [{"setting": name, "value": value} for name, value in settings.items()],
            "Scenarios": [{"scenario": name, "probability": share} for name, share in _SCENARIOS.items()],
            "Demand": [
                row
                for product, period in combinations(_PRODUCTS, _PERIODS)
                for row in draw.by_scenario({"product": product, "period": period}, _DEMAND, 0)
            ],
            "Offers": _offers(draw),
            "Scores": [
                {"supplier": supplier, "product": product, "period": period}
                | draw.each(dict.fromkeys(_CRITERIA, (1, 10)), 1)
                for supplier, product, period in combinations(_SUPPLIERS, _PRODUCTS, _PERIODS)
            ],
            "Suppliers": _suppliers(draw),
            "Products": _products(draw),
            "Trucks": _trucks(draw),
            "Carbon": [{"period": period} | draw.each({"cap": (170, 200)}, 1) for period in _PERIODS],
            "Market": [
                {"trader": trader, "period": period}
                | draw.each({"buy price": (4000, 4020), "sell price": (3980, 4000)}, 2)
                for period, trader in combinations(_PERIODS, _TRADERS)
            ],
        }
    )


class _Draw:
    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)

    def each(self, ranges: Mapping[str, Range], decimals: int) -> Record:
        return {name: round(self._random.uniform(*limits), decimals) for name, limits in ranges.items()}

    def by_scenario(
        self, keys: Record, ranges: Mapping[str, tuple[Range, ...]], decimals: int
    ) -> list[Record]:
        """One draw serves all three scenarios of a cell, as the paper's small δ values imply."""
        rows: list[Record] = [keys | {"scenario": scenario} for scenario in _SCENARIOS]
        for name, limits in ranges.items():
            position = self._random.random()
            for row, (low, high) in zip(rows, limits, strict=True):
                row[name] = round(low + position * (high - low), decimals)
        return rows


def _offers(draw: _Draw) -> Iterator[Record]:
    for supplier, product in combinations(_SUPPLIERS, _PRODUCTS):
        keys: Record = {"supplier": supplier, "product": product}
        yield keys | draw.each({"late penalty": (6, 12), "return loss": (5, 11)}, 2)
        yield from draw.by_scenario(keys, _PRICE, 2)
        for period in _PERIODS:
            yield keys | {"period": period} | draw.each({"emission": _UNIT_EMISSION}, 4)


def _suppliers(draw: _Draw) -> Iterator[Record]:
    for supplier in _SUPPLIERS:
        yield {"supplier": supplier} | draw.each({"distance": (3, 7)}, 2)
        for period, scenario in combinations(_PERIODS, _SCENARIOS):
            keys: Record = {"supplier": supplier, "period": period, "scenario": scenario}
            yield keys | draw.each({"days late": (0, 5)}, 2)


def _products(draw: _Draw) -> Iterator[Record]:
    for product in _PRODUCTS:
        yield {"product": product} | draw.each(_PRODUCT_COSTS, 2)
        for period in _PERIODS:
            keys: Record = {"product": product, "period": period}
            yield keys | draw.each({"remanufacturing emission": _UNIT_EMISSION}, 4)
            yield from draw.by_scenario(keys, _CLOSED_LOOP, 4)


def _trucks(draw: _Draw) -> Iterator[Record]:
    for supplier, (truck, (capacity, (low, high), emission)) in combinations(_SUPPLIERS, _TRUCKS.items()):
        for carrier, extra in (("supplier", 0), ("own", 1)):
            keys: Record = {"truck": truck, "carrier": carrier, "supplier": supplier}
            yield keys | {"capacity": capacity} | draw.each({"cost": (low + extra, high + extra)}, 2)
            for period in _PERIODS:
                yield keys | {"period": period} | draw.each({"emission per km": emission}, 3)
