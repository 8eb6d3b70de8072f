"""PDF quotes, code pages, and what a cell's format says."""

import io
from pathlib import Path

import pytest
from PIL import Image

from core.data.messages import InputError
from core.reading.cells.formats import format_meaning
from core.reading.cells.opening import Upload, open_grids

# Saved by LibreOffice.
FORMATS = Path(__file__).parents[1] / "formats"


def opened(name):
    return open_grids(Upload(name, (FORMATS / name).read_bytes()))[0]


@pytest.mark.parametrize("name", ["ruled.pdf", "plain.pdf"])
def test_a_table_in_a_pdf_is_joined_across_its_pages(name):
    grid = opened(name)
    top = grid.rows.index(["No.", "Description", "Minimum", "Price EUR"])
    lines = [
        [str(at), f"Hex bolt M{at}x20", "100" if at < 30 and at % 4 else "", f"{at}.25"]
        for at in range(1, 61)
    ]
    lines[2][1] += " with a flange and a washer, zinc plated, in boxes"
    assert grid.rows[top + 1 : top + 61] == lines
    assert grid.rows[0][0] == "Acme GmbH"
    assert ["Freight is 3 % extra.", "", "", ""] in grid.rows[top + 61 :]
    assert grid.markup.struck == {(top + 2, 3)}


def test_a_scan_is_refused_with_the_way_on():
    Image.new("L", (60, 80)).save(scan := io.BytesIO(), "PDF")
    with pytest.raises(InputError, match=r"is a scan.*Paste or type"):
        open_grids(Upload("quote.pdf", scan.getvalue()))


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_declared_currencies_and_struck_cells_are_kept_and_comments_are_not(extension):
    grid = opened(f"marked.{extension}")
    assert [getattr(row[2], "format", "") for row in grid.rows[1:5]] == ["USD", "CAD", "BRL", ""]
    assert grid.markup.struck == {(4, 2), (5, 2)}
    assert "14 " not in str(grid.rows[:5]) and grid.rows[2][0] == "Maple" and len(grid.rows) == 6


@pytest.mark.parametrize(
    ("code", "meaning"),
    [
        ('"R$"\\ #,##0.00', "BRL"),
        ("\\R\\$ 0.00", "BRL"),
        ('"HK$"#,##0_);[Red]\\("HK$"#,##0\\)', "HKD"),
        ('_-"₩"* #,##0_-', "KRW"),
        ("[$$-1009]#,##0.00", "CAD"),
        ("[$$-en-AU]0", "AUD"),
        ("[$$-C09]0", "AUD"),
        ("[$¥-804]0", "CNY"),
        ("0\\ [$kr.-406]", "DKK"),
        ("[$€-x-euro2] 0", "EUR"),
        ("[$CHF] 0", "CHF"),
        ('#,##0\\ "Ft"', "HUF"),
        ('"R"\\ 0.00', "ZAR"),
        ('0.00\\ "zł"', "PLN"),
        ('0.00 "EUR/kg"', "EUR"),
        ("$#,##0.00", "$"),
        ("#,##0.00 €", "EUR"),
        ("#,##0.00\\ _€", ""),
        ('0 "ft"', ""),
        ('0 "Rolls"', ""),
        ("[$-409]d-mmm-yy", ""),
        ("[Red]0.00E+00", ""),
        ("General", ""),
    ],
)
def test_the_currency_of_a_number_format(code, meaning):
    assert format_meaning(code) == meaning


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", "Dodavatel;Množství;Šroub;Trubka přesná"),
        ("cp1250", "Ocel černá;Dvořák"),
        ("cp1250", "Měna;Počet"),
        ("cp1250", "Śruba;Ilość;Łódź"),
        ("cp1250", "Szőlő;Mennyiség"),
        ("cp1254", "Tedarikçi;Ürün;Fiyatı;Marmara A.Ş."),
        ("cp1254", "Cıvata;Yağ;İzmir"),
        ("cp1253", "Προμηθευτής;Προϊόν;Τιμή"),
        ("cp1253", "ΒΙΔΑ;ΠΟΣΟΤΗΤΑ;ΤΙΜΗ;ΑΘΗΝΑ"),
        ("cp1251", "Поставщик;Товар;Цена"),
        ("cp1251", "Болт;Гайка"),
        ("cp1252", "Crème;Sørensen;Société;pièce"),
        ("cp1252", "Verð;Þórður;Vörunúmer"),
        ("cp1252", "Peña;Müller;Conceição;Preis €;m²"),
        ("mac_roman", "Müller;Société;Größe"),
        ("cp850", "Müller;Größe;Stück"),
    ],
)
def test_a_code_page_is_told_by_its_words(encoding, names):
    assert open_grids(Upload("list.csv", names.encode(encoding)))[0].rows == [names.split(";")]


def test_semicolons_in_a_column_of_notes_do_not_outvote_the_commas():
    text = "Item,Supplier,Price,Notes\n" + "Bolt,Acme,2.5,checked; cheap; late\n" * 9
    assert open_grids(Upload("list.csv", text.encode()))[0].rows[1][3] == "checked; cheap; late"
