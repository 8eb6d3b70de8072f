"""What the reader asks, what it only warns of, and how each is answered."""

# A row of a spreadsheet stays on one line.
# ruff: noqa: E501

import json
import re
import shlex

import pytest

from core.cli.main import main
from core.reading.inquiry import flag, without_flags
from core.reading.pipeline import read_files
from tests.core.reading.sheets import (
    BASE,
    answered,
    cost,
    demand,
    notes,
    prices,
    read,
    refusal,
    text_file,
    values,
    warnings,
    xlsx,
)

NEED = text_file("Item | Qty\nBolt | 10\nNut | 20", "need.csv")
LIST = text_file("Vendor | Item | Price\nAcme | Bolt | 2\nAcme | Nut | 3\nBirk | Bolt | 2.5", "list.csv")
FINNISH = """
    Päivä | Myyjä | Nimike | Kpl | Hinta | Yhteensä
    2026-01-12 | Aho | Pultti | 10 | 2,5 | 25
    2026-02-03 | Berg | Pultti | 20 | 2,25 | 45
    2026-02-17 | Aho | Mutteri | 7 | 4 | 28
    2026-03-30 | Aho | Laatta | 3 | 1,5 | 4,5"""
MEANINGS = {
    "Päivä": "date",
    "Myyjä": "supplier",
    "Nimike": "product",
    "Kpl": "quantity",
    "Hinta": "price",
    "Yhteensä": "total",
}


def test_a_table_in_any_language_gets_one_question_with_samples_and_our_best_guess():
    reading = read_files([text_file(FINNISH)])
    (question,) = reading.column_questions
    assert (reading.faults, reading.open_questions) == ((), ())
    assert question.guess == MEANINGS
    assert question.samples["Myyjä"] == ("Aho", "Berg")


def test_a_named_column_wins_in_every_table_that_has_its_heading():
    one = text_file("Vendor | Item | Price | Deal\nAcme | Bolt | 2 | 1.5", "one.csv")
    other = text_file("Vendor | Item | Net price | deal\nBirk | Nut | 3 | 2.5", "other.csv")
    dataset = answered(NEED, one, other, headings={"Deal": "price"})
    assert (prices(dataset), warnings(dataset)) == ({"Acme/Bolt": 1.5, "Birk/Nut": 2.5}, "")


def test_a_column_may_be_named_a_bidder_a_term_or_nothing():
    upload = text_file("Item | Qty | Target | Acme | Birk\nBolt | 10 | 1.5 | 2 | 1.8")
    assert prices(answered(upload, headings={"Target": "bidder", "Birk": "ignore"})) == {
        "Target/Bolt": 1.5,
        "Acme/Bolt": 2,
    }
    terms = text_file("Vendor | Item | Price | Zq\nAcme | Bolt | 2 | 50")
    assert values(answered(NEED, terms, headings={"zq": "min_order"}), "Offers", "min order") == {
        "Acme/Bolt": 50
    }


