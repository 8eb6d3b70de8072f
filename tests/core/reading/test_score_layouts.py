"""Scorecards in many layouts and on many scales."""

import pytest

from tests.core.reading.sheets import BASE, best_scored, either_format, notes, read, refusal, scores, xlsx

# On the two criteria, weighted 3 to 1, Acme has full and no marks and Birk has half and full marks.
SCORES = {"Acme": 7.5, "Birk": 6.25}

SCORECARDS = {
    "a weight written once for a category": """
        Category | Weight | Criteria | Acme | Birk
        Environment | 75% | Energy | 5 | 3
         | | Water | 5 | 3
        Product | 25% | Packaging | 1 | 5
        | | Score | 4 | 3.5""",
    "a weight beside each mark": """
        Supplier | Energy | Weight | Packaging | Weight
        Acme | 5 | 0.75 | 1 | 0.25
        Birk | 3 | 0.75 | 5 | 0.25""",
    "points in the headings": """
        Vendor | Energy (30 pts) | Packaging (10 pts) | Total (40 pts)
        Acme | 30 | 0 | 30
        Birk | 15 | 10 | 25""",
    "the word supplier in the corner, and ticks": """
        Supplier | Acme | Birk
        Energy (75%) | 10 | 5
        Recycling (25%) | | x""",
    "weights in the headings": """
        Supplier | Country | Energy (75%) | Packaging (25%) | Total score | Rank
        Acme | DE | 10 | 0 | 7.5 | 1
        Birk | SE | 5 | 10 | 6.25 | 2""",
    "weights above the headings": """
        Weighting | 75% | 25%
        Vendor | Energy | Packaging
        Acme | 5 | 1
        Birk | 3 | 5""",
    "weights below, unlabelled": """
        Vendor | Energy | Packaging
         | 75% | 25%
        Acme | 100 | 0
        Birk | 50 | 100""",
    "weights at the foot and the scale in a note": """
        Vendor ID | Vendor name | Energy | Packaging
        1001 | Acme | 4 | 0
        1002 | Birk | 2 | 4
         | Weight | 3 | 1

        Scale: 0 = no evidence, 4 = excellent""",
    "score and weighted score under each supplier": """
        Supplier evaluation (1 = poor, 5 = excellent)
         | | | Acme | < | Birk | <
        # | Criteria | Weight | Score | Weighted | Score | Weighted
        1 | Energy | 0.75 | 5 | 3.75 | 3 | 2.25
        2 | Packaging | 0.25 | 1 | 0.25 | 5 | 1.25
         | Total | 1 | | 4 | | 3.5""",
    "points out of a maximum": """
        Evaluation criteria | Max points | Acme | Birk
        Energy | 60 | 60 | 30
        Packaging | 20 | 0 | 20
        TOTAL | 80 | 60 | 50""",
    "points out of the weight": """
        Criterion | Weight | Acme | Birk
        Energy | 75 | 75 | 37.5
        Packaging | 25 | 0 | 25""",
    "raters under each supplier": """
         | | Acme | < | < | Birk | < | <
        Criterion | Weight | Rater 1 | Rater 2 | Average | Rater 1 | Rater 2 | Average
        Energy | 3 | 10 | 10 | 10 | 4 | 6 | 5
        Packaging | 1 | 0 | 0 | 0 | 10 | 10 | 10""",
    "a row for each mark": """
        Supplier | Criterion | Weight | Score | Comment
        Acme | Energy | 75 | 4/4 | solar
         | Packaging | 25 | 0/4
        Birk | Energy | 75 | 2/4
         | Packaging | 25 | 4/4""",
    "groups with weights over their criteria": """
        Category | Question | Weight | Acme | Birk
        Environment | Energy | 50% | Yes | Partly
         | Water | 25% | Yes | Partly
        Product | Packaging | 25% | No | Yes""",
    "weights within weighted sections": """
        Criterion | Weight | Acme | Birk
        Environment | 75%
        Energy | 60% | 10 | 5
        Water | 40% | 10 | 5
        Product | 25%
        Packaging | 100% | 0 | 10""",
    "a table of weights beside the marks": """
        Supplier | Energy | Packaging | | Criterion | Weight
        Acme | 5 - Excellent | 1 - Poor | | Energy | 75%
        Birk | 3 - Fair | 5 - Excellent | | Packaging | 25%""",
    "one is best": """
        Ratings: 1 = best, 5 = worst
        Supplier | Energy | Packaging
        Weight | 3 | 1
        Acme | 1 | 5
        Birk | 3 | 1""",
    "a measure and its direction in rows": """
        KPI | Unit | Direction | Weight | Acme | Birk | Cole
        Process heat | kWh/t | Lower is better | 3 | 200 | 300 | 400
        Recycled content | % | Higher is better | 1 | 0 | 100 | 50""",
    "earlier years": """
        Supplier | Year | Energy (weight 3) | Packaging (weight 1)
        Acme | 2025 | 1 | 1
        Acme | 2026 | 10 | 0
        Birk | 2025 | 1 | 1
        Birk | 2026 | 5 | 10""",
    "an overall score only": """
        Supplier | Annual spend | EcoVadis score
        Acme | 120000 | 75
        Birk | 80000 | 62.5""",
    "no heading over the criteria": """
        Green scorecard
         | Weight | Acme | Birk
        Energy use | 3 | 10 | 5
        Packaging | 1 | 0 | 10""",
}


