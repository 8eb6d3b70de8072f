"""A tender from the bidders' own files to its award, by the steps that the pages take."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from core.analysis.bids.levelling import footings
from core.analysis.bids.terms import Terms, with_terms
from core.analysis.reasons.rule_sheet import with_rule
from core.analysis.reasons.today import against_today
from core.analysis.setup.editing import with_column, with_given_settings
from core.problem.rules.kinds.min_spend_share import MinSpendShare
from core.problem.sums import by_supplier
from core.problem.validation.build import build_problem
from core.reading.files import read_paths, recipes_as_json, with_recipes
from core.reading.inquiry import Corrections
from core.reading.pipeline import read_files
from core.reports.documents.decision import Decision, Sender
from core.reports.documents.letters import letters
from core.solver.two_step import solve
from tests.core.reading.test_tender import FIRST, NEED, POINTING, SECOND, uploads

ANSWERS = json.loads((Path(__file__).parents[1] / "cases" / "tender.json").read_text(encoding="utf-8"))
MARMARA = "Marmara Rulo A.Ş."
OURS = {
    "Konkan Metals Pvt Ltd": {"country": "India", "freight": 35, "duty": 0},
    MARMARA: {"country": "Turkey", "freight": 62, "duty": 0},
    "Xijiang Profile Co., Ltd.": {"country": "China", "freight": 180, "duty": 7.5},
    "Odrapak Sp. z o.o.": {"country": "Poland", "freight": 20, "payment_days": 30, "groups": "incumbent"},
    "Perfiles Ebro S.L.": {"country": "Spain", "groups": "incumbent"},
    "Viteria Lambro SpA": {"country": "Italy", "payment_days": 90, "groups": "incumbent"},
    "Weserblech GmbH": {"country": "Germany", "payment_days": 60, "groups": "incumbent"},
}
BORDER = {"border_charge": True, "carbon_price": 80, "regime": "none"}


def award(dataset, **settings):
    return solve(build_problem(with_given_settings(dataset, settings)), gap=1e-6)


def saving(plan):
    return against_today(plan).as_given.saving


@pytest.fixture(scope="module")
def reading():
    return read_paths(
        [NEED, *FIRST], replace(POINTING, answers=POINTING.answers | {"rate:USD": "0.86"}), None
    )


@pytest.fixture(scope="module")
def levelled(reading):
    """With what only the buyer knows."""
    dataset = with_given_settings(
        reading.settled(), {"cost_of_capital": 0.08, "weight_carbon": 0, "weight_green": 0}
    )
    problem = build_problem(dataset)
    for footing in footings(dataset, problem):
        old = Terms.of(problem, footing)
        dataset = with_terms(dataset, problem, footing, old, replace(old, **OURS[old.bidder]))
    # It comes with the verifier's report, and is not in the bid.
    benchmarks = {(MARMARA, f"10010{n}"): 0.12 for n in range(1, 7)}
    dataset = with_column(dataset, "Offers", "benchmark", benchmarks)
    return with_rule(dataset, MinSpendShare(group="incumbent", lot="Steel", value=0.3))


@pytest.mark.parametrize(
    ("settings", "right"),
    [(BORDER, ANSWERS[0]), ({}, ANSWERS[1]), (BORDER | {"carbon_price": 160}, ANSWERS[2])],
)
def test_the_files_lead_to_the_award_of_a_separate_model(levelled, settings, right):
    plan = award(levelled, **settings)
    spend = by_supplier(plan.problem, plan.outcome.spend.sum(axis=1))
    purchases = {name: each for name, each in zip(plan.problem.suppliers.names, spend, strict=True) if each}
    assert purchases == pytest.approx(right["purchases"], abs=20)
    assert plan.summary.expected_cost == pytest.approx(right["expected_cost"], abs=20)
    assert saving(plan) == pytest.approx(right["saving"], abs=20)


def test_a_second_round_keeps_our_terms_and_raises_the_saving_by_what_it_takes_off(
    reading, levelled, tmp_path
):
    (tmp_path / "recipes.json").write_text(recipes_as_json(reading), encoding="utf-8")
    known = with_recipes(Corrections(), tmp_path / "recipes.json")
    second = read_files(uploads(SECOND), known, levelled).settled()
    plan = award(second, **BORDER)
    gain = ANSWERS[0]["expected_cost"] - plan.summary.expected_cost
    assert gain > 100_000
    assert saving(plan) == pytest.approx(ANSWERS[0]["saving"] + gain, abs=20)
    assert not any(each.missing for each in footings(second, plan.problem))

    decision = Decision(plan, second, "Tender")
    regrets = {letter.supplier for letter in letters(decision, Sender()) if not letter.won}
    assert regrets == {"Konkan Metals Pvt Ltd", "Viteria Lambro SpA"}
    ordered = sum(order.total for order in decision.orders(Sender()))
    assert ordered == pytest.approx(plan.outcome.spend.sum(), abs=5)
