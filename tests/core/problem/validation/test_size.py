import tracemalloc

import pytest

from core.data.dataset import Dataset
from core.data.messages import InputError
from core.problem.validation.axes import find_axes
from core.problem.validation.build import build_problem
from core.problem.validation.lines import Lines
from core.problem.validation.records import Findings, checked_records
from core.problem.validation.size import check_size


def sparse(products, periods, bids=1, scenarios=1, **more):
    """Few rows, which describe arrays of that shape."""
    lines = range(max(products, periods))
    return Dataset.of(
        {
            "Demand": [
                {"product": f"P{n % products}", "period": f"{n % periods + 1}", "demand": 1} for n in lines
            ],
            "Offers": [
                {"supplier": f"S{(n + bid) % 300}", "product": f"P{n}", "price": 1}
                for n in range(products)
                for bid in range(bids)
            ],
            "Scenarios": [{"scenario": f"Case {n}"} for n in range(scenarios)],
            **more,
        }
    )


@pytest.mark.parametrize("shape", [(6000, 12, 8, 5), (40, 12, 4, 500), (100, 730, 3, 1)])
def test_the_limits_admit_real_cases(shape):
    records = checked_records(Findings(sparse(*shape)))
    lines = Lines(records)
    assert check_size(records, find_axes(records, lines.names), lines) is None


TRUCKS = [{"truck": f"T{n}", "carrier": "own", "capacity": 1, "cost": 1} for n in range(150)]
TIERS = [{"supplier": "S0", "product": "P0", "from quantity": n + 1, "discount": 0.1} for n in range(500)]


@pytest.mark.parametrize(
    ("shape", "more", "message"),
    [
        ((2000, 5000), {}, "it has 5,000 periods, and the limit is 2,000. Gather the periods into weeks"),
        ((600, 730, 2), {}, "1,200 offers × 730 periods make 876,000, and the limit is 600,000. Gather"),
        ((400, 12, 4, 500), {}, "2,300 offers, products and suppliers × 12 periods × 500 scenarios .* fewer"),
        ((1, 1, 1, 2001), {}, "2,001 scenarios"),
        ((300, 100), {"Trucks": TRUCKS}, "300 suppliers × 100 periods × 150 kinds of truck"),
        ((1000, 100), {"Discounts": TIERS}, "× 500 tiers"),
        ((1000, 100), {"Scores": [{"supplier": "S0"} | {f"C{n}": 1 for n in range(300)}]}, "× 300 criteria"),
    ],
)
def test_a_model_that_is_too_large_is_refused_before_any_array_is_made(shape, more, message):
    dataset = sparse(*shape, **more)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=message):
            build_problem(dataset)
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()
