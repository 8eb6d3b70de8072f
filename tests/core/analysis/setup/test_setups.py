import pytest

from core.analysis.setup.carbon import CarbonAnswers, as_cap, cap_basis, measured_again, with_carbon
from core.analysis.setup.editing import with_column
from core.analysis.setup.risk import RiskAnswers, proposed_risk, with_risk
from core.problem.validation.build import build_problem
from core.solver.two_step import solve
from tests.tiny import demand, offer, row, tiny_dataset


def risked(dataset, answers):
    dataset = with_risk(dataset, build_problem(dataset), answers)
    return dataset, build_problem(dataset)


def test_the_risk_answers_swing_demand_and_every_price_that_is_not_fixed():
    dataset, problem = risked(tiny_dataset(), RiskAnswers(0.2, 0.1, frozenset({"Dear"})))
    assert problem.products.demand.ravel() == pytest.approx([80, 100, 120])
    assert problem.offers.price.ravel() == pytest.approx([9, 10, 11, 12, 12, 12])
    assert proposed_risk(dataset, problem) == RiskAnswers(0.2, 0.1, frozenset({"Dear"}))


def test_a_price_can_be_released_and_an_offers_own_swing_stays():
    dataset = tiny_dataset(Offers=[offer("Cheap", 10, price_swing=0.5), offer("Dear", 12, price_swing=0)])
    _, problem = risked(dataset, RiskAnswers(0, 0.25))
    assert problem.offers.price.ravel() == pytest.approx([5, 10, 15, 9, 12, 15])


def test_a_written_value_replaces_those_by_period_and_keeps_the_rest_of_the_rows():
    rows = [offer("a", 10, period="1", price_swing=0.3), offer("A", 11, period="2"), offer("B", 12)]
    dataset = tiny_dataset(Demand=demand(1, 1), Offers=rows)
    offers = build_problem(with_column(dataset, "Offers", "price swing", {("A", "Bolt"): 0.0})).offers
    assert offers.price.ravel().tolist() == [10, 11, 12, 12]
    assert offers.price_swing[0].tolist() == [0, 0]


@pytest.mark.parametrize(("periods", "lead_time", "firm"), [(1, 0, 0), (6, 0, 1), (6, 2, 2), (4, 2, 1)])
def test_firm_periods_are_proposed_from_the_lead_times(periods, lead_time, firm):
    suppliers = [row(supplier=name, lead_time=lead_time) for name in ("Cheap", "Dear")]
    dataset = tiny_dataset(Demand=demand(*[10] * periods), Suppliers=suppliers)
    answers = proposed_risk(dataset, build_problem(dataset))
    assert answers.firm == firm == risked(dataset, answers)[1].settings.firm_periods


def steel(**more):
    products = [row(product="Bolt", weight=1000, material="steel")]
    return tiny_dataset(Demand=demand(60, 40), Products=products, **more)


def test_the_cap_follows_suppliers_figures_for_the_same_orders():
    answers = CarbonAnswers("all", cap=286, cut=0.1, price=2)
    problem = build_problem(with_carbon(steel(), build_problem(steel()), answers))
    basis = cap_basis(problem, solve(problem).outcome.decisions, 286)
    assert measured_again(problem, basis) is None

    offers = [offer("Dear", 12, upstream_emission=9), offer("Cheap", 10, upstream_emission=1)]
    stated = build_problem(with_carbon(steel(Offers=offers), build_problem(steel()), answers))
    assert measured_again(stated, basis)["cap"] == pytest.approx(100)
    assert measured_again(stated.with_settings(cap=250), basis) is None


def test_a_cap_that_is_measured_again_keeps_nothing_of_the_estimates_swing():
    swings = row(cap_covers="all", demand_swing=0.4, emission_swing=0.5, firm_periods=0, omega=5)
    estimated = build_problem(steel(settings=swings))
    outcome = solve(estimated).outcome
    cap = outcome.summary.capped_emissions
    assert cap == pytest.approx(286 * 1.1)
    basis = cap_basis(estimated, outcome.decisions, cap)
    stated = steel(
        settings=swings | row(cap=cap, carbon_price=1), Offers=[offer("Cheap", 10, upstream_emission=2.86)]
    )
    assert measured_again(build_problem(stated), basis)["cap"] == pytest.approx(286)


@pytest.mark.parametrize(("tonnes", "cap"), [(32869.21244243681, 32869.21245), (0.1 + 0.2, 0.3), (50.0, 50)])
def test_a_cap_at_todays_tonnes_is_never_rounded_below_them(tonnes, cap):
    assert as_cap(tonnes) == cap
