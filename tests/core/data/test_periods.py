import pytest

from core.data.periods import period_identity, sort_periods


@pytest.mark.parametrize(
    "spellings",
    [
        "2027-01, Jan 2027, January 2027, jan-27, 2027-01-01, 01/2027, 1.2027, 2027M01, 202701, Januar 2027",
        "2027-03-15, 15 March 2027, March 15th 2027, 15-Mar-27, 15.03.2027, 3/15/27, 2027-03-15 00:00:00",
        "2014 Q1, Q1 2014, Q1-14, 1Q14, 2014q1, 1st quarter 2014, FY14 Q1",
        "2027-W05, W5 2027, Week 5 2027, CW05/2027, KW 5 2027",
        "1, 01, 1.0",
        "Jan, JANUARY",
    ],
)
def test_spellings_of_one_period_are_the_same(spellings):
    assert len({period_identity(label) for label in spellings.split(", ")}) == 1


def test_different_periods_stay_apart():
    labels = [
        "2027-01",
        "2027-10",
        "2027 Q1",
        "2027-W01",
        "2027",
        "Jan",
        "1",
        "10",
        "1.1",
        "1.10",
        "03/04/27",
        "0",
    ]
    assert len(set(map(period_identity, labels))) == len(labels)


@pytest.mark.parametrize(
    "ordered",
    [
        "1, 2, 9, 10",
        "Period 9, Period 10, Period 11",
        "Nov 2026, 2026-12, Jan-27, 2027-02-01",
        "Q4 2013, 2014 Q1, Q2-14",
        "W52 2026, W1 2027, W10 2027",
        "P12/2026, P01/2027",
        "Oct, Nov, Dec, Jan, Feb",
        "Wk 9, Wk 10, Wk 11",
        "Jan 18, Jan 25, Feb 01",
        "12/1/2026, 1/1/2027, 2/1/2027",
        "28/01/27, 04/02/27, 11/02/27",
    ],
)
def test_periods_sort_by_time(ordered):
    labels = ordered.split(", ")
    assert sort_periods(labels) == sort_periods(labels[::-1]) == sort_periods(sorted(labels)) == labels


def test_a_whole_year_of_months_starts_where_it_is_given_or_else_in_january():
    year = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
    assert sort_periods(year[9:] + year[:9]) == year[9:] + year[:9]
    assert sort_periods(sorted(year)) == year


def test_other_labels_keep_their_order():
    assert sort_periods(["Ramp-up", "Peak", "2027-01"]) == ["Ramp-up", "Peak", "2027-01"]
    assert sort_periods([]) == []
