"""Times the documents of a tender of 2,000 lines and 20 bidders: `python -m tests.benchmarks.documents`."""

import io
import random
import time
import zipfile

from core.data.dataset import Dataset
from core.problem.validation.build import build_problem
from core.reading.cells.opening import Upload
from core.reading.forms.need import Need
from core.reading.pipeline import read_files
from core.reports.documents.decision import Decision, Sender
from core.reports.documents.letters import letters
from core.reports.documents.recommendation import recommendation
from core.reports.exports.report import html_report
from core.reports.exports.to_send import letters_zip, orders_zip
from core.reports.forms.bid import Request, bid_form
from core.reports.forms.rounds import bid_forms
from core.solver.two_step import solve

ITEMS, SITES = [f"{number:06}" for number in range(1000)], ("North", "South")
BIDDERS = [f"Bidder {number}" for number in range(20)]


def tender():
    draw = random.Random(1).uniform
    return Dataset.of(
        {
            "Demand": [
                {"product": item, "site": site, "period": "2027", "demand": round(draw(50, 5000))}
                for item in ITEMS
                for site in SITES
            ],
            "Products": [{"product": item, "description": f"Part {item}", "unit": "pc"} for item in ITEMS],
            "Offers": [
                {"supplier": name, "product": item, "price": round(draw(10, 20), 2)}
                for item in ITEMS
                for name in BIDDERS
            ],
            "Settings": [{"setting": "currency", "value": "EUR"}],
        }
    )


def timed(label, task):
    start = time.process_time()
    result = task()
    print(f"{time.process_time() - start:6.1f} s  {label}", flush=True)
    return result


def main():
    dataset, request = tender(), Request(round=2)
    decision = Decision(solve(build_problem(dataset)), dataset)
    timed("one form, to preview", lambda: bid_form(Need(dataset), BIDDERS[0], request))
    archive = zipfile.ZipFile(
        io.BytesIO(timed("all forms", lambda: bid_forms(dataset, BIDDERS, request, {})))
    )
    uploads = [Upload(name, archive.read(name)) for name in archive.namelist()]
    back = timed("reading them back", lambda: read_files(uploads, base=dataset).settled())
    assert back.rows("Offers") == dataset.rows("Offers")
    timed("the recommendation", lambda: recommendation(decision))
    timed("with its annex", lambda: html_report(decision))
    timed("the letters, to preview", lambda: letters(decision, Sender()))
    timed("all letters", lambda: letters_zip(decision, Sender()))
    timed("all orders", lambda: orders_zip(decision, Sender()))


if __name__ == "__main__":
    main()
