from functools import partial

import pytest

from core.analysis.border.outlook import outlook
from core.problem.validation.build import build_problem
from core.reports.findings.border import BY_YEAR, WORKING, border_finding
from core.solver.two_step import solve
from tests.core.analysis.border.cases import billets
from tests.tiny import offer, row

exactly = partial(solve, gap=1e-6)


def plan(settings=None, **sheets):
    return exactly(build_problem(billets(settings, **sheets)))


def test_the_bill_shows_its_working_and_the_years_ahead():
    found = border_finding(plan())
    assert found.lead == "This plan owes €9,689 at the EU's border, on 100 t of goods."
    line = found.tables[WORKING].iloc[0]
    assert line["Certificates a tonne"] == "2.31 × 1.1 − 97.5 % × 1.364 = 1.2111"
    assert line["Certificates"] == pytest.approx(121.11)
    years = found.tables[BY_YEAR].set_index("Year")["Border charge"]
    assert years[["2026", "2034"]].tolist() == pytest.approx([121.11 * 80, 300.3 * 80])
    assert not found.remarks and "December 2025" in found.method[-1]


def test_the_award_changes_when_the_charge_passes_the_gap_in_price():
    found = outlook(plan(), exactly)
    # 160 a tonne is 2 certificates: 1.946 in 2029, and 2.301 in 2030.
    assert found.first_change.year == 2030
    assert found.first_change.saving == pytest.approx(100 * (80 * (3.003 - 0.515 * 1.364) - 160))
    assert found.first_change.what == found.price_switch.what == "€50,000 of orders move from Far to Near"
    assert found.price_switch.price == pytest.approx(160 / 1.2111, rel=0.01)


def test_verified_figures_could_save_a_winner_s_charge_and_a_loser_s_lead():
    offers = [offer("Far", 500, "Billet"), offer("Loser", 560, "Billet"), offer("Dear", 900, "Billet")]
    suppliers = [row(supplier=name, country="TR") for name in ("Far", "Loser", "Dear")]
    requests = outlook(plan(Offers=offers, Suppliers=suppliers), exactly).requests
    savings = {each.supplier: each.saving for each in requests}
    assert savings == pytest.approx({"Far": 9688.8, "Loser": 9688.8 - 6000, "Dear": 0})


@pytest.mark.parametrize(
    ("sheets", "why"),
    [
        ({"tonnes": 50, "settings": {"other imports": 0}}, "within the 50 t a year"),
        ({"Demand": [row(product="Billet", period="2025", demand=100)]}, "began in 2026"),
        ({"Suppliers": [row(supplier=name, country="NO") for name in ("Far", "Near")]}, "no covered goods"),
        ({"Products": [row(product="Billet", weight=1000)]}, "not known until"),
    ],
)
def test_a_charge_of_nothing_says_why(sheets, why):
    assert why in border_finding(plan(**sheets)).lead


def test_tonnes_that_are_also_taxed_are_named():
    offers = [offer("Far", 500, "Billet", upstream_emission=2), offer("Near", 999, "Billet")]
    taxed = plan({"regime": "tax", "cap covers": "all"}, Offers=offers)
    assert border_finding(taxed).remarks[0].startswith("The same goods also have 200 t of CO₂e under the tax")
    assert not border_finding(plan({"regime": "tax"}, Offers=offers)).remarks


def test_own_rows_move_the_bill_and_are_counted():
    own = [row(country="Turkey", cn_code="7207", route="C", default_emission=2)]
    found = border_finding(plan(Border_defaults=own, Border_years=[{"year": 2026, "mark-up": 0}]))
    assert found.tables[WORKING]["Certificates"][0] == pytest.approx(100 * (2 - 0.975 * 1.364))
    assert "2 rows of your own" in found.method[-1]
