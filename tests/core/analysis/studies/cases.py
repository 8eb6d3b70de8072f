"""Cases whose studies can be worked out by hand."""

from pathlib import Path

from core import read
from tests.tiny import demand, offer, row, tiny, tiny_dataset

PLANT = Path(__file__).parents[3] / "cases" / "plant.xlsx"
PAPER = PLANT.with_name("paper.xlsx")


def plant():
    return read(PLANT)


def carbon_dataset(settings=None, **sheets):
    """100 Bolts. Clean costs 2 more and saves 0.04 t, so it wins from 50 a tonne; the price is 20."""
    tables = {
        "Offers": [offer("Dirty", 10, emission=0.05), offer("Clean", 12, emission=0.01)],
        "Carbon": [row(cap=8)],
        "Market": [row(buy_price=20, sell_price=20)],
    }
    return tiny_dataset(settings, **tables | sheets)


def uncertain(settings=None):
    """Demand is 80 or 120, and each unit short costs ω · 10."""
    return tiny(
        {"omega": 5} | (settings or {}), Demand=demand(80, scenario="low") + demand(120, scenario="high")
    )
