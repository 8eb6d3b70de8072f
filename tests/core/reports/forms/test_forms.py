"""Forms that go out to suppliers, and come back."""

import shutil
import subprocess
from datetime import date

import pytest

from core.data.dataset import Dataset
from core.data.rounds import current_round
from core.problem.validation.build import build_problem
from core.reading.cells.opening import Upload
from core.reading.forms.fitting import LEAVE, READ
from core.reading.forms.need import Need
from core.reading.history.case import case_from_history
from core.reading.history.purchases import Purchase
from core.reading.pipeline import read_files
from core.reports.forms.bid import Hints
from core.reports.forms.footprint import footprint_form
from core.reports.forms.layout import form_bytes
from tests.core.reports.forms.filling import Filling, returned, sent
from tests.tiny import demand, offer, row, tiny_dataset

NEED = {
    "Demand": [
        row(product="00120", site="Kassel", period="2027", demand=24_000),
        row(product="00120", site="Brno", period="2027", demand=6_000),
        row(product="=Nut", site="Brno", period="2027", demand=500),
    ],
    "Products": [
        row(product="00120", description="Coil", unit="kg", lot="Steel", weight=1, cn_code="72083900"),
        row(product="=Nut", unit="pc"),
    ],
    "Current plan": [
        row(supplier="Mill", product="00120", site="Brno", period="2027", quantity=9, price=0.917)
    ],
    "Settings": [row(setting="currency", value="EUR")],
}
BY_THE_TONNE = row(quoted_unit="t", quoted_size=1000)
BIDS = NEED | {
    "Offers": [
        offer("Mill", 0.78, "00120", min_order=2000, own_freight=0.06, currency="USD", **BY_THE_TONNE),
        offer("Mill", 0.798, "00120", site="Brno"),
        offer("Mill", 0.05, "=Nut", currency="USD", available=800),
        offer("Rival", 0.8123, "00120"),
    ],
    "Suppliers": [row(supplier="Mill", incoterm="FCA", payment_days=30, country="TR")],
    "Rebates": [row(supplier="Mill", from_spend=10_000, rebate=0.03)],
    "Currencies": [row(currency="USD", rate=0.9)],
}


def values(dataset, sheet, supplier="Mill"):
    return [dict(each.values) for each in dataset.rows(sheet) if each.values["supplier"] == supplier]


def said(reading):
    return " ".join(map(str, (*reading.faults, *(each.text for each in reading.open_questions))))


def warned(reading):
    return " ".join(note.text for note in reading.dataset.notes if note.level == "warning")


def first_bid(dataset):
    form = sent(dataset, "Mill", tender="Steel 2027").fill("Price (", 0.78, 0.798).fill("Minimum", 2000, 2000)
    form.fill("Capacity", 40_000).fill("Lead time", 42, 42).fill("Footprint", 1.9, 1.9).fill("Verified", 0.62)
    return form.state("Incoterm", "FCA").state("Payment", 30).state("Country", "TR").state("Rebate", 3)


def test_a_form_from_a_need_list_alone_comes_back_as_a_bid():
    need = Dataset.of(NEED)
    reading = returned(need, first_bid(need))
    dataset = reading.settled()
    assert not reading.questions and not warned(reading)
    shared = row(
        min_order=2000, lead_days=42, upstream_emission=0.0019, available=40_000, embedded_emission=0.62
    )
    assert sorted(values(dataset, "Offers"), key=lambda each: each.get("site", "")) == [
        row(supplier="Mill", product="00120", **shared),
        offer("Mill", 0.798, "00120", site="Brno"),
        offer("Mill", 0.78, "00120", site="Kassel"),
    ]
    assert values(dataset, "Suppliers") == [
        row(supplier="Mill", incoterm="FCA", payment_days=30, country="TR")
    ]
    assert values(dataset, "Rebates") == [row(supplier="Mill", rebate=0.03)]
    assert str(dataset.place("Offers", 0, "price")).startswith("form 1.xlsx, sheet Bid form, cell G")
    assert build_problem(dataset).offers.price.ravel().tolist() == [0.78, 0.798]


