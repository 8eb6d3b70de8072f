"""File formats, encodings, damage and limits."""

import io
import random
import re
import zipfile
from pathlib import Path

import pytest

from core.data.messages import InputError
from core.reading.cells import grid, opening
from core.reading.cells.opening import Upload
from core.reading.cells.text import text_grid
from core.reading.files import read_dataset
from core.reading.pipeline import read_files
from tests.core.reading.sheets import (
    BASE,
    either_format,
    notes,
    prices,
    read,
    refusal,
    text_file,
    values,
    xlsx,
)

# Saved by LibreOffice.
FORMATS = Path(__file__).parent / "formats"
LIST = "Vendor | Item | Price\nMüller & Söhne | Bolt | 2.5\nAcme, Inc. | Nut | 4"
PRICES = {"Müller & Söhne/Bolt": 2.5, "Acme, Inc./Nut": 4}


def rewritten(upload, change):
    """With `change` applied to the text of every part of the archive."""
    with (
        zipfile.ZipFile(io.BytesIO(upload.content)) as old,
        zipfile.ZipFile(content := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name).decode()))
    return upload._replace(content=content.getvalue())


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_every_kind_of_workbook_gives_formulas_formats_and_hidden_rows(extension):
    dataset = read_dataset([FORMATS / f"bids.{extension}"])
    assert prices(dataset) == {"Acme/Bolt": 2.5, "Birk/Bolt": 3, "Acme/00120": 4}
    assert values(dataset, "Offers", "defect rate") == {
        "Acme/Bolt": 0.02,
        "Birk/Bolt": 0.01,
        "Acme/00120": 0.03,
    }
    assert "Hidden rows were read like the others: 4." in notes(dataset)


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_an_error_cell_is_named(extension):
    with pytest.raises(InputError, match="cell C3: The cell shows the error #DIV/0!"):
        read_dataset([FORMATS / f"error.{extension}"])


def test_a_formula_with_no_stored_value_is_named_unless_it_is_not_needed():
    assert "cell C2: This formula has no stored value" in refusal(xlsx(LIST.replace("2.5", "=5/2")))
    assert prices(read(xlsx(f"{LIST}\nTotal | | =SUM(C2:C3)"))) == PRICES
    zeroed = rewritten(
        xlsx(LIST.replace("2.5", "=5/2")), lambda xml: re.sub(r"<v ?/>|<v></v>", "<v>0</v>", xml)
    )
    assert "no stored value" in refusal(zeroed)


def test_strict_workbooks_and_a_wrong_stored_size_are_read():
    def strict(xml):
        xml = xml.replace(
            "schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main"
        )
        return xml.replace(
            "schemas.openxmlformats.org/officeDocument/2006/relationships",
            "purl.oclc.org/ooxml/officeDocument/relationships",
        )

    assert prices(read(rewritten(xlsx(LIST), strict))) == PRICES
    assert prices(read(rewritten(xlsx(LIST), lambda xml: xml.replace('ref="A1:C3"', 'ref="A1"')))) == PRICES


def test_styling_far_away_does_no_harm_but_a_value_there_is_refused_by_its_cell():
    def style(book):
        book.active["XFD1000000"].number_format = "0.0"

    def stray(book):
        book.active["XFD1000000"] = "x"

    assert prices(read(xlsx(LIST, change=style))) == PRICES
    assert "cell XFD1000000: Up to here the file spans" in refusal(xlsx(LIST, change=stray))


