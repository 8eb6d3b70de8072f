import io
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

from core.analysis.ranking import is_scorecard_alone, rank_suppliers
from core.cli.main import main
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.problem.validation.build import build_problem
from core.reading.cells.opening import Upload
from core.reading.files import read_dataset
from core.reading.pipeline import read_files
from core.reading.proposals.green import is_green, with_green_proposed
from core.reports.forms.prices import price_sheet
from core.solver.two_step import solve
from tests.tiny import bought, row, tiny_dataset

UPLOADS = Path(__file__).parents[1] / "reading" / "uploads"
MIXED = {
    "Scores": [row(supplier="Cheap", recycling=2, cost=1), row(supplier="Dear", recycling=8, cost=5)],
    "Criteria": [row(criterion="recycling"), row(criterion="cost", weight=3, worst=5, best=1)],
}


@pytest.mark.parametrize("name", sorted(path.name for path in UPLOADS.glob("scorecard-*")))
def test_a_scorecard_alone_is_ranked(name):
    dataset, expected = read_dataset([UPLOADS / name]), json.loads((UPLOADS / "expected.json").read_bytes())
    ranking = rank_suppliers(dataset)
    found = dict(zip(map(str.casefold, ranking.suppliers), ranking.green_score, strict=True))
    assert is_scorecard_alone(dataset)
    if scores := expected[name].get("score"):
        assert found == pytest.approx({name.casefold(): each for name, each in scores.items()}, abs=0.01)
    else:
        assert list(found)[::-1] == [each.casefold() for each in expected[name]["worst_to_best"]]


def test_cost_counts_overall_and_not_in_the_green_score():
    ranking = rank_suppliers(with_green_proposed(Dataset.of(MIXED)))
    assert ranking.suppliers == ("Dear", "Cheap")
    assert (ranking.green_score.tolist(), ranking.overall.tolist()) == ([8, 2], [2, 8])
    assert ranking.sentence == (
        "Dear scores highest on green criteria with 8.0 out of 10. "
        "Cheap scores highest on all 2 criteria with 8.0 out of 10."
    )


def test_the_plan_uses_the_green_score_of_the_ranking():
    dataset = with_green_proposed(tiny_dataset(**MIXED))
    problem = build_problem(dataset)
    assert problem.offers.score.ravel().tolist() == [2, 8]
    assert rank_suppliers(dataset, problem).green.tolist() == [True, False]


def test_with_nothing_green_there_is_no_green_goal_and_the_ranking_is_overall():
    dataset = tiny_dataset(**MIXED | {"Criteria": [each | {"green": "no"} for each in MIXED["Criteria"]]})
    problem = build_problem(dataset)
    assert problem.criteria == ()
    assert rank_suppliers(dataset, problem).suppliers == ("Cheap", "Dear")


def test_what_the_buyer_said_is_not_proposed_over():
    said = MIXED | {"Criteria": [row(criterion="recycling"), row(criterion="cost", green=True)]}
    assert all(map(is_green, with_green_proposed(Dataset.of(said)).rows("Criteria")))


def test_equal_scores_share_a_rank_and_marks_by_product_are_averaged():
    marks = [
        row(supplier="A", product="Bolt", waste=4),
        row(supplier="A", product="Nut", waste=8),
        row(supplier="B", waste=6),
        row(supplier="C", product="Nut", waste=5),
    ]
    ranking = rank_suppliers(Dataset.of({"Scores": marks}))
    assert (ranking.ranks, ranking.green_score.tolist()) == ([1, 1, 3], [6, 6, 5])


def test_a_mark_off_its_scale_is_refused_whether_green_or_not():
    marks = [row(supplier="Cheap", recycling=2, cost=9)]
    with pytest.raises(InputError, match="outside its scale"):
        build_problem(with_green_proposed(tiny_dataset(**MIXED | {"Scores": marks})))


@pytest.mark.parametrize("added", [True, False])
@pytest.mark.parametrize("names", [("Acme", "Birk & Co", "NA"), ("1", "2", "3")])
def test_the_price_sheet_filled_in_makes_a_plan_with_the_scorecard(names, added):
    marks = "Supplier,Recycling,Low toxicity\n{},9,8\n{},5,6\n{},2,3".format(*names)
    scorecard = Upload("scorecard.csv", marks.encode())
    alone = read_files([scorecard]).settled()
    workbook, filled = load_workbook(io.BytesIO(price_sheet(rank_suppliers(alone).suppliers))), io.BytesIO()
    for number, line in enumerate([("00120", 100, 10, 4), ("Resin", 50, 7, 9)], 6):
        for column, value in enumerate(line, 1):
            workbook.active.cell(number, column, value)
    workbook.save(filled)
    sheet = Upload("prices-and-demand.xlsx", filled.getvalue())
    reading = read_files([sheet], base=alone) if added else read_files([scorecard, sheet])
    plan = solve(build_problem(reading.settled()))
    assert bought(plan, "product", "supplier") == {("00120", names[1]): 100, ("Resin", names[0]): 50}
    assert plan.summary.average_score == pytest.approx((400 * 5.5 + 350 * 8.5) / 750)


def test_the_command_line_ranks_a_scorecard_alone_and_writes_its_price_sheet(tmp_path, capsys):
    out = tmp_path / "prices.xlsx"
    assert main(["solve", str(UPLOADS / "scorecard-across.xlsx"), "--json", "--out", str(out)]) == 0
    ranked = [each["supplier"] for each in json.loads(capsys.readouterr().out)["ranking"]]
    assert ranked == ["NA", "Acme, Inc.", "Nordvik Stål AB", "Müller & Söhne"]
    assert [cell.value for cell in load_workbook(out).active[5]] == ["Product", "Quantity", *ranked]
