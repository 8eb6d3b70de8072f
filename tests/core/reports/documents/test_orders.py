"""What a supplier finds on opening its order, and what an ERP is given."""

import io
import zipfile
from dataclasses import replace
from datetime import date

import pytest
from openpyxl import load_workbook

from core.data.dataset import Row
from core.problem.validation.build import build_problem
from core.reading.history.case import case_from_history
from core.reading.history.purchases import Purchase
from core.reports.documents.decision import Decision, Sender
from core.reports.documents.erp import erp_table
from core.reports.documents.letters import letters
from core.reports.documents.paper import Table
from core.reports.exports.archive import zipped
from core.reports.exports.to_send import erp_file, orders_zip
from core.solver.pricing import price_orders
from core.solver.two_step import solve
from tests.core.reports.forms.filling import returned, sent
from tests.tiny import demand, offer, row, tiny_dataset

DAY = date(2026, 12, 1)


def decided(dataset):
    return Decision(solve(build_problem(dataset), gap=1e-6), dataset, date=DAY)


def opened(decision, placed_in=None):
    """By file name and then by sheet: the rows, without their blanks."""
    files = {}
    with zipfile.ZipFile(io.BytesIO(orders_zip(decision, Sender(), placed_in))) as archive:
        for name in archive.namelist():
            sheets = load_workbook(archive.open(name)).worksheets
            assert not any(cell.data_type == "f" for sheet in sheets for cells in sheet for cell in cells)
            files[name] = {
                sheet.title: [[value for value in values if value is not None] for values in sheet.values]
                for sheet in sheets
            }
    return files


def only_order(decision, placed_in=None):
    (sheets,) = opened(decision, placed_in).values()
    return sheets["Order"]


def lines_of(rows):
    start = next(at for at, values in enumerate(rows) if values[:1] == ["Item"])
    return [dict(zip(rows[start], each, strict=True)) for each in rows[start + 1 :] if len(each) > 2]


@pytest.fixture(scope="module")
def by_the_tonne():
    """We count kilograms, and the mill answers our form at 780 a tonne."""
    before = tiny_dataset(
        {"currency": "EUR"},
        Demand=[
            row(product="007", site=site, period="2027", demand=kg) for site, kg in (("A", 24e3), ("B", 500))
        ],
        Products=[row(product="007", description="Coil", unit="kg")],
        Offers=[
            offer("Mill", 0.8, "007", quoted_unit="t", quoted_size=1000, own_freight=0.06, supplier_item="C1")
        ],
        Suppliers=[row(supplier="Mill", vendor_number="V9")],
    )
    form = (
        sent(before, "Mill", round=2).fill("Price (", 780, 780).state("Incoterm", "FCA").state("Payment", 30)
    )
    assert (form.column("Quantity"), form.column("Unit")) == ([24, 0.5], ["t", "t"])
    return decided(returned(before, form).settled())


def test_an_order_and_a_letter_are_in_the_unit_and_at_the_price_quoted_without_our_own_freight(by_the_tonne):
    rows = only_order(by_the_tonne)
    assert rows[0] == ["Purchase order PO-261201-01"]
    for fact in (["Incoterm", "FCA"], ["Payment", "30 days"], ["Total EUR", 19_110]):
        assert fact in rows
    assert lines_of(rows)[0] == {
        **{"Item": "007", "Description": "Coil", "Your item": "C1", "Site": "A", "Delivery": "2027"},
        **{"Quantity": 24, "Unit": "t", "Price": 780, "Amount": 18_720},
    }
    (letter,) = letters(by_the_tonne, Sender())
    table = next(block for block in letter.paper.blocks if isinstance(block, Table))
    assert table.rows[0] == ["007", "Coil", "A", "24", "t", "€780.00", "€18,720.00"]


def test_each_erp_gets_the_same_amounts_in_the_units_that_it_expects(by_the_tonne):
    def written(preset):
        return erp_file(erp_table(by_the_tonne.orders(Sender()), preset, DAY, "Us"), preset)

    head = "PO-261201-01,2026-12-01,Mill,V9,FCA,30,EUR"
    assert written("Any ERP").decode().splitlines()[1:] == [
        f"{head},007,Coil,C1,A,2027,2027-01-01,24,t,780,0,18720,24000,kg",
        f"{head},007,Coil,C1,B,2027,2027-01-01,0.5,t,780,0,390,500,kg",
    ]
    odoo, erpnext = (
        list(load_workbook(io.BytesIO(written(each))).active.values) for each in ("Odoo", "ERPNext")
    )
    due = "2027-01-01 12:00:00"
    assert odoo[1:] == [
        ("PO_261201_01", "PO-261201-01", "Mill", "EUR", "2026-12-01 12:00:00", due, "007", due, 24_000, 0.78),
        (*[None] * 6, "007", due, 500, 0.78),
    ]
    assert erpnext[1:] == [
        (
            "PUR-ORD-.YYYY.-",
            "V9",
            "Us",
            "2026-12-01",
            "EUR",
            1,
            "007",
            "Coil",
            "2027-01-01",
            24,
            "t",
            1000,
            780,
        ),
        (*[None] * 6, "007", "Coil", "2027-01-01", 0.5, "t", 1000, 780),
    ]


