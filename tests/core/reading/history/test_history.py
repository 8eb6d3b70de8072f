"""A purchase history as a case, worked out by hand."""

from datetime import date

import pytest

from core.data.dataset import Row
from core.data.messages import InputError, Place
from core.data.workbook.writer import write_workbook
from core.problem.validation.build import build_problem
from core.reading.cells.opening import Upload
from core.reading.files import read_dataset
from core.reading.history.basis import Basis
from core.reading.history.case import case_from_history, with_basis
from core.reading.history.purchases import Purchase
from core.reading.history.swings import proposed_swings
from core.reading.pipeline import read_files
from core.solver.two_step import solve
from tests.tiny import bought, warnings


def line(day, supplier, quantity, price, product="Bolt", place=None):
    spend = None if price is None else quantity * price
    return Purchase(supplier, product, date.fromisoformat(day), quantity, spend, place or Place())


def table(dataset, sheet, *columns):
    return {tuple(row.values.get(column) for column in columns) for row in dataset.rows(sheet)}


def said(dataset, level):
    return " ".join(note.text for note in dataset.notes if note.level == level)


def demand(dataset):
    return {period: units for period, units in table(dataset, "Demand", "period", "demand") if units}


ONE_YEAR = [
    line("2026-01-10", "Cheap", 20, 10),
    line("2026-01-20", "Dear", 40, 12),
    line("2026-06-15", "CHEAP ", 10, 13),
    line("2026-12-31", "Dear", 30, 12),
]
# In 2025 Cheap is the cheaper by 2, and in 2026 by 1.
TWO_YEARS = [line("2025-01-05", "Cheap", 20, 8), line("2025-07-05", "Dear", 60, 10), *ONE_YEAR]


def back_test_of(case):
    return build_problem(case).back_test


def test_the_last_twelve_months_are_repeated_a_year_later():
    case = case_from_history(TWO_YEARS)
    assert {period for (period,) in table(case, "Demand", "period")} == {f"2027-{m:02}" for m in range(1, 13)}
    assert demand(case) == {"2027-01": 60, "2027-06": 10, "2027-12": 30}
    assert table(case, "Offers", "supplier", "price", "available") == {("Cheap", 11, 60), ("Dear", 12, 140)}
    assert table(case, "Current plan", "supplier", "period", "quantity") == {
        ("Cheap", "2027-01", 20),
        ("Dear", "2027-01", 40),
        ("Cheap", "2027-06", 10),
        ("Dear", "2027-12", 30),
    }
    assert "at most twice what it delivered" in said(case, "assumption") and not said(case, "warning")


def test_other_months_and_another_limit_can_be_chosen():
    case = case_from_history(TWO_YEARS, Basis.parse("Jan 2026", "1.5"))
    assert demand(case) == {"2026-07": 60, "2027-01": 60}
    assert table(case, "Offers", "supplier", "price", "available") == {("Cheap", 10, 30), ("Dear", 10.8, 150)}
    assert table(case_from_history(ONE_YEAR, Basis.parse(None, "None")), "Offers", "available") == {(None,)}


@pytest.mark.parametrize(
    ("month", "limit", "words"),
    [("soon", None, "not a month"), ("2030-01", None, "Jan 2026 to Dec 2026"), (None, "0.5", "from 1 to")],
)
def test_a_choice_that_makes_no_sense_gets_its_remedy(month, limit, words):
    with pytest.raises(InputError, match=words):
        case_from_history(ONE_YEAR, Basis.parse(month, limit))


@pytest.mark.parametrize(("quantity", "spend"), [(-15, -180), (-15, 180), (15, -180)])
def test_a_return_nets_off_down_to_nothing_wherever_its_sign_stands(quantity, spend):
    returns = [Purchase("Dear", "Bolt", date(2026, month, 25), quantity, spend) for month in (1, 3)]
    case = case_from_history([*ONE_YEAR, *returns])
    assert demand(case) == {"2027-01": 45, "2027-06": 10, "2027-12": 30}
    assert ("Dear", 12) in table(case, "Offers", "supplier", "price")
    assert "30 units of Bolt" in said(case, "assumption")