def test_a_hidden_sheet_is_mentioned_and_not_read():
    def hide(book):
        book["Old"].sheet_state = "hidden"

    dataset = read(xlsx(New=LIST, Old=LIST.replace("2.5", "1"), change=hide))
    assert prices(dataset) == PRICES
    assert "sheet Old, row 1: This table is left out. Its sheet is hidden." in notes(dataset)


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman", "cp850"]
)
def test_any_usual_encoding_and_separator(encoding, separator):
    assert (
        prices(read(text_file(f"Prices, autumn\n\n{LIST}", separator=separator, encoding=encoding))) == PRICES
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b" \n\n", "is empty"),
        (b"%PDF-1.7", "The PDF is damaged"),
        (b"<html><table>\n<tr>\n</table>", "web page"),
        (bytes(range(256)), "damaged"),
        (xlsx(LIST).content[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b'Vendor,Item,Price\n"Acme,Bolt,2\nBirk,Nut,3\n', "row 2: A quotation mark is never closed"),
        (b"Vendor,Item,Price\nAcme,Bolt,2\nBirk,Nut,1,250\n", "row 3: The row has 4 values"),
        (b"Dear all,\nplease see attached.\n", "No table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_is_refused_with_the_cause(content, message):
    assert message in refusal(Upload("file.csv", content))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"no such file(?s:.*)cannot be opened"):
        read_dataset([tmp_path / "none.xlsx", tmp_path])


@pytest.mark.parametrize(
    ("module", "limit", "message"),
    [
        (opening, "MAX_FILE_BYTES", "larger than"),
        (opening, "MAX_UNPACKED_BYTES", "unpacks to"),
        (grid, "MAX_CELLS", "has 9 filled cells"),
        (grid, "MAX_SPAN", "spans 9 cells"),
    ],
)
def test_a_file_past_a_limit_is_refused(module, limit, message, monkeypatch):
    monkeypatch.setattr(module, limit, 8)
    assert message in refusal(xlsx(LIST))


@either_format
def test_empty_cells_do_not_count_toward_the_limit(save, monkeypatch):
    monkeypatch.setattr(grid, "MAX_CELLS", 9)
    assert prices(read(save("\n".join(f" | | | {line}" for line in LIST.strip().splitlines())))) == PRICES


def test_the_results_in_a_plan_pack_count_toward_no_limit(monkeypatch):
    sheets = {
        "Settings": "setting | value\nformat | 1",
        "Demand": "product | period | demand\nBolt | 1 | 5",
        "Offers": "supplier | product | price\nAcme | Bolt | 2",
    }
    pack = xlsx(**sheets, Plan_orders="\n".join(f"{row} | 2 | 3" for row in range(2000)))
    monkeypatch.setattr(grid, "MAX_CELLS", 16)
    monkeypatch.setattr(opening, "MAX_UNPACKED_BYTES", 50_000)
    assert prices(read(pack)) == {"Acme/Bolt": 2}


def test_a_buyers_sheet_that_is_named_like_a_result_is_read():
    sheets = {"Settings": "Notes", "Demand": "Notes", "Offers": "Notes"}
    assert prices(read(xlsx(**sheets, Plan_prices=LIST))) == PRICES


def test_random_tables_never_crash_the_reader():
    words = "Supplier;Item;Description;Qty;Price;Total;Unit;Weight;Criterion;Score"
    words += ";Month;Jan;Feb 27;Acme;Birk;Bolt;Nut;Low;High"
    words += ";1;2;0;2.5;1,234;40%;-;No bid;A;Yes;;;;"
    words += ";03/04/27;$4;CO2 (kg);MOQ;100+;Discount;Year;2027;Energy (1-5);#REF!"
    chance = random.Random(3)
    read_something = 0
    for _ in range(400):
        width, pool = chance.randint(2, 7), words.split(";")
        rows = [
            chance.choices(pool[:19] if row == 0 else pool[chance.choice((0, 13, 19)) :], k=width)
            for row in range(chance.randint(2, 7))
        ]
        upload = text_file("\n".join(" | ".join(row) for row in rows))
        read_something += any(
            table.recipe.kind
            for file in read_files([upload], base=chance.choice((None, BASE))).files
            for table in file.tables
        )
    assert read_something > 50


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("gbk", "供应商,产品,单价\n华为科技,不锈钢管,5\n金羊,卡箍连接件,6"),
        ("cp932", "仕入先,品名,単価\n秋月電子,電池ボックス,70\nアマゾン,タイヤ,5"),
        ("cp949", "업체,품목명,단가\n거성,야자매트,80000\n해광,배송료,5"),
        ("cp950", "供應商,產品,單價\n台積電,不鏽鋼管,5\n鴻海,螺絲,6"),
        ("cp1251", "Поставщик,Товар,Цена\nРомашка,Болт,5\nЛютик,Гайка,6"),
    ],
)
def test_text_in_other_scripts_keeps_its_names(encoding, text):
    grid = text_grid("list.csv", text.encode(encoding))
    assert grid.rows == [line.split(",") for line in text.splitlines()]


@pytest.mark.parametrize(("encoding", "name"), [("cp1252", "Größe für Müller"), ("cp1252", "Açúcar côco")])
def test_many_accents_are_no_other_script(encoding, name):
    assert text_grid("list.csv", (f"{name},5\n" * 12).encode(encoding)).rows[0] == [name, "5"]
