"""The exact value of each kind of date, grade, unit and amount."""

from datetime import date

import pytest

from core.data.messages import Place
from core.data.schema.column import Column
from core.reading.cells.grid import Formatted
from core.reading.inquiry import Corrections, Inquiry
from core.reading.values import dates, grades, numbers, units
from core.reading.values.amounts import Amounts


def table(*rows):
    return pytest.mark.parametrize(("given", "expected"), rows)


@table(
    ("46388", date(2027, 1, 1)),
    ("40000", date(2009, 7, 6)),
    ("55000", date(2050, 7, 31)),
    *((text, None) for text in ("39999", "55001", "046388", "4638a", "٤٦٣٨٨")),
)
def test_a_spreadsheets_count_of_days(given, expected):
    assert dates.serial_day(given) == expected


@table(
    ("2027", ("2027-01-01", "2028-01-01")),
    ("Feb 2027", ("2027-02-01", "2027-03-01")),
    ("Dec 2027", ("2027-12-01", "2028-01-01")),
    ("Q2 2027", ("2027-04-01", "2027-07-01")),
    ("H2 2027", ("2027-07-01", "2028-01-01")),
    ("2027-W02", ("2027-01-11", "2027-01-18")),
    ("2027-03-15", ("2027-03-15", "2027-03-16")),
    *((text, None) for text in ("Feb", "12", "2100", "03/04/2027", "soon")),
)
def test_the_extent_of_a_period(given, expected):
    assert dates.extent_of(given) == (expected and tuple(map(date.fromisoformat, expected)))


def labels(text, answer=""):
    inquiry = Inquiry(Corrections(answers={"date order": answer}))
    found = dates.period_labels(dict.fromkeys(text.split(), Place("a.csv")), inquiry)
    return " ".join(found.values()), [question.text for question in inquiry.questions.values()]


@table(
    ("46388 46419", "2027-01 2027-02"),
    ("2027-03-01", "2027-03"),
    ("2027-03-15", "2027-03-15"),
    ("2027-03-15 2027-04-15", "2027-03 2027-04"),
    ("2027-02-28 2027-03-31", "2027-02 2027-03"),
    ("2027-03-15 2027-03-22", "2027-03-15 2027-03-22"),
    ("03/04/2027 13/05/2027", "2027-04-03 2027-05-13"),
    ("03/04/2027 05/13/2027", "2027-03-04 2027-05-13"),
    ("03.04.2027 05.06.2027", "2027-04-03 2027-06-05"),
    ("02/01/2027 03/01/2027 04/01/2027", "2027-02 2027-03 2027-04"),
    ("01/02/2027 01/03/2027 01/04/2027", "2027-02 2027-03 2027-04"),
    ("02/22/2027 03/01/2027 03/08/2027", "2027-02-22 2027-03-01 2027-03-08"),
    ("2027-02-22 03/01/2027 03/08/2027", "2027-02-22 2027-03-01 2027-03-08"),
    ("Feb 7", ""),
)
def test_dates_that_their_file_settles(given, expected):
    assert labels(given) == (expected, [])


@pytest.mark.parametrize("text", ["03/04/2027 12/06/2027", "03/04/2027", "03/04/2027 10/04/2027"])
def test_other_dates_are_asked_about(text):
    (question,) = labels(text)[1]
    assert question.startswith("“03/04/2027” could be 3 April 2027 or 4 March 2027.")
    assert labels(text, "Day first")[0].startswith("2027-04")
    assert labels(text, "Month first")[0].startswith("2027-03")


@table((["03/04/2027", "04/03/2027"], True), (["03/04/2027", "05/06/2027", "Feb"], False))
def test_whether_the_order_of_periods_is_in_doubt(given, expected):
    assert dates.order_is_in_doubt(given) == expected


@table(
    ({"a", "c", "f"}, {"a": 10, "c": 5, "f": 0}),
    ({"b", "e"}, {"b": 7.5, "e": 0}),
    ({"e", "f"}, {"e": 2, "f": 0}),
    ({"a+", "a", "b-"}, {"a+": 10, "a": 9.3, "b-": 6.28}),
    ({"yes", "partly", "no"}, {"yes": 10, "partly": 5, "no": 0}),
    ({"poor", "good", "excellent"}, {"poor": 0, "good": 6, "excellent": 10}),
    ({"very poor", "good"}, {"very poor": 0, "good": 6.67}),
    ({"good"}, {"good": 6}),
    ({"low", "medium"}, {"low": 0, "medium": 5}),
    ({"low", "high", "very high"}, {"low": 0, "high": 6.67, "very high": 10}),
    ({"bronze", "gold"}, {"bronze": 4, "gold": 8}),
    ({"gold", "poor"}, None),
)
def test_the_score_of_each_grade(given, expected):
    assert grades.grade_scores(given) == expected


@table(("4/5", (4, 5)), ("3,5 out of 10", (3.5, 10)), ("4 - Good", (4, None)), ("Good", None))
def test_a_numbered_grade(given, expected):
    assert grades.numbered_grade(given) == expected


@table(("Very Good", True), ("4/5", True), (True, True), ("Acme", False), (4, False))
def test_what_is_a_grade(given, expected):
    assert grades.is_grade(given) == expected


def amount(unit, cell, heading="", column=(), **more):
    inquiry = Inquiry()
    amounts = Amounts(
        Column("x", "", unit=unit), [cell, *column], set(), inquiry, units.measure_in(heading), **more
    )
    value = amounts.read(cell, Place("a.csv"))
    return "asked" if inquiry.questions else value


