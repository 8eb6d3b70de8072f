import pytest

from core import InputError
from core.problem.build import build_problem
from core.studies.scenarios import with_low_and_high
from tests.tiny import demand, offer, row, tiny_dataset


@pytest.mark.parametrize("named", [{}, {"scenario": "Budget"}])
def test_low_and_high_move_demand_and_prices_and_nothing_else(named):
    dataset = tiny_dataset(
        {"interest rate": 0.1},
        Demand=demand(100, 0, 50, **named),
        Offers=[
            offer("A", 10, capacity=70),
            offer("A", 20, period="3"),
            offer("B", 12, defect_rate=0.1, **named),
        ],
        Suppliers=[row(supplier="A", days_late=2, **named)],
    )
    before, after = build_problem(dataset), build_problem(with_low_and_high(dataset, 0.2, 0.1))
    assert (after.scenarios, after.probability.tolist()) == (("Low", "Base", "High"), [0.25, 0.5, 0.25])
    assert after.suppliers.names == before.suppliers.names
    assert after.products.demand == pytest.approx(before.products.demand * [0.8, 1, 1.2])
    assert after.offers.price == pytest.approx(before.offers.price * [0.9, 1, 1.1])
    assert (after.offers.defect_rate == before.offers.defect_rate).all()
    assert (after.offers.capacity == before.offers.capacity).all()
    assert (after.suppliers.days_late == before.suppliers.days_late).all()


def test_the_suppliers_keep_their_order():
    dataset = tiny_dataset(Offers=[offer("A", 10), offer("B", 12, capacity=5)])
    assert build_problem(with_low_and_high(dataset, 0.1, 0.1)).suppliers.names == ("A", "B")


def test_scenarios_are_never_replaced_and_the_change_must_make_sense():
    with pytest.raises(InputError, match="already has scenarios"):
        with_low_and_high(with_low_and_high(tiny_dataset(), 0.1, 0), 0.1, 0)
    with pytest.raises(InputError, match="Nothing would differ"):
        with_low_and_high(tiny_dataset(), 0, 0)
    with pytest.raises(InputError, match="out of range"):
        with_low_and_high(tiny_dataset(), 1.5, 0)
