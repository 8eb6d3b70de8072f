import pytest

from core.reports.findings.carbon import carbon_charts, carbon_finding
from tests.tiny import demand, offer, plan_for, row

SCHEME = {
    "Offers": [offer("Only", 10, emission=1)],
    "Carbon": [row(cap=80)],
    "Market": [row(buy_price=2, sell_price=1)],
}
STEEL = {"Demand": demand(60, 40), "Products": [row(product="Bolt", weight=1000, material="steel")]}
SWUNG = row(cap=300, carbon_price=2, cap_covers="all", emission_swing=0.5)


def finding(settings, **sheets):
    plan = plan_for(settings, **sheets)
    assert carbon_charts(plan.problem, plan.outcome)
    return carbon_finding(plan.problem, plan.outcome)


def bill(found):
    return found.tables["The bill"].set_index("Line")["Tonnes"].dropna().round(6).to_dict()


@pytest.mark.parametrize(
    ("settings", "ending"),
    [
        ({"regime": "trade"}, "100 t against a cap of 80 t. Allowances cost 40."),
        ({"cap change": 0.5}, "a cap of 120 t. Spare allowances earn 20."),
        ({"regime": "penalty"}, "The fine is 40."),
        ({"regime": "tax"}, "The tax on that is 200."),
        ({"regime": "hard cap", "cap change": 0.25}, "100 t against a cap of 100 t."),
        ({"regime": "none"}, "This plan emits 100 t of CO₂e. No cap or tax applies."),
    ],
)
def test_each_regime_has_its_answer(settings, ending):
    assert finding(settings, **SCHEME).lead.endswith(ending)


def test_the_bill_shows_the_margin_for_the_worst_scenario():
    found = finding(SWUNG, **STEEL)
    assert found.lead == (
        "This plan emits an estimated 286 t, or 429 t at worst, against a cap of 300 t. Allowances cost 258."
    )
    assert bill(found) == {
        "All emissions": 286,
        "More in the worst scenario": 143,
        "The cap": -300,
        "Over the cap": 129,
    }
    assert found.tables["The bill"].iloc[-1].dropna().tolist() == [
        "Bought: 129 t at 2.00",
        pytest.approx(258),
    ]
    assert "100 % has estimates from weight" in found.remarks[0]


def test_a_tax_names_the_tonnes_of_its_bill():
    assert finding(SWUNG | {"regime": "tax"}, **STEEL).lead.endswith("The tax on its 429 t at worst is 858.")


def test_a_cap_on_a_part_is_set_against_that_part():
    offers = [offer("Only", 10, emission=1, upstream_emission=4)]
    found = finding({}, **SCHEME | {"Offers": offers})
    assert found.lead.startswith("Your own emissions come to 100 t, against a cap of 80 t.")
    assert bill(found) == {
        "All emissions": 500,
        "Suppliers', not counted": -400,
        "The cap": -80,
        "Over the cap": 20,
    }


def test_the_periods_add_up_to_the_bill():
    found = finding({}, **SCHEME, Demand=demand(100, 20))
    total = found.tables["By period"].iloc[-1]
    assert total[["Cap (t)", "Bought (t)", "Sold (t)", "Net cost"]].tolist() == [160, 20, 60, 20 * 2 - 60]
    assert found.tables["The bill"]["Amount"].dropna().tolist() == [40, -60, -20]
    fined = finding({"regime": "penalty"}, **SCHEME, Demand=demand(100, 20))
    assert bill(fined) == {
        "All emissions": 120,
        "The cap": -160,
        "Under the cap": -40,
        "Cap unused in some periods": 60,
    }


def test_a_cap_that_covers_nothing_is_not_shown_as_headroom():
    found = finding({}, **SCHEME | {"Offers": [offer("Only", 10, upstream_emission=1)]})
    assert "covers only your own emissions" in found.lead and "The bill" not in found.tables
