import numpy as np
import pytest

from core.data.samples.__main__ import sample_datasets
from core.data.samples.catalog import SAMPLES
from core.data.samples.paper import paper_draw
from core.problem.validation.build import build_problem
from core.reading.files import read_dataset
from tests.benchmarks.cases import speed_case


@pytest.mark.parametrize("sample", SAMPLES[:2], ids=lambda sample: sample.key)
def test_the_sample_workbooks_are_current(sample):
    assert read_dataset([sample.path]) == sample_datasets()[sample.key], "run: python -m core.data.samples"


def test_a_draw_depends_on_its_seed_alone():
    assert paper_draw(3) == paper_draw(3) != paper_draw(4)
    assert speed_case("small", True, 3) == speed_case("small", True, 3) != speed_case("small", True, 4)


def test_one_draw_serves_all_three_scenarios_of_table_2():
    problem = build_problem(paper_draw(3))
    assert problem.is_paper and problem.offers.price.shape == (20, 4, 3)
    low, high = np.array([2500, 2930, 3070]), np.array([4600, 4760, 4990])
    position = (problem.products.demand - low) / (high - low)
    assert 0 <= position.min() < 0.3 and 0.7 < position.max() <= 1
    assert np.ptp(position, axis=2).max() < 1e-3


@pytest.mark.parametrize("terms", [False, True])
def test_a_speed_case_has_its_size_and_terms(terms):
    problem = build_problem(speed_case("medium", terms, 1))
    assert (problem.offers.price.shape, len(problem.suppliers.names)) == ((160, 12, 5), 25)
    assert problem.offers.min_order.any() == problem.suppliers.fixed_cost.any() == terms