def test_the_next_form_has_the_suppliers_own_bid_in_its_own_unit_and_changes_only_what_it_changes():
    before = Dataset.of(BIDS)
    form = sent(before, "Mill", Hints("winning price", {("00120", "kassel"): 0.765}), round=2)
    assert [form.column(each) for each in ("Quantity", "Unit", "Your last", "Price that", "Minimum")] == [
        [24, 6, 500],
        ["t", "t", "pc"],
        [780, 798, 0.05],
        [765, None, None],
        [2, 2, None],
    ]
    assert "/ t" in form.cell(0, "Price (").number_format and form.term("Currency").value == "USD"
    unchanged = returned(before, form).settled()
    assert unchanged.with_rows("Earlier bids", ()) == before and current_round(unchanged) == 2
    after = returned(before, form.fill("Price (", 760, 760)).settled()
    assert values(after, "Offers") == [BIDS["Offers"][0] | {"price": 0.76}, BIDS["Offers"][2]]
    assert [each["price"] for each in values(after, "Earlier bids")] == [0.78, 0.798, 0.05]
    corrected = returned(after, form.fill("Price (", 750, 750)).settled()
    assert corrected.rows("Earlier bids") == after.rows("Earlier bids")


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_form_reads_the_same_after_libreoffice_has_saved_it(tmp_path):
    need = Dataset.of(NEED)
    (tmp_path / "form.xlsx").write_bytes(content := first_bid(need).content)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "form.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    reading = returned(need, (tmp_path / "saved" / "form.xlsx").read_bytes())
    assert reading.settled() == returned(need, content).settled() and not warned(reading)


def test_what_a_supplier_takes_back_or_writes_beside_the_cells_is_said():
    before = Dataset.of(BIDS)
    form = sent(before, "Mill", round=2).fill("Price (", 0.77, 798, None).state("Rebate", None)
    form.state("… from", None).state("Remarks", "Plus pallets").state("Incoterm", "EXW")
    form.sheet["A60"] = "Valid for a week"
    reading = returned(before, form)
    for words in (
        "no price for =Nut at Brno",
        "1 rebate",
        "Plus pallets",
        "week” (cell A60)",
        "EXW, not FCA",
    ):
        assert words in warned(reading)
    assert "from 780 to 0.77" in warned(reading)
    assert {each["product"] for each in values(reading.settled(), "Offers")} == {"00120"}


def edit_quantity(form):
    form.cell(0, "Quantity").value = 30


def edit_unit(form):
    form.cell(0, "Unit").value = "coil"


def edit_supplier(form):
    form.term("Supplier").value = "Rival"


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (edit_quantity, "30 t of 00120 at Kassel, where we need 24"),
        (edit_unit, "is in coil, where we count kg"),
        (edit_supplier, "edited beyond its yellow cells"),
        (lambda form: form.sheet.delete_rows(form.sheet.max_row), "a line has been deleted"),
    ],
)
def test_an_edited_form_changes_nothing_until_the_buyer_says_so(edit, words):
    before = Dataset.of(BIDS)
    form = sent(before, "Mill", round=2).fill("Price (", 700, 700)
    edit(form)
    reading = returned(before, form)
    assert words in said(reading) and "edited" in said(reading) and reading.dataset == before
    assert returned(before, form, answers={"form": LEAVE}).settled() == before
    assert 0.7 in [
        each.values.get("price")
        for each in returned(before, form, answers={"form": READ}).settled().rows("Offers")
    ]


def test_a_form_for_an_earlier_need_or_round_or_another_tender_is_told_apart():
    before = Dataset.of(BIDS)
    first, second = (sent(before, "Mill", round=number, tender="Steel 2027") for number in (1, 2))
    grown = Dataset.of(BIDS | {"Demand": [*NEED["Demand"], row(product="Rod", period="2027", demand=1)]})
    later = Dataset.of(BIDS | {"Demand": [each | {"period": "2028"} for each in NEED["Demand"]]})
    for dataset, words in (
        (grown, "out of date, since the need has changed: it does not ask for Rod"),
        (later, "its delivery is 2027, and ours 2028"),
        (returned(before, second).settled(), "it is round 1, and we have its bid of round 2"),
        (tiny_dataset({"currency": "EUR"}), "for another tender (“Steel 2027”)"),
    ):
        reading = returned(dataset, first)
        assert words in said(reading) and reading.dataset == dataset
    assert current_round(returned(before, second, first).settled()) == 2


