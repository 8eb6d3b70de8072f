"""Reading a long price list, side by side with the first release: `python -m tests.benchmarks.reading`."""

import io
import random
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

RELEASE = "658b72a"
ROOT = Path(__file__).parents[2]
PRODUCTS, OFFERS_EACH = 5_000, 10
COLUMNS = {
    "3 columns": ("Supplier", "Item", "Unit price"),
    "6 columns": ("Supplier", "Item", "Description", "Unit price", "Currency", "MOQ"),
}
TIMED = """
import sys, time
import core.reading.buyers_files
from core.reading.files import read_dataset
start = time.process_time()
dataset = read_dataset(sys.argv[1:])
print(time.process_time() - start, sum(row.values["price"] for row in dataset.rows("Offers")))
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


def released_code(folder):
    """None where the repository's history is not at hand."""
    archive = subprocess.run(["git", "archive", RELEASE, "core"], cwd=ROOT, capture_output=True, check=False)
    if archive.returncode:
        return None
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def timed(code, paths):
    """Processor seconds, and the sum of the prices that were read."""
    done = subprocess.run(
        [sys.executable, "-c", TIMED, *paths], cwd=code, capture_output=True, text=True, check=True
    )
    return [float(figure) for figure in done.stdout.split()]


def main():
    print(
        f"Reading a CSV price list of {PRODUCTS * OFFERS_EACH:,} rows with its demand, in processor seconds"
    )
    with tempfile.TemporaryDirectory() as scratch:
        release = released_code(Path(scratch) / "release")
        for name, columns in COLUMNS.items():
            paths = write_files(Path(scratch), columns)
            seconds, prices = min(timed(ROOT, paths) for _ in range(2))
            line = f"  {name}: {seconds:.1f}"
            if release:
                before, same_prices = timed(release, paths)
                assert abs(prices - same_prices) < 0.01, "The two read different prices."
                line += f", against {before:.1f} at {RELEASE}: {before / seconds:.1f} times as fast"
            print(line, flush=True)


if __name__ == "__main__":
    main()
