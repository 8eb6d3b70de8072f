import pytest

from core.analysis.footprints.asking import whom_to_ask
from core.analysis.footprints.coverage import coverage, doubtful_figures
from core.analysis.footprints.tables import offers_table, questions_table
from core.analysis.setup.footprints import footprint_lines, set_many, with_lines
from core.data.schema.factors import BUILT_IN_FACTORS
from core.problem.inputs import FootprintSource
from core.problem.validation.build import build_problem
from core.reading.proposals.materials import _SUBSTANCES, _THINGS
from tests.tiny import bought, demand, offer, plan_for, row, tiny, tiny_dataset

# A Bolt is estimated at 2.86 t, and a tonne is worth 1, so 30 % of doubt is worth 0.858 on each side.
STEEL = [row(product="Bolt", weight=1000, material="steel")]
PRICED = {"carbon price": 1, "cap covers": "all"}
SWINGS = row(emission_swing=0.2, price_swing=0.1, lambda_cost=0.5, lambda_carbon=0.5, carbon_value=0.5)
THREE = {
    "Demand": [
        *demand(10, product="Alu 6061"),
        *demand(100, product="00120"),
        *demand(1, product="Aspirin 5mg"),
    ],
    "Offers": [offer("A", 10, name) for name in ("Alu 6061", "00120", "Aspirin 5mg")],
}


def asked(settings=PRICED, **sheets):
    plan = plan_for(settings, **{"Products": STEEL} | sheets)
    return whom_to_ask(plan, plan.outcome)


def test_every_proposal_is_a_known_factor():
    known = {(factor.use, factor.name) for factor in BUILT_IN_FACTORS}
    proposed = {pair for _, each in (*_THINGS, *_SUBSTANCES) for pair in each._asdict().items() if pair[1]}
    assert proposed <= known


def test_the_lines_come_by_spend_and_saving_them_gives_the_estimates():
    dataset = tiny_dataset({"currency": "EUR"}, **THREE)
    lines = footprint_lines(build_problem(dataset))
    assert [(line.product, line.material, line.sector) for line in lines] == [
        ("00120", None, None),
        ("Alu 6061", "aluminium", "primary aluminium"),
        ("Aspirin 5mg", None, "medicines"),
    ]
    lines = set_many(set_many(lines, "ALU", weight=2.0), "", sector="pumps")
    problem = build_problem(with_lines(dataset, lines, dollar=0.5))
    assert problem.offers.upstream_emission.ravel() == pytest.approx([0.01824, 0.0044, 0.002])
    assert not any(line.proposed for line in footprint_lines(problem))


def test_confirming_the_proposals_changes_no_figure_that_is_in_use():
    dataset = tiny_dataset(Offers=[offer("Cheap", 10), offer("Dear", 12, upstream_emission=3)])
    assert with_lines(dataset, footprint_lines(build_problem(dataset))) == dataset


def test_spend_with_no_footprint_is_named_and_never_shown_as_zero():
    offers = [offer("A", 10, "Alu 6061", emission=1), *THREE["Offers"][1:]]
    products = [row(product="Aspirin 5mg", sector="medicines")]
    plan = plan_for({"currency": "USD"}, **THREE | {"Offers": offers, "Products": products})
    covered = coverage(plan.problem, plan.outcome)
    assert covered.shares == pytest.approx(
        {FootprintSource.SUPPLIER: 10 / 111, FootprintSource.SECTOR: 1 / 111, FootprintSource.NONE: 100 / 111}
    )
    assert (
        "90 % has no footprint at all" in covered.sentence
        and "cannot show who is cleaner" in covered.sentence
    )
    assert offers_table(plan.problem)["kg CO₂e per unit"].isna().tolist() == [True, False, False]


def test_close_rivals_are_asked_and_distant_ones_are_not():
    questions = asked(Offers=[offer("Cheap", 10), offer("Near", 11.5), offer("Far", 12)])
    assert [(each.supplier, each.holds) for each in questions] == [("Cheap", True), ("Near", False)]
    assert questions_table(questions)["Why"].tolist()[1] == "If 52 % cleaner, beats Cheap"


@pytest.mark.parametrize("settings", [PRICED, PRICED | SWINGS])
@pytest.mark.parametrize("who", [0, 1])
@pytest.mark.parametrize(("beyond", "winner"), [(0.97, "Cheap"), (1.03, "Near")])
def test_the_named_margin_is_where_a_fresh_solve_changes_the_award(settings, who, beyond, winner):
    offers = [offer("Cheap", 10), offer("Near", 11.5)]
    question = asked(settings, Offers=offers)[who]
    real = question.tonnes + beyond * question.margin * (1 if question.holds else -1)
    offers[who] |= row(upstream_emission=real)
    assert bought(plan_for(settings, Products=STEEL, Offers=offers)) == {winner: 100}


def test_nobody_is_asked_for_what_is_known_barred_or_worth_nothing():
    offers = [offer("Cheap", 10, upstream_emission=2.86), offer("Near", 10.5)]
    assert [each.supplier for each in asked(Offers=offers)] == ["Near"]
    assert asked(Offers=offers, Rules=[row(rule="exclude", supplier="Near")]) == []
    assert asked({}, Offers=offers) == []


def test_estimates_from_weight_say_whether_they_tell_suppliers_apart():
    recycled = [offer("Cheap", 10), offer("Dear", 12, recycled_share=0.5)]
    assert "not who is cleaner" in coverage(tiny(Products=STEEL)).sentence
    assert "only by recycled share" in coverage(tiny(Products=STEEL, Offers=recycled)).sentence


@pytest.mark.parametrize(("tonnes", "is_doubtful"), [(2860, True), (0.00286, True), (9, False), (0, False)])
def test_a_figure_in_the_wrong_unit_stands_out(tonnes, is_doubtful):
    problem = tiny(Products=STEEL, Offers=[offer("Cheap", 10), offer("Dear", 12, upstream_emission=tonnes)])
    assert doubtful_figures(problem) == ([problem.offer_label(1)] if is_doubtful else [])
