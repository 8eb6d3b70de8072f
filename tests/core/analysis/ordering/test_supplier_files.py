"""What a supplier finds on opening its order."""

import io
import zipfile
from datetime import date

from openpyxl import load_workbook

from core.analysis.ordering.supplier_orders import supplier_orders
from core.data.dataset import Row
from core.data.samples.pump_maker import pump_maker
from core.problem.validation.build import build_problem
from core.reading.history.case import case_from_history
from core.reading.history.purchases import Purchase
from core.reports.exports.supplier_files import file_names, orders_zip
from core.solver.two_step import solve
from tests.tiny import demand, offer, row, tiny_dataset


def opened(content):
    """By file name: the rows of its only sheet, without their blanks."""
    files = {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for name in archive.namelist():
            (sheet,) = load_workbook(archive.open(name)).worksheets
            assert not any(cell.data_type == "f" for cells in sheet for cell in cells)
            files[name] = [[value for value in values if value is not None] for values in sheet.values]
    return files


def lines_of(rows):
    start = next(at for at, values in enumerate(rows) if values[:1] == ["Product"])
    return [dict(zip(rows[start], each, strict=True)) for each in rows[start + 1 :] if len(each) > 2]


def files_for(settings=None, placed_in=None, **sheets):
    dataset = tiny_dataset(settings, **sheets)
    return opened(orders_zip(solve(build_problem(dataset), gap=1e-6), dataset, placed_in))


def test_an_order_has_the_quote_in_its_own_currency_whatever_the_scenarios_and_interest():
    files = files_for(
        {"currency": "EUR", "price swing": 0.2, "interest rate": 0.001},
        Demand=demand(0, 100),
        Offers=[offer("Far", 5, currency="USD", freight=0.5, duty=0.1, order_multiple=25), offer("Dear", 12)],
        Discounts=[row(supplier="Far", product="Bolt", from_quantity=50, discount=0.1)],
        Currencies=[row(currency="USD", rate=0.9)],
        Suppliers=[row(supplier="Far", lead_time=1)],
    )
    assert list(files) == ["Order Far.xlsx"]
    assert lines_of(files["Order Far.xlsx"]) == [
        {
            **{"Product": "Bolt", "Order date": "Period 1", "Delivery": "Period 2", "Quantity": 100},
            **{"Pack size": 25, "Packs": 4, "Price per pack": 112.5, "List price per unit": 5},
            **{
                "Discount": 0.1,
                "Price per unit": 4.5,
                "Freight per unit": 0.5,
                "Currency": "USD",
                "Amount": 500,
            },
        }
    ]
    assert ["Total USD", 500] in files["Order Far.xlsx"]


def test_a_periods_own_price_wins_and_one_periods_orders_can_be_sent_alone():
    sheets = {"Demand": demand(10, 20), "Offers": [offer("=Cheap", 10), offer("=Cheap", 9, period="2")]}
    (everything,), (second,) = (files_for(placed_in=each, **sheets).values() for each in (None, [1]))
    assert [(line["Price per unit"], line["Amount"]) for line in lines_of(everything)] == [
        (10, 100),
        (9, 180),
    ]
    assert [line["Delivery"] for line in lines_of(second)] == ["Period 2"] and ["To", "=Cheap"] in second


def test_a_price_given_only_by_scenario_is_the_likeliest_and_the_buyer_is_told():
    dataset = tiny_dataset(
        Scenarios=[row(scenario="Calm", probability=0.3), row(scenario="Tight", probability=0.7)],
        Offers=[offer("Cheap", 10, scenario="Calm"), offer("Cheap", 14, scenario="Tight")],
    )
    plan = solve(build_problem(dataset))
    (order,) = supplier_orders(plan.problem, plan.outcome, dataset)
    assert (order.lines[0].price, order.unquoted) == (14, ("Bolt",))


def test_a_fraction_is_rounded_up_and_a_past_price_is_not_called_a_quote():
    dataset = case_from_history([Purchase("Mill", "Steel", date(2026, 3, 1), 10 / 3, 1000.01)])
    (rows,) = opened(orders_zip(solve(build_problem(dataset)), dataset)).values()
    assert lines_of(rows) == [
        {
            "Product": "Steel",
            "Delivery": "Mar 2027",
            "Quantity": 3.334,
            "Price per unit": 300,
            "Amount": 1000.2,
        }
    ]
    assert "Please confirm" in str(rows) and "as quoted" not in str(rows)
    quoted = dataset.with_rows("Offers", [*dataset.rows("Offers"), Row(offer("New", 250.125, "Steel"))])
    (rows,) = opened(orders_zip(solve(build_problem(quoted)), quoted)).values()
    assert lines_of(rows)[0]["Price per unit"] == 250.125 and ["Prices are as quoted."] in rows


def test_no_file_of_the_sample_names_a_rival_a_score_or_a_scenario():
    dataset = pump_maker()
    plan = solve(build_problem(dataset))
    problem, files = plan.problem, opened(orders_zip(plan, dataset))
    for name, rows in files.items():
        rivals = [supplier for supplier in problem.suppliers.names if supplier not in name]
        assert len(rivals) == len(problem.suppliers.names) - 1
        assert [word for word in (*rivals, *problem.scenarios, "core", "mission") if word in str(rows)] == []
    lines = [
        each for rows in files.values() for each in rows if each[:1] and each[0] in problem.products.names
    ]
    assert len(lines) == (plan.outcome.decisions.orders > 0).sum()


def test_file_names_are_safe_and_all_different():
    names = file_names(["A/S Nord", "a:s nord", "../..", "Müller & Söhne S.A."])
    assert names == [
        "Order A S Nord.xlsx",
        "Order a s nord (2).xlsx",
        "Order.xlsx",
        "Order Müller & Söhne S A.xlsx",
    ]
