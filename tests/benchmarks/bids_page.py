"""Times the Bids page for a large tender, in Chromium: `python -m tests.benchmarks.bids_page`."""

import random
import tempfile
import time

from core.data.dataset import Dataset
from tests.browser import driving

ITEMS, SITES, BIDDERS, LOTS = 2000, ("Kassel", "Brno"), 20, 10


def large_tender(items=ITEMS, seed=1):
    """Everybody bids for everything. Half of the bids have freight added, and half a rebate."""
    draw = random.Random(seed).uniform
    worth = {f"{100000 + number}": draw(1, 100) for number in range(items)}
    names = [f"Bidder {number}" for number in range(BIDDERS)]
    lines = [{"product": item, "site": site, "period": "2027"} for item in worth for site in SITES]
    needs = [round(draw(50, 500)) for _ in lines]
    return Dataset.of(
        {
            "Demand": [line | {"demand": need} for line, need in zip(lines, needs, strict=True)],
            "Current plan": [
                line | {"supplier": names[0], "quantity": need, "price": round(worth[line["product"]], 2)}
                for line, need in zip(lines, needs, strict=True)
            ],
            "Offers": [
                {"supplier": name, "product": item, "price": round(price * draw(0.85, 1.2), 2)}
                | ({"own freight": round(0.02 * price, 3)} if place % 2 else {})
                for place, name in enumerate(names)
                for item, price in worth.items()
            ],
            "Products": [{"product": item, "lot": f"Lot {place % LOTS}"} for place, item in enumerate(worth)],
            "Suppliers": [
                {"supplier": name, "incoterm": "FCA" if place % 2 else "DAP"}
                for place, name in enumerate(names)
            ],
            "Rebates": [{"supplier": name, "from spend": 3e6, "rebate": 0.02} for name in names[::2]],
        }
    )


def seconds_to_open(page, text):
    """From asking for the page until its sentence and its grid are drawn."""
    start = time.perf_counter()
    page.locator("a[href*='/bids']:visible").first.click()
    driving.sees(page, text)
    page.get_by_test_id("stDataFrame").first.locator("canvas").first.wait_for()
    return time.perf_counter() - start


def main():
    for items in (ITEMS // 2, ITEMS):
        measure(items)


def measure(items):
    with (
        tempfile.TemporaryDirectory() as folder,
        driving.serving(folder) as server,
        driving.chromium() as browser,
    ):
        page = driving.open_tab(browser, server, "data", large_tender(items))
        print(f"{items:,} items at {len(SITES)} sites from {BIDDERS} bidders")
        print(f"{seconds_to_open(page, 'bidders priced'):5.2f} s while the award is being solved")
        driving.sees(page, "gets an order on")
        driving.go_to(page, "data")
        page.wait_for_timeout(1000)
        print(f"{seconds_to_open(page, 'gets an order on'):5.2f} s with the winners")


if __name__ == "__main__":
    main()
