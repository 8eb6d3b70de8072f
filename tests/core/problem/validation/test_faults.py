"""Bad input names its place and its remedy, once."""

import pytest

from core import InputError
from tests.tiny import demand, offer, row, tiny

TWO_SCENARIOS = [row(scenario="low"), row(scenario="high")]
SCORES = [row(supplier="Cheap", eco=4)]
FAULTS = [
    ({"Offers": []}, "sheet Offers", "missing or empty"),
    ({"Offers": [offer("A", "ten")]}, "sheet Offers, row 2", "“ten” is not a number"),
    ({"Offers": [offer("A", -1)]}, "sheet Offers, row 2", "negative"),
    ({"Offers": [offer("A", float("inf"))]}, "sheet Offers, row 2", "not a number"),
    ({"Offers": [offer("A", 1, defect_rate=5)]}, "sheet Offers, row 2", "5 % is 0.05"),
    ({"Offers": [offer("A")]}, "sheet Offers", "No row gives a price"),
    ({"Offers": [offer("A", 1), offer(None, 1)]}, "sheet Offers, row 3", "supplier is blank"),
    ({"Offers": [offer("A", 1, "Blot")]}, "sheet Offers, row 2", "Did you mean “Bolt”?"),
    ({"Offers": [offer("A", 1, period="7")]}, "sheet Offers, row 2", "period “7” is not in Demand"),
    ({"Offers": [offer("A", 1, emision=1)]}, "sheet Offers, row 2", "Did you mean “emission”?"),
    ({"Offers": [offer("A", 1), offer("A", 2), offer("A", 1)]}, "sheet Offers, row", "equally specific"),
    (
        {"Offers": [offer("A", 1, scenario="low")], "Scenarios": TWO_SCENARIOS},
        "sheet Offers, row 2",
        "none in high",
    ),
    (
        {"Offers": [offer("A", 1, scenario="low", emission=1)]},
        "sheet Offers, row 2",
        "same in every scenario",
    ),
    ({"Demand": demand(None)}, "sheet Demand", "No row gives a demand"),
    ({"Suppliers": [row(supplier="Cheep")]}, "sheet Suppliers, row 2", "Did you mean “Cheap”?"),
    ({"Suppliers": [row(supplier="Cheap", lead_time=1.5)]}, "sheet Suppliers, row 2", "whole number"),
    (
        {"Scenarios": [each | {"probability": 0.4} for each in TWO_SCENARIOS]},
        "sheet Scenarios, row 3",
        "add up to 0.8",
    ),
    (
        {"Scenarios": [row(scenario="low", probability=1), row(scenario="high")]},
        "sheet Scenarios, row 3",
        "no probability",
    ),
    ({"Scores": [row(supplier="Cheap", eco=11)]}, "sheet Scores, row 2", "outside its scale"),
    (
        {"Scores": SCORES, "Criteria": [row(criterion="eco", worst=4, best=4)]},
        "sheet Criteria, row 2",
        "are the same",
    ),
    (
        {"Scores": SCORES, "Criteria": [row(criterion="eco", weight=0)]},
        "sheet Criteria, row 2",
        "weight of 0",
    ),
    ({"Scores": SCORES, "Criteria": [row(criterion="ecco")]}, "sheet Criteria, row 2", "Did you mean “eco”?"),
    ({"Scores": SCORES, "settings": {"model": "paper"}}, "sheet Offers", "trucks or a capacity"),
    ({"Trucks": [row(truck="Van", carrier="own", cost=1)]}, "sheet Trucks, row 2", "no capacity"),
    ({"Trucks": [row(truck="Van", carrier="ours")]}, "sheet Trucks, row 2", "own, supplier"),
    ({"Carbon": [row(cap=1)]}, "sheet Market", "needs a carbon price"),
    (
        {"Demand": demand(1, 1), "Carbon": [row(period="1", cap=1)], "Market": [row(buy_price=1)]},
        "sheet Carbon",
        "none for 2",
    ),
    ({"Rules": [row(rule="max share", value=60)]}, "sheet Rules, row 2", "0 to 100 %"),
    ({"Rules": [row(rule="budget")]}, "sheet Rules, row 2", "has no value"),
    ({"Rules": [row(rule="max share", period="1", value=0.5)]}, "sheet Rules, row 2", "one period"),
    ({"Rules": [row(rule="min score", value=5)]}, "sheet Rules, row 2", "needs scores"),
    ({"settings": {"omgea": 1}}, "sheet Settings, row 7", "Did you mean “omega”?"),
    ({"settings": {"omega": "high"}}, "sheet Settings, row 2", "not a number"),
    ({"Open_orders": [{"supplier": "A", "product": "Bolt", "period": "1"}]}, "sheet Open orders", "is blank"),
    ({"settings": {"format": 4.0}, "Offers": [offer("A", 1, new_column=1)]}, "sheet Settings", "Upgrade"),
]


def faults_of(**sheets):
    with pytest.raises(InputError) as error:
        tiny(**sheets)
    return error.value.faults


@pytest.mark.parametrize(("sheets", "place", "words"), FAULTS, ids=[words for _, _, words in FAULTS])
def test_one_mistake_gives_one_fault(sheets, place, words):
    (fault,) = faults_of(**sheets)
    assert str(fault.place).startswith(place)
    assert words in str(fault)
    assert fault.remedy


def test_all_faults_are_reported_at_once():
    faults = faults_of(
        Demand=demand(100, "many"),
        Offers=[offer("A", -1), offer("B", 1, "Blot")],
        Scenarios=[row(scenario="low", probability=0.5)],
    )
    assert [(fault.place.sheet, fault.place.row) for fault in faults] == [
        ("Demand", 3),
        ("Offers", 2),
        ("Offers", 3),
        ("Scenarios", 2),
    ]


def test_a_changed_setting_is_checked_too():
    problem = tiny({"regime": "none"}, Carbon=[row(cap=1)])
    with pytest.raises(InputError, match="needs a carbon price"):
        problem.with_settings(regime="tax")
    with pytest.raises(InputError, match="negative"):
        problem.with_settings(omega=-1)
    assert problem.with_settings({"cap change": "-20%"}).settings.cap_change == -0.2