@pytest.mark.parametrize(
    ("headings", "message"),
    [
        ({"Prize": "price"}, "Did you mean “Price”?"),
        ({"Price": "prise"}, "Did you mean “price”?"),
        ({"Zzz": "price"}, "The headings are"),
    ],
)
def test_an_answer_that_fits_nothing_is_refused(headings, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        answered(NEED, LIST, headings=headings)


def test_an_answer_to_no_question_gets_a_warning():
    assert "asks about “decimal mrak”" in warnings(answered(NEED, LIST, **{"decimal mrak": "comma"}))


@pytest.mark.parametrize("cell", ["n{0}", "-{0}"])
def test_many_failing_rows_are_one_question_about_the_columns(cell):
    rows = "\n".join(f"Acme | Part {n} | {cell.format(n)} | {n}.5" for n in range(1, 400))
    message = refusal(NEED, text_file(f"Vendor | Item | Price | Kosztn\n{rows}"))
    assert message.count("\n") == 0
    assert "in 399 of its 399 rows the price is no number" in message


def test_what_the_plan_can_do_without_is_a_warning_and_no_question():
    unknown = text_file("Nimi | Luku\nfoo | 1.5\nbar | 7", "unknown.csv")
    words = text_file("Dear all\nPlease find attached", "letter.csv")
    said = warnings(read(NEED, LIST, unknown, words))
    assert "unknown.csv, row 1: This table is not understood" in said
    assert "letter.csv: No table of demand, prices or scores" in said
    assert "Which column is" in refusal(NEED, unknown)


def test_unknown_figures_and_statuses_beside_a_price_are_named():
    upload = text_file(
        "Vendor | Item | Price | Zq | Status | Colour | Zip\nAcme | Bolt | 2 | 7 | Valid | red | 10115\nAcme | Nut | 3 | 9 | Z3 | blue | 10115"
    )
    said = warnings(read(NEED, upload)).splitlines()
    assert len(said) == 2
    assert "“Z3” under “Status” count like the others" in said[0]
    assert "The figures under “Zq” are left out" in said[1]
    assert without_flags(said[1]).endswith("are left out.")


def test_a_remark_that_only_mentions_a_cancellation_drops_nothing():
    dataset = read(
        text_file(
            "Item | Qty | Remark\nBolt | 10 | replaces the order that was cancelled in May\nNut | 20 |"
        ),
        LIST,
    )
    assert demand(dataset)["Bolt/Whole term"] == 10
    assert "These lines count, whatever “Remark” says" in warnings(dataset)


TENDER = " | | Acme | < | Birk | <\nItem | Qty | Price | Total | Price | Total\nBolt | 10 | 2 | 20 | 3 | 30\nNut | 5 | 4 | 20 | 2 | 10\n"


def test_a_total_that_our_lines_do_not_reach_is_a_warning():
    reading = read_files([xlsx(TENDER + "Total | | | 40 | | 65")])
    assert "Our sums agree with its totals: Acme 40." in notes(reading.dataset)
    assert "Birk 40, not 65 (cell F5)" in warnings(reading.dataset)


def test_a_forecasts_totals_are_checked_with_its_cancelled_lines():
    dataset = read(
        xlsx("Item | Status | Jan | Feb\nBolt | Firm | 5 | 6\nNut | Cancelled | 1 | 2\nTotal | | 6 | 8"),
        base=BASE,
    )
    assert "Our sums agree with its totals: Jan 6 and Feb 8" in notes(dataset)


def test_a_supplier_at_a_fraction_of_every_rivals_price_is_asked_about():
    upload = text_file(
        "Vendor | Item | Price\nAcme | Bolt | 20\nAcme | Nut | 30\nBirk | Bolt | 4\nBirk | Nut | 5"
    )
    assert "Birk asks 5 for Nut, where no rival asks less than 30." in refusal(NEED, upload)
    assert cost(answered(NEED, upload, **{"low prices": "right"})) == 140
    assert cost(answered(NEED, upload, **{"low prices:Birk": "leave"})) == 800


def test_one_low_line_that_its_total_bears_out_is_believed():
    assert not warnings(read(xlsx(TENDER + "Set-up | 1 | 900 | 900 | 50 | 50")))


def test_a_later_file_that_moves_the_prices_tenfold_is_asked_about():
    later = text_file(
        "Vendor | Item | Price\nAcme | Bolt | 20\nAcme | Nut | 30\nBirk | Bolt | 25", "later.csv"
    )
    assert "10 times as high" in refusal(NEED, LIST, later)
    assert cost(answered(NEED, LIST, later, **{"new prices": "keep"})) == 80
    assert cost(answered(NEED, LIST, later, **{"new prices": "new"})) == 800
    assert "times as high" in warnings(read(later, base=BASE))


def test_stock_that_leaves_nothing_to_order_is_asked_about():
    need = text_file("Item | Qty | Stock\nBolt | 10 | 8000\nNut | 20 | 9000")
    assert "would order nothing" in refusal(need, LIST)
    assert cost(answered(need, LIST, stock="leave")) == 80


def test_two_sheets_with_the_same_lines_are_asked_about():
    book = xlsx(First=TENDER, Second=TENDER.replace("| 2 | 20 | 3", "| 1 | 10 | 3"))
    assert "Which count?" in refusal(book)
    assert [cost(answered(book, rounds=answer)) for answer in ("first", "last", "both")] == [30, 20, 50]


def test_a_rejected_bid_can_be_counted_all_the_same():
    book = xlsx(Tab=TENDER, Notes="Birk was disqualified.")
    assert (cost(read(book)), cost(answered(book, rejected="count"))) == (40, 30)


def test_rows_that_lost_their_names_are_one_question():
    upload = text_file("Item | Qty | Acme | Birk\nBolt | 1 | 2 | 3\n" + "#REF! | #REF! | 4 | 5\n" * 3)
    assert refusal(upload).count("\n") == 0
    assert list(demand(answered(upload, errors="leave"))) == ["Bolt/Whole term"]


def test_many_days_are_gathered_as_the_user_says():
    days = "\n".join(f"Bolt | 2027-{month:02}-{day:02} | 1" for month in range(1, 6) for day in range(1, 29))
    upload = text_file(f"Item | Date | Qty\n{days}")
    assert "140 different dates" in refusal(upload, LIST)
    assert demand(answered(upload, LIST, periods="months")) == {
        f"Bolt/2027-0{month}": 28 for month in range(1, 6)
    }
    assert demand(answered(upload, LIST, periods="weeks"))["Bolt/2027-W02"] == 7
    assert len(demand(answered(upload, LIST, periods="days"))) == 140


def test_progress_is_reported_step_by_step():
    steps = []
    read_files([NEED, LIST], on_progress=steps.append)
    assert [step[1:] for step in steps] == [(done, 5) for done in range(5)]


@pytest.mark.parametrize("heading", ['Pipe 3"', "Price $US", "Bob's `net`!", "a=b"])
def test_a_printed_flag_survives_the_shell(heading):
    assert shlex.split(flag("column", f"{heading}=price")) == ["--column", f"{heading}=price"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (FINNISH, 100),
        ("Item | Qty | Acme GmbH\nBolt | 2 | 1,250", 2500),
        ("Vendor | Item | Qty | Price | Pack size\nAcme | Bolt | 20 | 5 | 10", 10),
        ("Vendor | Item | Qty | Price | Freight\nAcme | Bolt | 20 | 5 | 2", 102),
    ],
)
@pytest.mark.parametrize("command", ["solve", "sweep", "check", "convert"])
def test_the_flags_in_a_refusal_settle_it(command, text, expected, tmp_path, capsys):
    (tmp_path / "my file.csv").write_bytes(text_file(text).content)
    more = {
        "solve": ["--json"],
        "sweep": ["--vary", "omega=5"],
        "convert": ["--out", str(tmp_path / "out.xlsx")],
    }
    words = [command, str(tmp_path / "my file.csv"), *more.get(command, [])]
    assert main(words) == 2
    printed = re.search(r'(?:guess is|answer with) ((?:--\w+ "[^"]*" ?)+)', capsys.readouterr().err)[1]
    assert main([*words, *shlex.split(printed)]) == 0
    if command == "solve":
        assert json.loads(capsys.readouterr().out)["summary"]["expected_cost"] == pytest.approx(
            expected, rel=0.01
        )