def test_free_lines_are_demand_but_in_no_price():
    free = [line("2026-06-16", "Cheap", 5, 0), line("2026-06-17", "Giver", 2, None)]
    case = case_from_history([*ONE_YEAR, *free, line("2026-06-17", "Giver", 1, 0, "Sample")])
    assert ("Bolt", "2027-06", 17) in table(case, "Demand", "product", "period", "demand")
    assert table(case, "Offers", "supplier", "price", "available") == {("Cheap", 11, 70), ("Dear", 12, 140)}
    assert ("Dear", "2027-06", 2) in table(case, "Current plan", "supplier", "period", "quantity")
    assert "nothing was paid for Sample" in said(case, "assumption")


def test_a_product_that_only_came_free_is_told_apart_from_one_that_nobody_offers():
    case = case_from_history(
        [line("2025-06-17", "Giver", 1, 5, "Bolts"), *ONE_YEAR, line("2026-06-17", "Giver", 4, 0, "Bolts")]
    )
    nut = Row({"product": "Nut", "period": "2027-01", "demand": 3.0})
    free, unknown = warnings(solve(build_problem(case.with_rows("Demand", [*case.rows("Demand"), nut]))))[:2]
    assert "every line of Bolts was free or had no price" in free
    assert "a demand of 4 counts as unmet" in free and "meant to be" not in free
    assert unknown.startswith("Nobody offers Nut:")


def test_a_partial_month_a_short_history_and_a_stray_date_are_named():
    assert "ends on 3 Jan 2027" in said(
        case_from_history([*ONE_YEAR, line("2027-01-03", "Dear", 1, 12)]), "warning"
    )
    assert "only 7 of the plan's 12 months" in said(case_from_history(ONE_YEAR[2:]), "warning")
    stray = line("2062-01-31", "Dear", 1, 12, place=Place("orders.csv", "", 9, 1))
    assert "between Dec 2026 and Jan 2062 (orders.csv, cell A9)" in said(
        case_from_history([*ONE_YEAR, stray]), "warning"
    )


def test_exports_that_overlap_count_once_but_two_sites_add_up():
    def exported(name, lines):
        return [each._replace(place=Place(name)) for each in lines]

    both = case_from_history([*exported("old.csv", TWO_YEARS[:4]), *exported("new.csv", ONE_YEAR)])
    assert both == case_from_history(TWO_YEARS) and "new.csv: It repeats 2 lines" in said(both, "warning")
    site = [ONE_YEAR[0], line("2026-06-15", "Dear", 5, 12)]
    added = case_from_history([*exported("north.csv", ONE_YEAR), *exported("south.csv", site)])
    assert demand(added) == {"2027-01": 80, "2027-06": 15, "2027-12": 30} and not said(added, "warning")


def test_what_was_bought_in_fractions_stays_divisible():
    case = case_from_history([*ONE_YEAR, line("2026-02-02", "Dear", 0.5, 900, "Steel")])
    assert table(case, "Products", "product", "whole units") == {("Steel", False)}


def test_the_back_test_costs_last_years_award_at_this_years_prices():
    test = back_test_of(case_from_history(TWO_YEARS))
    (trial,) = test.trials
    # Cheap's 20 units double. They are 2 cheaper in 2025, and 1 in 2026.
    assert (trial.year, trial.spend, trial.promised, trial.later_spend, trial.saved) == (
        "2025",
        760,
        40,
        940,
        20,
    )
    assert "promised 5.3 %" in test.sentences("EUR")[0] and "saved €20 (2.1 %)" in test.sentences("EUR")[0]
    assert back_test_of(case_from_history(TWO_YEARS, Basis(limit=None))).trials[0].saved == 60


def test_the_back_test_moves_nothing_to_a_store_of_our_own():
    case = case_from_history(TWO_YEARS).with_rows("Suppliers", [Row({"supplier": "cheap", "internal": True})])
    (trial,) = back_test_of(case).trials
    assert (trial.promised, trial.saved) == (0, 0)