def test_an_order_has_the_quote_in_its_own_currency_whatever_the_scenarios_and_interest():
    dataset = tiny_dataset(
        {"currency": "EUR", "price swing": 0.2, "interest rate": 0.001},
        Demand=demand(0, 100),
        Offers=[offer("Far", 5, currency="USD", freight=0.5, duty=0.1, order_multiple=25), offer("Dear", 12)],
        Discounts=[row(supplier="Far", product="Bolt", from_quantity=50, discount=0.1)],
        Currencies=[row(currency="USD", rate=0.9)],
        Suppliers=[row(supplier="Far", lead_time=1)],
    )
    rows = only_order(decided(dataset))
    assert ["Total USD", 500] in rows and lines_of(rows) == [
        {
            **{"Item": "Bolt", "Order date": "Period 1", "Delivery": "Period 2", "Quantity": 100},
            **{
                "In packs of": 25,
                "List price": 5,
                "Discount": 0.1,
                "Price": 4.5,
                "Freight": 0.5,
                "Amount": 500,
            },
        }
    ]
    collected = dataset.with_rows("Suppliers", [Row(row(supplier="Far", incoterm="EXW"))])
    assert ["Total USD", 450] in only_order(decided(collected))


def test_a_periods_own_price_wins_and_one_periods_orders_can_be_sent_alone():
    offers = [offer("=Cheap", 10), offer("=Cheap", 9, period="2")]
    decision = decided(tiny_dataset(Demand=demand(10, 20), Offers=offers))
    everything, second = (only_order(decision, each) for each in (None, [1]))
    assert [(line["Price"], line["Amount"]) for line in lines_of(everything)] == [(10, 100), (9, 180)]
    assert [line["Delivery"] for line in lines_of(second)] == ["Period 2"] and ["To", "=Cheap"] in second
    assert second[0] == ["Purchase order PO-261201-01-02"]


def test_only_firm_orders_are_orders_and_the_rest_is_a_forecast():
    decision = decided(
        tiny_dataset({"firm periods": 1, "demand swing": 0.2, "omega": 5}, Demand=demand(100, 100, 100))
    )
    (sheets,) = opened(decision).values()
    assert [line["Quantity"] for line in lines_of(sheets["Order"])] == [120]
    last = lines_of(sheets["Forecast"])[-1]
    assert (last["Delivery"], last["At least"], last["Quantity"], last["At most"]) == (
        "Period 3",
        80,
        100,
        120,
    )
    assert erp_table(decision.orders(Sender()), "Any ERP", DAY)["quantity"].tolist() == [120]
    called_off = only_order(decided(tiny_dataset({"firm periods": 0}, Demand=demand(10, 20))))
    assert called_off[0] == ["Blanket order PO-261201-01"] and "not firm" in str(called_off)


def test_dust_makes_no_order_and_wins_no_award_but_a_small_need_does():
    decision = decided(tiny_dataset({"whole units": "no"}))
    orders = decision.outcome.decisions.orders + 0.000123
    dusty = replace(
        decision, plan=replace(decision.plan, outcome=price_orders(decision.plan.problem, orders))
    )
    assert list(opened(dusty)) == ["Order Cheap.xlsx"]
    assert [each.kind for each in letters(dusty, Sender())] == ["Award", "Regret"]
    gold = tiny_dataset({"whole units": "no"}, Demand=demand(0.005), Offers=[offer("Mint", 60_000)])
    assert lines_of(only_order(decided(gold)))[0]["Quantity"] == 0.005


def test_a_price_given_only_by_scenario_is_the_likeliest_and_is_not_called_a_quote():
    dataset = tiny_dataset(
        Scenarios=[row(scenario="Calm", probability=0.3), row(scenario="Tight", probability=0.7)],
        Offers=[offer("Cheap", 10, scenario="Calm"), offer("Cheap", 14, scenario="Tight")],
    )
    rows = only_order(decided(dataset))
    assert lines_of(rows)[0]["Price"] == 14 and "Please confirm" in str(rows)


def test_a_fraction_is_rounded_up_and_a_past_price_is_neither_a_quote_nor_a_bid():
    dataset = case_from_history([Purchase("Mill", "Steel", date(2026, 3, 1), 10 / 3, 1000.01)])
    rows = only_order(decision := decided(dataset))
    assert lines_of(rows) == [
        {"Item": "Steel", "Delivery": "Mar 2027", "Quantity": 3.334, "Price": 300, "Amount": 1000.2}
    ]
    assert "Please confirm" in str(rows) and "as quoted" not in str(rows) and not letters(decision, Sender())
    quoted = decided(
        dataset.with_rows("Offers", [*dataset.rows("Offers"), Row(offer("New", 250.125, "Steel"))])
    )
    rows = only_order(quoted)
    assert lines_of(rows)[0]["Price"] == 250.125 and "as quoted" in str(rows)
    assert [each.supplier for each in letters(quoted, Sender())] == ["New"]


def test_file_names_are_safe_and_all_different():
    names = ("A/S Nord", "a:s nord", "../..", "Müller & Söhne S.A.")
    archive = zipfile.ZipFile(io.BytesIO(zipped((f"Order {name}.xlsx", b"") for name in names)))
    assert archive.namelist() == [
        "Order A S Nord.xlsx",
        "Order a s nord (2).xlsx",
        "Order.xlsx",
        "Order Müller & Söhne SA.xlsx",
    ]
