import pytest

from core.data.names import Lookalikes, fold, near_match


def test_case_spacing_and_invisible_characters_make_no_difference():
    assert fold("MÜLLER  & Söhne\u200b ") == fold("Mu\u0308ller &\xa0\nSöhne")
    assert fold("00120") != fold("120")


def test_a_near_match_is_proposed_only_where_there_is_one():
    assert near_match("prise", ["price", "period"]) == "price"
    assert near_match("colour", ["price", "period"]) is None


@pytest.mark.parametrize(
    ("name", "known"),
    [
        ("Acme", "Acme, Inc."),
        ("Mueller & Soehne", "Müller & Söhne"),
        ("Nordvik Stal", "Nordvik Stål AB"),
        ("Nordvk Stål AB", "Nordvik Stål AB"),
        ("120", "00120"),
        ("Resin PP4", "Resin PP-4"),
        ("Resin PP-4 (Spec. 8)", "Resin PP-4"),
        ("Steel coil", "Coil, steel"),
    ],
)
def test_a_lookalike_is_found(name, known):
    assert Lookalikes([known, "Other"]).find(name) == known


@pytest.mark.parametrize(
    ("name", "known"),
    [
        ("Part 12", "Part 13"),
        ("Supplier A", "Supplier B"),
        ("Hex bolt", "Hex nut"),
        ("North Metals", "South Metals"),
        ("-", "?"),
    ],
)
def test_a_sibling_is_no_lookalike(name, known):
    assert Lookalikes([known]).find(name) is None