def test_a_saving_that_would_have_been_a_loss_is_called_one():
    history = [*TWO_YEARS, line("2026-08-01", "Cheap", 30, 17)]
    assert "cost €40 (4 %) more" in back_test_of(case_from_history(history)).sentences("EUR")[0]


def test_one_year_gives_a_caution_and_new_quotes_need_none():
    case = case_from_history(ONE_YEAR)
    assert "With two years of history" in back_test_of(case).sentences(None)[0]
    quoted = case.with_rows("Offers", [Row({**row.values, "price": 9.0}) for row in case.rows("Offers")])
    assert back_test_of(quoted) is None
    rival = Row({"supplier": "New", "product": "Bolt", "price": 5.0})
    mixed = back_test_of(case.with_rows("Offers", [*case.rows("Offers"), rival]))
    assert mixed.has_quotes and not back_test_of(case).has_quotes and "you added" in mixed.sentences(None)[-1]


def test_a_kept_row_that_was_edited_into_no_month_is_not_dropped_in_silence():
    case = case_from_history(TWO_YEARS)
    typed = Row({"supplier": "Dear", "product": "Bolt", "period": "spring", "quantity": 1.0})
    case = case.with_rows("Past purchases", [*case.rows("Past purchases"), typed])
    assert "leaves out 1 row" in back_test_of(case).sentences(None)[-1]


def test_swings_come_from_each_price_and_from_last_years_miss():
    swings = proposed_swings(case_from_history(TWO_YEARS))
    # Cheap: 20 at 10 and 10 at 13 deviate by √2 from 11. Demand was 80, and then 100.
    assert swings.by_offer == {("Cheap", "Bolt"): 0.13, ("Dear", "Bolt"): 0}
    assert (swings.price, swings.demand) == (0.04, 0.25)
    assert proposed_swings(case_from_history(ONE_YEAR)).demand is None


def test_choosing_again_keeps_what_the_user_added():
    case = case_from_history(TWO_YEARS)
    offers = [Row({**row.values, "emission": 0.1}) for row in case.rows("Offers")]
    rules = [
        Row({"rule": "exclude", "supplier": "Dear", "period": period}) for period in ("2027-01", "2027-12")
    ]
    case = case.with_rows("Offers", offers).with_rows("Rules", rules)

    wider = with_basis(case, Basis.parse("2026-12", "3"))
    assert table(wider, "Offers", "available", "emission") == {(90, 0.1), (210, 0.1)}
    assert back_test_of(wider).limit == 3 and "3 times" in said(wider, "assumption")
    assert "twice" not in said(wider, "assumption")

    earlier = with_basis(case, Basis.parse("2026-01"))
    assert table(earlier, "Offers", "price", "emission") == {(10, 0.1), (10.8, 0.1)}
    assert table(earlier, "Rules", "period") == {("2027-01",)}
    assert "left out: 1 row of Rules" in said(earlier, "warning")


def test_the_solver_finds_the_saving_that_the_back_test_would_promise():
    plan = solve(build_problem(case_from_history(TWO_YEARS, Basis.parse("2025-12"))))
    assert bought(plan) == {"Cheap": 40, "Dear": 40}
    trial = back_test_of(case_from_history(TWO_YEARS)).trials[0]
    assert plan.summary.expected_cost == pytest.approx(trial.spend - trial.promised)


def test_the_back_test_outlasts_saving_the_workbook(tmp_path):
    case = case_from_history(TWO_YEARS)
    write_workbook(case, tmp_path / "case.xlsx")
    assert build_problem(read_dataset([tmp_path / "case.xlsx"])).back_test == back_test_of(case)


def test_an_items_unit_is_kept_for_its_orders():
    text = "Date,Supplier,Item,Quantity,Unit,Unit price\n2026-01-05,Acme,Wire,2,t,900\n"
    text += "2026-02-05,Acme,Wire,500,kg,0.9\n2026-02-09,Bolton,Gloves,40,box,6\n"
    dataset = read_files([Upload("bought.csv", text.encode())]).settled()
    units = {row.values["product"]: row.values["unit"] for row in dataset.rows("Products")}
    assert units == {"Wire": "t", "Gloves": "box"}
