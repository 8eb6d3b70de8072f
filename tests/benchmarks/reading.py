"""Reading a long price list and wide comparisons: `python -m tests.benchmarks.reading`."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
PRODUCTS, OFFERS_EACH = 5_000, 10
COLUMNS = {
    "3 columns": ("Supplier", "Item", "Unit price"),
    "6 columns": ("Supplier", "Item", "Description", "Unit price", "Currency", "MOQ"),
}
TIMED = """
import sys, time
import core.reading.combining
from core.reading.files import read_dataset
start = time.process_time()
dataset = read_dataset(sys.argv[1:])
print(time.process_time() - start, sum("price" in row.values for row in dataset.rows("Offers")))
"""


def write_files(folder, columns):
    chance = random.Random(1)
    needs, offers = ["Item,Quantity"], [",".join(columns)]
    for product in range(PRODUCTS):
        needs.append(f"P-{product:05},{chance.randint(1, 900)}")
        usual = chance.uniform(1, 900)
        for supplier in chance.sample(range(200), OFFERS_EACH):
            cells = {
                "Supplier": f"Supplier {supplier:03}",
                "Item": f"P-{product:05}",
                "Description": f"Bracket type {product}",
                "Unit price": f"{usual * chance.uniform(0.8, 1.3):.2f}",
                "Currency": "EUR",
                "MOQ": str(chance.choice([1, 10, 50])),
            }
            offers.append(",".join(cells[name] for name in columns))
    paths = folder / "needs.csv", folder / "prices.csv"
    for path, lines in zip(paths, (needs, offers), strict=True):
        path.write_text("\n".join(lines), encoding="utf-8")
    return paths


def write_comparison(folder, bidders):
    chance = random.Random(1)
    names = ["Zo" + "".join(chance.choices("bdklmnaeiou", k=8)) for _ in range(bidders)]
    rows = [["Item", "Qty", *names]]
    rows += [[f"Part {n}", str(n + 2), *(f"{chance.uniform(10, 14):.2f}" for _ in names)] for n in range(5)]
    (path := folder / "bids.csv").write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    return [path]


def timed(paths, prices):
    """In processor seconds."""
    done = subprocess.run(
        [sys.executable, "-c", TIMED, *paths], cwd=ROOT, capture_output=True, text=True, check=True
    )
    seconds, read = map(float, done.stdout.split())
    assert read == prices, f"{read} of {prices} prices were read."
    return seconds


def main():
    print("Reading, in processor seconds")
    with tempfile.TemporaryDirectory() as scratch:
        for name, columns in COLUMNS.items():
            seconds = timed(write_files(Path(scratch), columns), PRODUCTS * OFFERS_EACH)
            print(f"  A price list of {PRODUCTS * OFFERS_EACH:,} rows and {name}: {seconds:.1f}", flush=True)
        for bidders in (200, 800):
            seconds = timed(write_comparison(Path(scratch), bidders), 5 * bidders)
            print(f"  A comparison of {bidders} bidders: {seconds:.1f}", flush=True)


if __name__ == "__main__":
    main()
