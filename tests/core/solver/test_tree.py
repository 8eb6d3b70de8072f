import numpy as np
import pytest

from core.solver.branch import Branching, branch_and_bound
from core.solver.clock import Clock
from core.solver.improve.tree import search_near
from core.solver.model.program import Program

GAIN = 1e-6


def covering(seed, columns):
    """Packs of several sizes must cover three needs. The start buys the most of everything."""
    draw, program = np.random.default_rng(seed), Program()
    step = draw.choice([0.5, 1.0, 6.0], columns)
    units = program.add_columns(columns, upper=2 * step)
    program.cost, program.constant = draw.uniform(1, 2, columns), 7.0
    yields = draw.uniform(0.5, 1, (3, columns))
    program.add_rows("need", 3, (np.arange(3)[:, None], units, -yields), at_most=-0.7 * yields @ step)
    return program, step, 2 * step


def optimum(program, step):
    return program.value(branch_and_bound(program, step, None, Branching(), Clock()).solution)


@pytest.mark.parametrize("seed", range(10))
def test_a_few_choices_are_solved_exactly(seed):
    program, step, start = covering(seed, 3)
    found = search_near(program, step, start, GAIN, Clock())
    assert program.value(found.solution) == pytest.approx(optimum(program, step))
    assert found.bound == pytest.approx(optimum(program, step), abs=2 * GAIN)


@pytest.mark.parametrize("seed", range(10))
def test_a_search_that_is_cut_short_keeps_every_row_and_a_true_bound(seed):
    program, step, start = covering(seed, 16)
    found = search_near(program, step, start, GAIN, Clock())
    assert (program.matrix.times(found.solution) <= program.row_upper + 1e-6).all()
    assert not (found.solution % step).any()
    assert found.bound <= optimum(program, step) <= program.value(found.solution) + GAIN


def test_the_optimum_is_not_improved():
    program, step, _ = covering(0, 3)
    best = branch_and_bound(program, step, None, Branching(), Clock()).solution
    assert search_near(program, step, best, GAIN, Clock()).solution is None


def test_switches_that_cost_nothing_take_no_branching():
    """Sixty of them, which is more than the search has solves."""
    program, each = Program(), np.arange(60)
    units, on = program.add_columns(60, 3.0, 10.0), program.add_columns(60, upper=1.0, integer=True)
    program.cost[units] = 1.0
    program.add_rows("capacity", 60, (each, units, 1.0), (each, on, -10.0), at_most=0.0)
    found = search_near(program, 1.0 * program.integer, program.upper, GAIN, Clock())
    assert found.solution.tolist() == [3] * 60 + [1] * 60
