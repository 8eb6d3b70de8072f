import pytest

from core import InputError, solve
from core.analysis.studies.cases import SavedCase
from core.data.workbook.saved_cases import read_saved_cases
from core.problem.validation.build import build_problem
from core.reports.exports.pack import plan_pack
from core.reports.findings.compare import MOVED, SIDE_BY_SIDE, compare_finding
from tests.core.analysis.studies.cases import carbon_dataset
from tests.tiny import demand, tiny_dataset

DATASET = carbon_dataset()


def saved(name, **settings):
    return SavedCase.of(name, "Bolts", DATASET, solve(build_problem(DATASET).with_settings(settings)))


def test_a_case_travels_in_the_plan_pack():
    case = saved("=Dear carbon", regime="tax", buy_price_change=3)
    pack = plan_pack(solve(build_problem(DATASET)), DATASET, saved_cases=[case.to_record()])
    (back,) = map(SavedCase.from_record, read_saved_cases(pack))
    dataset, problem = back.restored()
    assert (back, dataset, problem.settings) == (case, DATASET, case.settings)


def test_cases_are_compared_with_the_orders_that_moved():
    cases = [saved("Base"), saved("Tax", regime="tax", buy_price_change=3)]
    finding = compare_finding(cases, *cases)
    assert finding.lead.startswith("Against “Base”, “Tax” costs 340 more and emits 4 t less.")
    assert finding.tables[MOVED].to_numpy().tolist() == [
        ["Bolt", "Clean", 0, 100, 100],
        ["Bolt", "Dirty", 100, 0, -100],
    ]


@pytest.mark.parametrize(
    "damage",
    [
        {"orders": [[1]]},
        {"settings": {"omega": "x"}},
        {"summary": None},
        {"figures": {"a": "b"}},
        {"data": "AAAA"},
    ],
)
def test_a_damaged_case_is_refused_by_name(damage):
    with pytest.raises(InputError, match="“Base” is damaged"):
        SavedCase.from_record(saved("Base").to_record() | damage).restored()


def test_compared_cases_agree_with_the_plan_pages_and_name_a_change_in_volume():
    def case(name, bolts):
        dataset = tiny_dataset(Demand=demand(bolts, 0) + demand(1, 0, product="Nut"))
        return SavedCase.of(name, "Test data", dataset, solve(build_problem(dataset)))

    cases = [case("Small", 10_000), case("Large", 15_000)]
    finding = compare_finding(cases, *cases)
    assert finding.lead.endswith("It orders 50 % more units.")
    assert finding.tables[SIDE_BY_SIDE]["Backorders (units × periods)"].tolist() == [2, 2]


@pytest.mark.parametrize("forgotten", [{}, {"periods": []}], ids=["new", "from an earlier release"])
def test_fewer_periods_are_never_called_a_saving(forgotten):
    def case(name, *bolts):
        dataset = tiny_dataset(Demand=demand(*bolts))
        record = SavedCase.of(name, "Test data", dataset, solve(build_problem(dataset))).to_record()
        return SavedCase.from_record(record | forgotten)

    cases = [case("Three", 10, 10, 10), case("Two", 10, 10)]
    finding = compare_finding(cases, *cases)
    assert finding.lead == "“Three” and “Two” cover different periods, so their costs do not compare."
    assert finding.tables[MOVED].empty
