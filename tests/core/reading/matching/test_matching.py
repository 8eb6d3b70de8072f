"""Matching a bid's lines to the buyer's items."""

import pytest

from core.reading.matching.lines import Item, Line, match_lines, number_column, too_few

ITEMS = [
    Item("100101", "HRC S235JR 2.0x1250"),
    Item("100102", "HRC S355MC 3.0x1500"),
    Item("100103", "HRC S355MC 4.0x1500"),
    Item("100106", "HDG DX51D Z275 1.5x1250"),
    Item("100107", "Alu profile 40x80 6063-T5"),
    Item("100111", "Hex bolt M8x25 8.8 ZN"),
    Item("100113", "Hex nut M8 8 ZN"),
    Item("100114", "Hex nut M10 8 ZN"),
    Item("G-1", "Nitrile gloves M"),
    Item("G-2", "Hose 10 m"),
    Item("G-3", "Paint, red"),
    Item("G-4", "Paint, blue"),
    Item("G-5", "Washer M12"),
]


def matched(*lines, confirmed=None):
    lines = [Line(each, each) if isinstance(each, str) else each for each in lines]
    return [(each.item and each.item.number, each.by) for each in match_lines(lines, ITEMS, confirmed)]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("HOT ROLLED COIL S235JR 2.0X1250", "100101"),
        ("Warmband S355MC 3,0 x 1500 mm", "100102"),
        ("HRC S355MC 4mm x 1,500mm", "100103"),
        ("GI COIL DX51D Z275 1.5X1250", "100106"),
        ("HEX BOLT M8X25 8.8 ZINC PLATED", "100111"),
        ("Vite TE M 8 × 25 8.8 ZN", "100111"),
        ("Hexagon nuts M10", "100114"),
        ("Gloves, nitrile, size M", "G-1"),
        ("Hose, 10 metres", "G-2"),
    ],
)
def test_other_words_for_the_same_sizes_are_proposed(text, number):
    assert matched(text) == [(number, "proposed")]


@pytest.mark.parametrize(
    "text",
    [
        "Hex bolt M8x20 8.8 ZN",
        "Hex bolt M8x25 10.9 ZN",
        "HRC S235J2 2.0x1250",
        "HRC S235JR 20x1250",
        "Alu profile 80x40 6063-T5",
        "Alu profile 40x80 6063-T6",
        "Nitrile gloves L",
        "Hose 10 ft",
        "Dado M12",
        "Paint",
        "Pallet",
    ],
)
def test_another_size_or_grade_or_a_tie_is_never_proposed(text):
    assert matched(text) == [(None, "")]


def test_the_number_comes_first_then_what_was_confirmed_then_the_description():
    by_number = Line("K-1", "Hex nut M10 8 ZN", ("K-1", "000100113"))
    confirmed = {"K-1": "G-1", "k-2": "G-2", "K-3": "", "K-4": "gone"}
    others = [Line(key, "Hex nut M10 8 ZN") for key in ("K-2", "K-3", "K-4")]
    assert matched(by_number, *others, confirmed=confirmed) == [
        ("100113", "number"),
        ("G-2", "confirmed"),
        (None, "confirmed"),
        ("100114", "number"),
    ]
    assert match_lines([by_number], ITEMS)[0].sizes_differ


def test_an_item_is_proposed_for_its_closest_line_only_and_no_other_line_falls_to_a_second_best():
    assert matched("Hex nut M8", "Hex nuts M8 8 ZN") == [(None, ""), ("100113", "proposed")]


def test_the_buyers_numbers_are_found_under_any_heading_but_a_count_of_lines_is_not_them():
    assert number_column({0: ["1", "2"], 1: ["V8", "V9"], 2: ["0100111", "100113"]}, ITEMS) == 2
    assert number_column({0: ["1", "2"]}, [Item("1", "Bolt"), Item("2", "Nut")]) is None
    assert number_column({0: ["100111", "7001", "7002", "7003"]}, ITEMS) is None


def test_under_half_matched_is_too_few_unless_most_of_the_need_is_covered():
    strangers = [Line(f"Other {at}") for at in range(20)]
    ours = [Line(each.number, numbers=(each.number,)) for each in ITEMS]
    assert too_few(match_lines([*ours[:2], *strangers[:3]], ITEMS), ITEMS)
    assert not too_few(match_lines([*ours[:2], *strangers[:2]], ITEMS), ITEMS)
    assert not too_few(match_lines([*ours[:7], *strangers], ITEMS), ITEMS)
    assert not too_few(match_lines([*ours[:2], *strangers[:3]], ITEMS, {"Other 0": ""}), ITEMS)


def test_a_line_whose_words_fit_an_item_of_another_size_does_not_fall_to_a_vaguer_item():
    (match,) = match_lines(
        [Line("HEX BOLT M8X20 ZINC")], [Item("1", "Hex bolt M8x25"), Item("2", "Hex nut M8")]
    )
    assert match.item is None
