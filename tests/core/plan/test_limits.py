"""The recheck sees each limit that a plan breaks, and no other."""

import numpy as np
import pytest

from core.plan.limits import breaches
from core.solver.pricing import price_orders
from tests.tiny import demand, offer, row, tiny

DEAR = offer("Dear", 12)
BROKEN_BY_ALL_FROM_CHEAP = {
    "offer": {"Demand": demand(100, 0), "Offers": [offer("Cheap", 10, period="2"), DEAR]},
    "lead time": {"Suppliers": [row(supplier="Cheap", lead_time=1)]},
    "capacity": {"Offers": [offer("Cheap", 10, capacity=99), DEAR]},
    "min order": {"Offers": [offer("Cheap", 10, min_order=101), DEAR]},
    "supplier capacity": {"Suppliers": [row(supplier="Cheap", capacity=99)]},
    "service level": {"Demand": demand(101)},
    "trucks": {
        "settings": {"model": "paper"},
        "Trucks": [row(truck="Van", carrier="own", capacity=99, cost=1)],
    },
    "hard cap": {
        "settings": {"regime": "hard cap"},
        "Offers": [offer("Cheap", 10, emission=1)],
        "Carbon": [row(cap=99)],
    },
    "exclude": {"Rules": [row(rule="exclude", supplier="Cheap")]},
    "min score": {"Scores": [row(supplier="Cheap", eco=4)], "Rules": [row(rule="min score", value=5)]},
    "max share": {"Rules": [row(rule="max share", value=0.99)]},
    "min share": {"Rules": [row(rule="min share", supplier="Dear", value=0.01)]},
    "max suppliers": {"Rules": [row(rule="max suppliers", value=0)]},
    "budget": {"Rules": [row(rule="budget", value=999)]},
    "storage": {"Demand": demand(90), "Rules": [row(rule="storage", value=9)]},
}


def broken(problem, units=100):
    orders = np.zeros(problem.offers.priced.shape)
    orders[0, 0] = units
    return breaches(problem, price_orders(problem, orders))


@pytest.mark.parametrize("limit", BROKEN_BY_ALL_FROM_CHEAP)
def test_each_limit(limit):
    assert [breach.limit for breach in broken(tiny(**BROKEN_BY_ALL_FROM_CHEAP[limit]))] == [limit]


def test_whole_units():
    assert broken(tiny()) == []
    assert [breach.limit for breach in broken(tiny(), 100.5)] == ["whole units"]


def test_a_breach_is_told_in_the_buyers_words():
    (breach,) = broken(tiny(Rules=[row(rule="max share", product="Bolt", value=0.6)]))
    assert breach.text == "No supplier gets more than 60 % of Bolt, but Cheap gets 100 % of Bolt."