@either_format
@pytest.mark.parametrize("layout", SCORECARDS)
def test_a_scorecard_gives_the_scores(layout, save):
    assert scores(read(save(SCORECARDS[layout]), base=BASE)) == SCORES


@pytest.mark.parametrize("layout", SCORECARDS)
def test_a_scorecard_is_understood_beside_a_tender(layout):
    tender = xlsx("Item | Qty | Acme | Birk\nBolt | 5 | 1 | 2", "bids.xlsx")
    assert scores(read(xlsx(SCORECARDS[layout]), tender)) == SCORES


def test_a_sheet_for_each_supplier_or_each_rater():
    form = "Supplier: {}\nCriterion | Weight | Rating (0-10)\nEnergy | 3 | {}\nPackaging | 1 | {}"
    assert (
        scores(read(xlsx(One=form.format("Acme", 10, 0), Two=form.format("Birk", 5, 10)), base=BASE))
        == SCORES
    )
    panel = "Supplier | Energy\nAcme | {}\nBirk | {}"
    assert scores(read(xlsx(Ann=panel.format(8, 2), Bo=panel.format(6, 4)), base=BASE)) == {
        "Acme": 7,
        "Birk": 3,
    }


def test_a_file_for_each_supplier_shares_one_scale():
    files = [
        xlsx(f"Supplier | Energy\n{name} | {mark}", f"{name}.xlsx")
        for name, mark in (("Acme", 4), ("Birk", 8))
    ]
    assert scores(read(*files, base=BASE)) == {"Acme": 4, "Birk": 8}


@either_format
@pytest.mark.parametrize(
    ("heading", "better", "worse"),
    [
        ("CDP rating", "A-", "B+"),
        ("ESG rating", "AAA", "BB"),
        ("Audit result", "Very good", "Satisfactory"),
        ("EcoVadis medal", "Gold", "Silver"),
        ("Environmental status", "Green", "Amber"),
        ("Environmental risk", "Low", "High"),
        ("Recyclability", "High", "Medium"),
        ("ISO 14001 certified?", "Y", "N"),
        ("Environmental violations", "No", "Yes"),
        ("Environmental incidents", "0", "3"),
        ("CO2 emissions (t)", "1200", "5400"),
        ("Water use (m3/t)", "2", "9"),
        ("Defect rate", "1%", "4%"),
        ("Renewable energy (%)", "80", "35"),
        ("On-time delivery", "0.98", "0.9"),
        ("Waste management", "8", "3"),
        ("Low toxicity", "4", "2"),
    ],
)
def test_the_better_mark_scores_higher(heading, better, worse, save):
    found = scores(
        read(save(f"Supplier scorecard\nSupplier | {heading}\nAcme | {better}\nBirk | {worse}"), base=BASE)
    )
    assert found["Acme"] > found["Birk"]


def test_a_measure_whose_direction_is_unclear_is_asked_about():
    upload = xlsx("Supplier | Green design | Tank size (m3)\nAcme | 8 | 300\nBirk | 8 | 900")
    assert "higher or a lower" in refusal(upload, base=BASE)
    assert scores(read(upload, base=BASE, answers=["Lower is better"])) == {"Acme": 9, "Birk": 4}


def test_a_mark_outside_the_stated_scale_or_in_unknown_words_is_a_fault():
    assert "cell B2" in refusal(xlsx("Supplier | Energy (1-5)\nAcme | 7\nBirk | 3"), base=BASE)
    assert "cell B3" in refusal(xlsx("Supplier | Energy (1-5)\nAcme | 4\nBirk | so-so"), base=BASE)


def test_a_supplier_that_did_not_bid_is_left_out_with_a_note():
    dataset = read(xlsx("Supplier | Energy\nAcme | 8\nBirk | 6\nZeta | 9"), base=BASE)
    assert scores(dataset) == {"Acme": 8, "Birk": 6}
    assert "offer nothing that is needed: Zeta" in notes(dataset)


def test_a_list_of_addresses_and_a_checklist_of_bidders_are_no_scorecards():
    book = xlsx(
        Bids="Item | Qty | Acme | Birk\nBolt | 5 | 1 | 2",
        Contacts="Supplier | Phone | Founded\nAcme | 5551234 | 1990\nBirk | 5559876 | 2004",
        Checks="Bidder | Bond enclosed | Addendum signed\nAcme | Yes | Yes\nBirk | Yes | No",
    )
    assert not read(book).rows("Scores")


def test_a_cost_of_nothing_may_be_the_only_figure():
    dataset = read(xlsx("Supplier | Cost | Environment\nAcme | 0 | Good\nBirk | 0 | Poor"))
    assert best_scored(dataset) == ["Acme"]
