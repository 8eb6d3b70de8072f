from datetime import date

import pytest

from core.reading.cells.opening import Upload
from pages.data.draft import Draft

ANY = f"Sourcing, {date.today():%B %Y}"


@pytest.mark.parametrize(
    ("name", "title"), [("need (2)", ANY), ("Book1", ANY), ("steel-tender_2027-01", "Steel tender 2027-01")]
)
def test_a_project_is_named_after_its_file_only_if_that_says_something(name, title):
    upload = Upload(f"{name}.csv", b"Product,Quantity\nBolt,10\nNut,20\n")
    assert Draft((upload,)).examine().data.title == title
