"""Figures that the reader cannot vouch for are named, and each refusal shows a way on."""

import pytest

from tests.core.reading.sheets import (
    answered,
    best_scored,
    cost,
    read,
    refusal,
    text_file,
    values,
    warnings,
    xlsx,
)

NEED = xlsx("Product | Qty\nMop | 60", "need.xlsx")
OFFERS = xlsx("Supplier | Product | Price\nAcme | Mop | 5\nBirk | Mop | 5\nCole | Mop | 5", "offers.xlsx")
BARE = "{}Item | Qty | {} | Fach | Platz\nMop | 60 | {} | 3 | 5\nPail | 20 | 6 | 4 | 7"
QUOTE = "Supplier: Acme Ltd\n{}\nItem | Qty | Unit price\nMop | 60 | 2.5\nPail | 20 | 4\n{}"


@pytest.mark.parametrize(
    ("title", "name", "figure", "is_doubted"),
    [
        ("", "Gang", "4", True),
        ("", "Gang", "4.00", False),
        ("", "Gang", "$4", False),
        ("", "Acme Ltd", "4", False),
        ("Bids received\n", "Gang", "4", False),
    ],
)
def test_bidders_with_no_sign_of_money_are_doubted(title, name, figure, is_doubted):
    said = warnings(read(text_file(BARE.format(title, name, figure))))
    assert ("“Gang”, “Fach” and “Platz” are read as bidders" in said) == is_doubted
    assert ("nothing says that they are money" in said) == is_doubted


def test_round_prices_under_plain_names_get_no_warning():
    assert not warnings(read(text_file("Item,Qty,Okafor,Varga\nPipe,10,8,9\nTank,1,300,320")))


def test_naming_one_bidder_settles_that_doubt():
    upload = text_file(BARE.format("", "Gang", 4))
    assert '--column "Platz=ignore"' in warnings(read(upload))
    assert not warnings(answered(upload, headings={"Gang": "bidder"}))


MARKS = "Supplier | Class | Quality | Ethics\nAcme | 2 | 7 | 7\nBirk | 3 | 7 | 7\nCole | 1 | 7 | 7"


@pytest.mark.parametrize("directions", ["- | + | +", "min | max | max"])
def test_a_column_with_a_direction_is_a_criterion(directions):
    assert best_scored(read(NEED, OFFERS, xlsx(f"{MARKS}\nSense | {directions}"))) == ["Cole"]


def test_figures_left_out_of_a_scorecard_are_a_warning():
    assert '--column "Class=score"' in warnings(read(NEED, OFFERS, xlsx(MARKS)))
    assert best_scored(answered(NEED, OFFERS, xlsx(MARKS), headings={"Class": "score"})) == ["Birk"]
    assert not warnings(read(NEED, OFFERS, xlsx(MARKS.replace("Class", "Rank"))))


GRADES = "Supplier | Quality | Safety\nAcme | Avg | Bad\nBirk | {} | Excel.\nCole | Avg | Avg"


def test_grades_may_be_cut_short():
    assert best_scored(read(NEED, OFFERS, xlsx(GRADES.format("V.Good")))) == ["Birk"]


def test_unknown_grades_are_asked_about():
    files = NEED, OFFERS, xlsx(GRADES.format("Stellar"))
    assert '--answer "grade:Stellar=…"' in refusal(*files)
    assert best_scored(answered(*files, **{"grade:Stellar": "10", "grade:avg": "5"})) == ["Birk"]


@pytest.mark.parametrize(("answer", "total"), [("percentage", 2850), ("money", 2700), ("already", 3000)])
def test_a_bare_discount_above_one_is_asked_about(answer, total):
    offers = xlsx("Supplier | Product | Price | Discount\nAcme | Mop | 50 | 5")
    assert f'={answer}"' in refusal(NEED, offers)
    assert cost(answered(NEED, offers, discount=answer)) == total


def test_a_resellers_net_price_is_read_without_its_discount():
    headings = "Supplier | Product | List Price | Reseller Net Price | Reseller Net Discount"
    headings += " | Qty | Ext List Price | Reseller Ext Net Price"
    dataset = read(xlsx(f"{headings}\nAcme | Mop | 50 | 40 | 20 | 60 | 3000 | 2400"))
    assert (cost(dataset), warnings(dataset)) == (2400, "")


def test_a_bare_defect_rate_above_one_is_asked_about():
    offers = xlsx("Supplier | Product | Price | Defect rate\nAcme | Mop | 5 | 2.5")
    assert '=percent"' in refusal(NEED, offers)
    dataset = answered(NEED, offers, **{"defect rate unit": "percent"})
    assert values(dataset, "Offers", "defect rate") == {"Acme/Mop": 0.025}


def test_a_products_figure_that_differs_by_supplier_is_left_out_with_a_warning():
    dataset = read(NEED, OFFERS, xlsx("Supplier | Product | Return rate\nAcme | Mop | 2.5\nBirk | Mop | 3.1"))
    assert cost(dataset) == 300
    assert "“Return rate” are left out. It differs between suppliers" in warnings(dataset)


@pytest.mark.parametrize("heading", ["Delivery", "Lead time"])
def test_sold_out_in_place_of_a_delivery_time_is_no_offer(heading):
    rows = "Acme | Mop | 2 | Sold out\nBirk | Mop | 3 | 3 days"
    assert cost(read(NEED, xlsx(f"Supplier | Product | Price | {heading}\n{rows}"))) == 180


@pytest.mark.parametrize(
    ("text", "total"),
    [
        ("Fournisseur | Article | Qty | Prix | Transport unitaire\nAcme | Mop | 60 | 10 | 1", 660),
        ("Supplier | Product | Qty | Unit | Price\nAcme | Soap | 0.75 | cwt | 100", 75),
        ("Artikel | Menge | Acme | Birk\nMop | 60 | 10 | 10.2\nAnlieferung frei Baustelle | 1 | 70 | 6", 618),
    ],
)
def test_terms_in_other_words(text, total):
    assert cost(read(xlsx(text))) == total


def test_sparse_parts_of_a_quoted_price_are_no_bidders():
    lines = "\n".join(f"Part {name} | 1 | 10.5" for name in "ABCDEFGH")
    text = f"Supplier: Acme\nItem | Qty | Net price | Onsite | Remote\nCare | 1 | 16 | $7.5 | $8.5\n{lines}"
    dataset = read(xlsx(text))
    assert cost(dataset) == 100
    assert "“Onsite” and “Remote” are left out" in warnings(dataset)


@pytest.mark.parametrize(("again", "total"), [("1 | 40", 340), ("1 | 70", 370), ("2 | 70", 440)])
def test_each_line_of_a_quote_is_bought_where_a_product_recurs(again, total):
    assert cost(read(xlsx(QUOTE.format("", f"Support | 1 | 70\nSupport | {again}")))) == total
