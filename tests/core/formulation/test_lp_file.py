"""HiGHS writes the file, and CBC must read it and find the same optimum."""

import re

import mip
import pytest

from core.data.dataset import Dataset
from core.formulation.lp_file import lp_file
from core.problem.validation.build import build_problem
from core.solver.two_step import solve
from tests.random_terms import random_tables_with_terms
from tests.tiny import demand, offer, plan_for, row


def solved_by_cbc(text, folder):
    (folder / "model.lp").write_text(text, encoding="ascii")
    model = mip.Model(solver_name=mip.CBC)
    model.verbose = 0
    model.read(str(folder / "model.lp"))
    model.max_mip_gap = 1e-5
    model.optimize()
    return model


@pytest.mark.parametrize("seed", range(8))
def test_another_solver_finds_the_same_optimum(seed, tmp_path):
    plan = solve(build_problem(Dataset.of(random_tables_with_terms(seed))), gap=1e-5, solver="plain")
    text = lp_file(plan).decode()
    model = solved_by_cbc(text, tmp_path)
    assert (model.status == mip.OptimizationStatus.OPTIMAL) == (plan.status == "optimal")
    if plan.outcome:
        ours = float(re.search(r"found: (\S+)", text)[1])
        assert model.objective_value == pytest.approx(ours, rel=1e-3, abs=1e-4)


def test_any_names_become_names_that_a_solver_takes(tmp_path):
    names = ["Müller & Söhne", "Muller: Sohne", "株式会社", "1e5 <= \\ x\n" * 40]
    plan = plan_for(
        Demand=demand(100, product="M8 × 40"),
        Offers=[offer(name, 10 + n, "M8 × 40", capacity=30) for n, name in enumerate(names)],
    )
    model = solved_by_cbc(lp_file(plan).decode(), tmp_path)
    assert model.objective_value == pytest.approx(1120)
    assert {each.name: round(each.x) for each in model.vars if each.name.startswith("order")} == {
        "order(Muller_Sohne.1,M8_40,1)": 30,
        "order(Muller_Sohne.2,M8_40,1)": 30,
        "order(no3,M8_40,1)": 30,
        "order(1e5_x_1e5_x_1e5_x_1e,M8_40,1)": 10,
    }


def test_rules_that_clash_are_written_too(tmp_path):
    plan = plan_for(Rules=[row(rule="budget", value=10), row(rule="budget", value=20, supplier="Dear")])
    model = solved_by_cbc(lp_file(plan).decode(), tmp_path)
    assert model.status == mip.OptimizationStatus.INFEASIBLE
    assert {"budget", "budget.2", "service_level(Bolt)"} <= {each.name for each in model.constrs}
