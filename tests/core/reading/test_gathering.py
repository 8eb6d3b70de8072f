from datetime import date, timedelta

import pytest

from core.data.messages import InputError
from core.data.workbook.writer import workbook_bytes
from core.problem.validation import size
from core.problem.validation.build import build_problem
from core.reading.cells.opening import Upload
from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from tests.tiny import offer, row, tiny_dataset

DAYS = [str(date(2027, 1, 4) + timedelta(day)) for day in range(140)]
DAILY = [row(product="Bolt", period=day, demand=2) for day in DAYS]


def reading(periods=None, settings=None, **sheets):
    upload = Upload("case.xlsx", workbook_bytes(tiny_dataset(settings, **({"Demand": DAILY} | sheets))))
    return read_files([upload], Corrections(answers={"periods": periods} if periods else {}))


def test_many_days_stay_days_unless_the_offer_is_taken_and_then_fit_the_limit(monkeypatch):
    assert reading().questions[0].options == ("Days", "Weeks", "Months")
    monkeypatch.setattr(size, "MOST_PERIODS", 100)
    with pytest.raises(InputError, match="140 periods"):
        build_problem(reading().settled())
    assert build_problem(reading("months").settled()).products.demand.ravel().tolist() == [56, 56, 62, 60, 46]


def test_figures_for_a_day_become_figures_for_a_week():
    problem = build_problem(
        reading(
            "weeks",
            {"interest rate": 0.001},
            Offers=[offer("Cheap", 10, capacity=3, min_order=5)],
            Suppliers=[row(supplier="Cheap", lead_time=13)],
            Products=[row(product="Bolt", holding_cost=0.5)],
        ).settled()
    )
    offers = problem.offers
    assert (len(problem.periods), offers.capacity.max(), offers.min_order.max()) == (20, 21, 5)
    assert (problem.suppliers.lead_time.max(), problem.products.holding_cost.min()) == (2, pytest.approx(3.5))
    assert problem.settings.interest_rate == pytest.approx(1.001**7 - 1)


def test_a_scenario_keeps_the_days_that_it_does_not_override():
    rows = [*DAILY, row(product="Bolt", period=DAYS[0], scenario="Boom", demand=10)]
    scenarios = [row(scenario=name, probability=0.5) for name in ("Usual", "Boom")]
    demand = build_problem(reading("weeks", Demand=rows, Scenarios=scenarios).settled()).products.demand
    assert demand[0, :2].tolist() == [[14, 22], [14, 14]]


def test_a_dated_price_is_never_gathered_and_a_bad_figure_is_not_hidden_in_a_sum():
    dated = reading("weeks", Offers=[offer("Cheap", 10), offer("Cheap", 9, period=DAYS[3])])
    assert len(build_problem(dated.settled()).periods) == 140 and "not used" in dated.dataset.notes[-1].text
    with pytest.raises(InputError, match="negative"):
        build_problem(
            reading("weeks", Demand=[*DAILY, row(product="Bolt", period=DAYS[1], demand=-1)]).settled()
        )
