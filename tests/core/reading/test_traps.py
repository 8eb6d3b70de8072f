"""Small files that invite a silent misreading, one of each kind. `traps/expected.json` explains them."""

import json
from pathlib import Path

import pytest

from core.analysis.ranking import rank_suppliers
from core.data.messages import InputError
from core.reading.files import read_dataset
from tests.core.reading.sheets import best_scored, cost, planned, values

TRAPS = Path(__file__).parent / "traps"
EXPECTED = json.loads((TRAPS / "expected.json").read_text(encoding="utf-8"))


def files(name):
    return [TRAPS / name / each for each in EXPECTED[name]["files"]]


@pytest.mark.parametrize("name", [name for name, trap in EXPECTED.items() if "refuses" not in trap])
def test_a_trap_is_read_as_it_is_meant(name):
    trap, dataset = EXPECTED[name], read_dataset(files(name))
    if "first" in trap:
        assert rank_suppliers(dataset).to_dict()["ranking"][0]["supplier"] == trap["first"], trap["means"]
        return
    plan = planned(dataset)
    warned = " ".join(note.text for note in plan.notes if note.level == "warning")
    found = {
        "cost": lambda: pytest.approx(cost(dataset), abs=0.01) == trap["cost"],
        "cost_below": lambda: cost(dataset) < trap["cost_below"],
        "names": lambda: all(word in warned for word in trap["names"]),
        "tonnes": lambda: plan.summary.total_emissions == pytest.approx(trap["tonnes"]),
        "quiet": lambda: not warned,
        "best": lambda: best_scored(dataset) == [trap["best"]],
        "not_best": lambda: trap["not_best"] not in best_scored(dataset),
        "current_units": lambda: (
            sum(values(dataset, "Current plan", "quantity").values()) == trap["current_units"]
        ),
    }
    checks = {what: holds() for what, holds in found.items() if what in trap}
    assert checks and all(checks.values()), (trap["means"], checks, warned)


@pytest.mark.parametrize("name", [name for name, trap in EXPECTED.items() if "refuses" in trap])
def test_a_trap_that_cannot_be_read_is_refused_with_its_cause(name):
    with pytest.raises(
        InputError, match="|".join(EXPECTED[name]["refuses"]) or "Which column is the supplier"
    ):
        read_dataset(files(name))