@table(
    (("tonnes", "250 kg"), 0.25),
    (("tonnes", 250, "kg CO2e per 100 pcs"), 0.0025),
    (("tonnes", "2 t", "kg"), 2),
    (("kg", "500 g"), 0.5),
    (("days", "2 weeks"), 14),
    (("km", "10 miles"), 16.09344),
    (("days", "48 hours"), 2),
    (("fraction", "5 %"), 0.05),
    (("", "5 %"), 0.05),
    (("money", 7, "Price per 100"), 0.07),
    (("money", "7 per 10", "Price per 100"), 0.7),
    (("money", "€7", "Price per 100"), 0.07),
    (("units", 2, "Demand ('000)"), 2000),
    (("units", "40 pcs"), 40),
    (("periods", 2), 2),
    # A unit that does not suit the column leaves the text, for validation to report.
    *(
        ((unit, text), text)
        for unit, text in [
            ("tonnes", "3 km"),
            ("tonnes", "€3"),
            ("money", "5 %"),
            ("periods", "3 months"),
            ("units", "3 days"),
            ("units", "€3"),
            ("money", "ask us"),
        ]
    ),
    (("units", "1,250", "", ["980", "2,001"]), 1250),
    (("units", "1.250", "", ["100", "2.001"]), 1250),
    (("money", "1,250", "", ["980", "2,001"]), "asked"),
    (("units", "1,250", "", ["980"]), "asked"),
    (("units", "1,250", "", ["99", "2,001"]), "asked"),
    (("units", "1,250", "", ["1000", "2,001"]), "asked"),
    (("units", "1,250", "", ["980", "2.001"]), "asked"),
    (("units", "1,251", "", ["980", "2,001"]), "asked"),
)
def test_an_amount_in_its_columns_unit(given, expected):
    assert amount(*given) == expected


def test_a_point_in_a_comma_separated_file_is_a_decimal_point():
    assert amount("money", "1.250", separator=",") == 1.25
    assert amount("money", "1,250", separator=",") == amount("money", "1.250", separator=";") == "asked"


@table(
    ("No bid", "no_bid nothing"),
    ("*(Declined)*", "no_bid nothing"),
    ("n/a", "nothing"),
    (" ", "nothing"),
    ("€ -", "nothing"),
    ("(Free)", "free"),
    ("*Included in item 4", "included"),
    ("Acme", ""),
    (0, ""),
)
def test_words_in_place_of_a_figure(given, expected):
    meanings = ("no_bid", "nothing", "free", "included")
    assert [each for each in meanings if getattr(numbers, f"says_{each}")(given)] == expected.split()


@table(("$ (CAD)", "CAD"), ("Price in $", "$"), ("Price (THB)", "THB"), ("Price", ""), ("ALL items", ""))
def test_the_currency_of_a_heading(given, expected):
    assert units.currency_in(given) == expected


@table((("$", "CAD"), True), (("SEK", "kr"), True), (("USD", "CAD"), False), (("$", "EUR"), False))
def test_a_shared_symbol_matches_each_of_its_currencies(given, expected):
    assert units.same_currency(*given) == expected


@table(
    ("box of 100", (100, "")),
    ("24/case", (24, "")),
    ("25 kg bag", (25, "kg")),
    ("6 x 2,5 l", (15, "l")),
    ("reel of 5,000", (5000, "")),
    ("each", None),
)
def test_the_size_of_a_pack(given, expected):
    assert units.pack_in(given) == expected


@table(
    ("Tonnes", "t"),
    ("metric ton", "t"),
    ("Kilos", "kg"),
    ("PCS", "each"),
    ("L.S.", "lump sum"),
    ("Boxes", "box"),
    ("rolls", "roll"),
)
def test_one_spelling_of_a_unit(given, expected):
    assert units.unit_name(given) == expected


@table((("t", "kg"), 1000), (("ml", "l"), 0.001), (("box", "box"), 1), (("kg", "l"), None))
def test_one_unit_in_another(given, expected):
    assert units.size_in(*given) == expected


def test_a_cell_formatted_as_a_percentage():
    cell = Formatted(0.125)
    cell.format = "%"
    assert numbers.figure_in(cell) == (12.5, 12.5, units.Measure("%"))
    assert amount("fraction", cell) == 0.125


@table(("Decimal point: 1,234.50", 1250), ("Decimal comma: 1.234,50", 1.25))
def test_the_decimal_mark_that_the_user_names(given, expected):
    inquiry = Inquiry(Corrections(answers={"decimal mark": given}))
    assert Amounts(Column("x", ""), ["1,250"], set(), inquiry).read("1,250", Place("a.csv")) == expected


@table(
    ("1.250", 1250),
    ("-1,250", -1250),
    ("2,5", 2.5),
    ("0,0", 0),
    (7, 7),
    ("many", None),
    (True, None),
    (None, None),
)
def test_the_size_of_a_figure(given, expected):
    assert numbers.number_in(given) == expected


@table(("kg", True), ("sq m", True), ("box", False), ("", False))
def test_what_can_be_bought_in_fractions(given, expected):
    assert units.is_measured(given) == expected


@table(("eur", True), ("THB", True), ("all", False))
def test_a_cell_that_is_a_currency(given, expected):
    assert units.is_currency(given) == expected


@pytest.mark.parametrize("word", sorted(word for word in units.UNIT_WORDS if " " not in word))
def test_a_unit_that_holds_a_currencys_letters_is_still_a_unit(word):
    assert numbers.figure_in(f"12 {word}").value() == 12
