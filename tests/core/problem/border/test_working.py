import pytest

from core.problem.border.countries import country_code
from core.problem.border.tables import BUILT_IN, Benchmark, DefaultValue, Tables, YearFactors
from core.problem.border.working import NoCharge, Question, Verified, Working, assess


@pytest.mark.parametrize(
    ("tonnes", "code", "origin", "year", "verified", "certificates"),
    [
        (10_000, "7302 10 22", "IN", 2027, Verified(1.567, 1.261), 3690.5),
        (100, "7207 11 11", "Türkiye", 2026, Verified(), 121.11),
        (100, "2523.10.00", "Algeria", 2026, Verified(), 75.865),
        (100, "73181582", "India", 2026, Verified(), 496.21),
    ],
)
def test_published_examples(tonnes, code, origin, year, verified, certificates):
    working = assess(code, origin, year, verified)
    assert tonnes * working.certificates(75) == pytest.approx(certificates)
    assert tonnes * working.charge(75) == pytest.approx(certificates * 75)


def test_the_free_share_ends_and_the_mark_up_rises():
    late = assess("72071111", "TR", 2036)
    assert late.chargeable == pytest.approx(2.31 * 1.3)
    assert "after 2030" in late.notes[-1]
    assert assess("72071111", "TR", 2030).chargeable == pytest.approx(2.31 * 1.3 - 0.515 * 1.364)
    assert assess("31021012", "Albania", 2030).embedded == pytest.approx(0.47 * 1.01)


def test_the_benchmark_is_that_of_the_year():
    assert [assess("72189911", "IN", year).benchmark for year in (2027, 2028, 2033)] == [1.189, 1.151, 1.151]


def test_carbon_paid_abroad_counts_only_with_verified_figures_and_never_earns():
    assert assess("72071111", "TR", 2034, Verified(2, 1, 60)).charge(80) == pytest.approx(100)
    assert assess("72071111", "TR", 2034, Verified(2, 1, 200)).charge(80) == 0
    unverified = assess("72071111", "TR", 2026, Verified(None, 0.1, 60))
    assert unverified.charge(80) == assess("72071111", "TR", 2026).charge(80)
    assert "only with a verified" in unverified.notes[0]


def test_a_verified_figure_without_a_benchmark_takes_the_lowest():
    working = assess("72071111", "TR", 2026, Verified(0.5))
    assert (working.benchmark, working.mark_up) == (0.066, 0)
    assert "lowest benchmark" in working.notes[0]


def test_clinker_is_grey_unless_told():
    white = assess("25231000", "DZ", 2026, route="white")
    assert (white.emission, white.benchmark, white.notes) == (1.34, 0.859, ())
    assert assess("25231000", "DZ", 2026).notes == ("Taken to be grey, not white.",)


def test_one_colour_never_takes_the_other_s_default_value():
    assert [assess("25231000", "KR", 2026, route=each).emission for each in ("", "B")] == [0.92, 1.23]
    assert assess("25231000", "Albania", 2026, route="B").emission == 1.37


def test_an_origin_without_a_row_takes_that_of_other_countries():
    working = assess("72083900", "Albania", 2026)
    assert working.emission == assess("72083900", "Other countries", 2026).emission
    assert "Albania has no default value" in working.notes[0]


@pytest.mark.parametrize(
    ("code", "origin", "year", "reason"),
    [
        ("72083900", "Deutschland", 2026, "exempt origin"),
        ("", "NOR", None, "exempt origin"),
        ("48191000", "", None, "not covered"),
        ("Not covered", "CN", 2026, "not covered"),
        ("76151010", "CN", 2026, "not covered"),
        ("72022100", "CN", 2026, "not covered"),
        ("25070020", "CN", 2026, "not covered"),
        ("7204", "CN", 2026, "not covered"),
        ("72083900", "CN", 2025, "before the charge began"),
    ],
)
def test_no_charge_has_its_reason(code, origin, year, reason):
    assert assess(code, origin, year) == NoCharge(reason)


@pytest.mark.parametrize(
    ("code", "origin", "year", "gap"),
    [
        ("", "CN", 2026, "no code"),
        ("", "", 2026, "no code"),
        ("steel", "CN", 2026, "unknown code"),
        ("72089999", "CN", 2026, "unknown code"),
        ("72990000", "CN", 2026, "unknown code"),
        ("72021199", "CN", 2026, "unknown code"),
        ("72", "CN", 2026, "short code"),
        ("7202", "CN", 2026, "short code"),
        ("250700", "CN", 2026, "short code"),
        ("7318", "IN", 2026, "short code"),
        ("72083900", "", 2026, "no origin"),
        ("72083900", "Chnia", 2026, "unknown origin"),
        ("72083900", "中国", 2026, "unknown origin"),
        ("72083900", "UK", None, "no year"),
    ],
)
def test_a_gap_is_a_question(code, origin, year, gap):
    result = assess(code, origin, year)
    assert isinstance(result, Question)
    assert result.gap == gap


def test_a_short_or_long_code_that_decides_is_enough():
    full = assess("76042100", "CN", 2027).chargeable
    assert assess("7604 21", "CN", 2027).chargeable == assess("7604210090", "CN", 2027).chargeable == full


def test_every_covered_code_has_a_working_for_any_origin():
    assert len(BUILT_IN.covered) == 570
    assert all(isinstance(assess(code, "Fiji", 2028), Working) for code in BUILT_IN.covered)


@pytest.mark.parametrize("name", ["TR", "tur", "Turkey", "TURKIYE", "Türkei", "Turquie"])
def test_a_country_has_many_names(name):
    assert country_code(name) == "TR"


def test_own_rows_replace_the_built_in_ones():
    tables = Tables(
        (DefaultValue("IN", "7318", "C", 2.0, own=True),),
        (Benchmark("7318", "", 2028, 1.0, own=True), Benchmark("87089999", "", 2026, 1.0, own=True)),
        (YearFactors(2028, 0.5, None),),
    )
    assert assess("73181582", "IN", 2027, tables=tables).chargeable == pytest.approx(2.4 - 0.95 * 1.364)
    assert assess("73181582", "IN", 2028, tables=tables).chargeable == pytest.approx(2.6 - 0.5)
    assert assess("73181582", "CN", 2027, tables=tables) == assess("73181582", "CN", 2027)
    assert assess("87089999", "IN", 2027, tables=tables).gap == "no default"
