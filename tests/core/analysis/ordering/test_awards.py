"""A tender of three lines in two lots, worked out by hand."""

import pytest

from core.analysis.ordering.awards import award_in_force, compare_awards, with_award
from core.problem.validation.build import build_problem
from core.reports.findings.awards_compared import award_name, awards_finding
from core.solver.two_step import solve
from tests.tiny import bought, demand, offer, row, tiny_dataset

LINES = ("Kerb", "Paving", "Lamp")
BIDS = {"Ash": (10, 22, 35), "Birch": (13, 20, 30), "Cedar": (15, 25, 28), "Part": (11, None, None)}


def tender(bids=BIDS, more_offers=(), **sheets):
    offers = [
        offer(name, price, product)
        for name, prices in bids.items()
        for product, price in zip(LINES, prices, strict=True)
        if price
    ]
    return tiny_dataset(
        {"currency": "USD"},
        Demand=[each for product in LINES for each in demand(10, product=product)],
        Offers=[*offers, *more_offers],
        Products=[
            row(product=product, lot=lot)
            for product, lot in zip(LINES, ("Road", "Road", "Light"), strict=True)
        ],
        **sheets,
    )


def costs(options):
    return {award_name(each): each.summary and round(each.summary.expected_cost) for each in options}


def test_the_split_whole_lots_and_each_whole_bid_stand_side_by_side():
    problem = build_problem(tender())
    options = compare_awards(problem)
    assert list(costs(options).items()) == [
        *[("Best split", 580), ("Best by whole lots", 600)],
        *[("All to Birch", 630), ("All to Ash", 670), ("All to Cedar", 680), ("Part, where it bid", 590)],
    ]
    finding = awards_finding(problem, options)
    assert " ".join([finding.lead, finding.remarks[0]]) == (
        "The best split costs $580. By whole lots it costs $20 (3.4 %) more. "
        "The lowest whole bid, from Birch, costs $50 (8.6 %) more."
    )
    assert finding.remarks[1:] == ["By whole lots, “Light” goes to Cedar and “Road” goes to Ash."]
    assert finding.tables["Awards"]["Over the split"].tolist()[1:] == [20, 50, 90, 100, 10]
    assert finding.tables["Awards"]["Remark"].iloc[-1] == "No bid for 2 products, which others supply."


def test_a_chosen_award_is_the_plan_and_replaces_the_one_chosen_before():
    dataset = tender()
    options = compare_awards(build_problem(dataset))
    for option in reversed(options):
        dataset = with_award(dataset, build_problem(dataset), option)
        problem = build_problem(dataset)
        assert award_in_force(problem) == problem.rules == tuple(filter(None, [option.rule]))
        assert solve(problem).summary.expected_cost == pytest.approx(option.summary.expected_cost)
        if option.bidder == "Ash":
            assert costs(compare_awards(problem)) == costs(options)


def test_an_award_names_the_rule_that_it_breaks_and_choosing_it_switches_only_that_off():
    dataset = tender(Rules=[row(rule="budget", value=5000), row(rule="max share", product="Lamp", value=0.6)])
    problem = build_problem(dataset)
    options = compare_awards(problem)
    finding, birch = (
        awards_finding(problem, options),
        options[2:][[o.bidder for o in options[2:]].index("Birch")],
    )
    assert " ".join([finding.lead, finding.remarks[0]]) == (
        "The best split costs $588. "
        "By whole lots it costs $12 (2 %) more, but breaks your rules. Your rules allow no whole bid."
    )
    assert "Breaks “No supplier gets more than 60 % of Lamp”." in finding.tables["Awards"]["Remark"].tolist()
    chosen = build_problem(with_award(dataset, problem, birch))
    assert chosen.rules == (problem.rules[0], birch.rule) and bought(solve(chosen)) == {"Birch": 30}


def test_a_bidder_that_cannot_deliver_it_all_is_not_the_lowest_whole_bid():
    problem = build_problem(tender(more_offers=[offer("Birch", None, "Lamp", available=4)]))
    options = compare_awards(problem)
    assert costs(options)["All to Birch"] is None
    finding = awards_finding(problem, options)
    assert (
        "from Ash" in finding.remarks[0] and "cannot deliver" in finding.tables["Awards"]["Remark"].iloc[-1]
    )


def test_an_award_that_costs_less_than_the_best_split_says_what_it_gives_up():
    offers = [offer("Cheap", 10, emission=2), offer("Clean", 11, emission=1)]
    problem = build_problem(tiny_dataset({"weight carbon": 1}, Offers=offers))
    table = awards_finding(problem, compare_awards(problem)).tables["Awards"].set_index("Award")
    assert table["Remark"]["All to Cheap"] == "It costs less than the split, but emits 100 t more."
