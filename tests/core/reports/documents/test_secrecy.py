"""No part of a file for a supplier holds a rival's name or price, or what we pay today."""

import io
import re
import zipfile

import pytest

from core.analysis.bids.feedback import KINDS
from core.problem.validation.build import build_problem
from core.reports.documents.decision import Decision, Sender
from core.reports.exports.to_send import letters_zip, orders_zip
from core.reports.forms.bid import Request
from core.reports.forms.footprint import footprint_forms
from core.reports.forms.rounds import bid_forms, hints_for
from core.solver.two_step import solve
from tests.tiny import demand, offer, row, tiny_dataset

PRICES = {
    "Alder": (731.17, 94.63),
    "Birch": (759.29, 88.41),
    "Cedar": (802.53, 97.79),
    "Damson": (640.87, 71.33),
}
PAID_TODAY, OWN_FREIGHT = 823.61, 3.37


@pytest.fixture(scope="module")
def files():
    """Alder and Birch win one item each, Cedar is too dear, and Damson is ruled out."""
    dataset = tiny_dataset(
        {"currency": "EUR"},
        Demand=[*demand(10, product="Coil"), *demand(10, product="Rod")],
        Offers=[
            offer(name, price, item, own_freight=OWN_FREIGHT)
            for name, prices in PRICES.items()
            for item, price in zip(("Coil", "Rod"), prices, strict=True)
        ],
        Rules=[row(rule="exclude", supplier="Damson")],
        Current_plan=[row(supplier="Cedar", product="Coil", period="1", quantity=10, price=PAID_TODAY)],
    )
    plan, names = solve(build_problem(dataset), gap=1e-6), list(PRICES)
    decision = Decision(plan, dataset, project=" and ".join(f"{name}.xlsx" for name in names))
    archives = [
        *(bid_forms(dataset, names, Request(round=2), hints_for(plan, names, kind)) for kind in KINDS),
        footprint_forms({name: ["Coil", "Rod"] for name in names}, dataset),
        letters_zip(decision, Sender()),
        orders_zip(decision, Sender()),
    ]
    opened = (zipfile.ZipFile(io.BytesIO(each)) for each in archives)
    return [(name, archive.read(name)) for archive in opened for name in archive.namelist()]


def everything_in(content):
    """Every part of the package: cells, comments, names and properties alike."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return " ".join(package.read(part).decode(errors="ignore") for part in package.namelist())


@pytest.mark.parametrize("supplier", PRICES)
def test_a_suppliers_files_hold_its_own_name_and_prices_and_nobody_elses(files, supplier):
    own = [everything_in(content) for name, content in files if supplier in name]
    assert len(own) == len(KINDS) + 2 + (supplier in ("Alder", "Birch"))
    assert all(supplier in text for text in own) and str(PRICES[supplier][0]) in own[0]
    rivals = [str(each) for name, prices in PRICES.items() if name != supplier for each in (name, *prices)]
    for text in own:
        assert [each for each in (*rivals, str(PAID_TODAY), str(OWN_FREIGHT)) if each in text] == []
        assert not re.search(r' hidden="(1|true)"|state="(hidden|veryHidden)"|<w:vanish', text)
