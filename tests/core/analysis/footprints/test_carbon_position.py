import pytest

from core.reports.findings.carbon import carbon_finding
from tests.tiny import demand, offer, plan_for, row

SCHEME = {
    "Offers": [offer("Only", 10, emission=1)],
    "Carbon": [row(cap=80)],
    "Market": [row(buy_price=2, sell_price=1)],
}


def finding(settings, **sheets):
    plan = plan_for(settings, **sheets)
    return carbon_finding(plan.problem, plan.outcome)


@pytest.mark.parametrize(
    ("settings", "ending"),
    [
        ({"regime": "trade"}, "a cap of 80 t. That is 20 t over the cap. It buys 20 t for 40."),
        ({"cap change": 0.5}, "a cap of 120 t. That is 20 t below the cap. It sells 20 t for 20."),
        ({"regime": "penalty"}, "It is fined 40 for 20 t."),
        ({"regime": "tax"}, "all of which is taxed. The tax comes to 200."),
        ({"regime": "hard cap", "cap change": 0.25}, "a cap of 100 t. That is right at the cap."),
        ({"regime": "none"}, "This plan emits 100 t of CO₂e. No cap or charge applies."),
    ],
)
def test_each_regime_has_its_answer(settings, ending):
    assert finding(settings, **SCHEME).lead.endswith(ending)


def test_a_cap_for_the_whole_plan_is_set_against_the_worst_total_and_no_period():
    steel = [row(product="Bolt", weight=1000, material="steel")]
    settings = row(cap=300, carbon_price=2, cap_covers="all", emission_swing=0.5)
    found = finding(settings, Demand=demand(60, 40), Products=steel)
    assert found.lead == (
        "This plan emits an estimated 286 t of CO₂e, all of which counts against a cap of 300 t. "
        "If footprints prove higher, 429 t counts, which is 129 t over the cap. "
        "To cover that, it buys 129 t for 258."
    )
    assert found.tables["By period"].iloc[-1].tolist() == ["Total", pytest.approx(286), pytest.approx(429)]
    assert "100 % has estimates from weight" in found.remarks[0]


def test_periods_over_the_cap_are_named_and_the_table_adds_up_to_the_headline():
    found = finding({}, **SCHEME, Demand=demand(100, 20))
    assert "40 t below the cap in all, though over it in 1 of 2 periods" in found.lead
    total = found.tables["By period"].iloc[-1]
    assert total[["Counted, expected (t)", "Cap (t)", "Bought (t)", "Sold (t)"]].tolist() == [
        120,
        160,
        20,
        60,
    ]
    assert total["Net cost"] == 20 * 2 - 60


def test_a_cap_that_covers_nothing_is_not_shown_as_headroom():
    lead = finding({}, **SCHEME | {"Offers": [offer("Only", 10, upstream_emission=1)]}).lead
    assert "covers only your own emissions" in lead and "below" not in lead