@pytest.mark.parametrize("typed", ["1,250", "780 per kg", "€780", "on request", -5, "=A1*2"])
def test_a_price_that_is_no_plain_number_is_refused_by_its_cell(typed):
    before = Dataset.of(BIDS)
    form = sent(before, "Mill", round=2).fill("Price (", typed, 700)
    reading = returned(before, form)
    assert f"cell {form.cell(0, 'Price (').coordinate}:" in said(reading) and reading.dataset == before


def test_a_new_currency_needs_a_rate_and_a_lead_time_becomes_periods():
    months = [row(product="Bolt", period=f"2027-0{month}", demand=10) for month in (1, 2, 3)]
    before = tiny_dataset({"currency": "EUR"}, Demand=months)
    form = sent(before, "New").fill("Price (", "9,50").fill("Lead time", 28).state("Currency", "chf")
    assert "How much is 1 CHF" in said(returned(before, form))
    offers = build_problem(returned(before, form, answers={"rate:CHF": "1.1"}).settled()).offers
    assert (offers.price[-1, 0, 0], offers.lead_time[-1]) == (pytest.approx(10.45), 1)


def test_what_we_paid_or_assumed_from_a_history_is_not_on_the_form():
    dataset = case_from_history([Purchase("Mill", "Steel", date(2026, 3, 1), 10, 3170)])
    form = sent(dataset, "Mill")
    assert form.column("Price (") == form.column("Capacity") == [None]
    (after,) = values(returned(dataset, form.fill("Price (", 300)).settled(), "Offers")
    assert (after["price"], after["available"]) == (300, 20)


def test_todays_price_that_stands_in_for_a_bid_is_not_on_the_form_and_is_no_round():
    listed = b"Item,Quantity,Current price,Current supplier\nBolt,100,9.17,Mill\n"
    dataset = read_files([Upload("need.csv", listed)]).settled()
    form = sent(dataset, "Mill")
    assert not Need(dataset).has_bids and "9.17" not in str(list(form.sheet.values))
    after = returned(dataset, form.fill("Price (", 9)).settled()
    assert [each["price"] for each in values(after, "Offers")] == [9] and current_round(after) == 1


def test_verified_figures_are_asked_only_for_covered_goods_that_may_come_from_abroad():
    form = sent(Dataset.of(BIDS), "Mill")
    assert [form.cell(line, "Verified").protection.locked for line in range(3)] == [False, True, True]
    at_home = Dataset.of(BIDS | {"Suppliers": [row(supplier="Mill", country="Germany")]})
    assert "Verified" not in str([cell.value for cell in sent(at_home, "Mill").header])


def test_a_footprint_is_asked_and_read_for_the_unit_that_the_supplier_quotes_in():
    before = Dataset.of(BIDS)
    form = Filling(form_bytes(footprint_form(Need(before), "Mill", ["00120"])))
    assert form.column("Unit") == ["t", "t"] and "kg / t" in form.cell(0, "Footprint").number_format
    form.fill("Footprint", 1900, 1900).fill("Recycled", 20, "20 %").fill("Verified", 0.62)
    given = row(upstream_emission=0.0019, recycled_share=0.2, embedded_emission=0.62)
    assert values(returned(before, form).settled(), "Offers") == [
        BIDS["Offers"][0] | given,
        *BIDS["Offers"][1:3],
    ]


def test_the_quantity_is_the_expected_demand_of_all_periods():
    dataset = tiny_dataset(
        Demand=[*demand(100, 50), *demand(200, scenario="Boom")],
        Scenarios=[row(scenario="Calm", probability=0.75), row(scenario="Boom", probability=0.25)],
    )
    assert sent(dataset, "Cheap").column("Quantity") == [175]
