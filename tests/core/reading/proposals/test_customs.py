import pytest

from core.problem.border.working import Working, assess
from core.reading.proposals import customs
from core.reading.proposals.customs import (
    is_plainly_uncovered,
    proposed_country,
    proposed_kind,
    proposed_weight,
)


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("HRC S235JR 2.0x1250", "7208"),
        ("CRC DC01 1.0x1250", "7209"),
        ("HDG DX51D Z275 1.5x1250", "7210"),
        ("Alu tube 50x3 6060-T6", "7608"),
        ("Hex nut M8 8 ZN", "7318 16 92"),
        ("Stainless bar (t)", "7222 20"),
        ("Steel bracket", ""),
        ("Urea 46 %", "3102 10 19"),
    ],
)
def test_a_name_suggests_its_code(name, code):
    assert proposed_kind(name).code == code


@pytest.mark.parametrize("name", ["Carton 600x400", "Hydrogen peroxide", "Nylon washer", "Urea cream 50mg"])
def test_other_goods_are_not_taken_for_covered_ones(name):
    assert is_plainly_uncovered(name)


def test_a_name_that_says_nothing_is_neither():
    assert proposed_kind("00120") is None and not is_plainly_uncovered("00120")


def test_every_proposed_code_decides_the_charge():
    tables = (
        customs._BY_ITSELF,
        customs._ALUMINIUM,
        customs._STAINLESS,
        customs._STEEL_BY_ITSELF,
        customs._STEEL,
    )
    codes = {kind.code for table in tables for _, kind in table} - {""}
    assert [code for code in codes if not isinstance(assess(code, "CN", 2027), Working)] == []


@pytest.mark.parametrize(
    ("unit", "name", "kilograms"),
    [
        ("t", "", 1000),
        ("", "Ingot (kg)", 1),
        ("25 kg bag", "", 25),
        ("pc", "Weight (kg)", None),
        ("", "M8", None),
    ],
)
def test_a_unit_of_weight_needs_no_question(unit, name, kilograms):
    assert proposed_weight(unit, name) == kilograms


def test_a_legal_form_suggests_a_country():
    names = ["Marmara Rulo A.Ş.", "Konkan Metals Pvt Ltd", "Odrapak Sp. z o.o.", "Acme Ltd"]
    assert list(map(proposed_country, names)) == ["TR", "IN", "PL", None]
