"""The dashboard in Chromium: how soon a slider is answered, alone and with ten browsers at once.

Run it with `python -m tests.benchmarks.browser [slider | ten | studies]`.
"""

import argparse
import statistics
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle, islice

import psutil

from core.data.dataset import Row
from core.data.schema.settings import SETTING_DECLARATIONS
from core.data.text.numbers import money
from core.problem.validation.build import build_problem
from core.projects.case import default_data
from core.reports.charts.overview import award_chart
from core.reports.findings.settings import PRICES, price_label
from core.solver.two_step import solve
from pages.shell.panel.controls import slider_stops
from tests.browser.driving import chromium, go_to, move_slider, open_tab, serving, settle

# Each move is one step up or down, to settings that this browser has not seen.
MOVES = (("omega", 1), ("cap_change", -1), ("buy_price_change", 1), ("lambda_cost", 1))
# A page from which one click opens the study, and the study's address.
STUDIES = (
    ("overview", "trade-offs"),
    ("compare", "sensitivity"),
    ("compare", "stress"),
    ("carbon", "policy"),
)
PATIENCE_MS = 60_000
# Timed inside the page, from the key press to the frame with the right cost and the right chart.
_WATCH = """([wanted, patience]) => {
  const shown = () =>
    [".st-key-move tbody tr:first-child td:nth-of-type(2)", ".st-key-award[data-stale=false] .textpoint"]
      .flatMap(selector => [...document.querySelectorAll(selector)].map(e => e.textContent.trim()));
  window.answer = new Promise(resolve => {
    setTimeout(resolve, patience, null);
    addEventListener("keydown", ({timeStamp}) => {
      const observer = new MutationObserver(() => {
        if (shown().join("|") !== wanted.join("|")) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve((performance.now() - timeStamp) / 1000));
      });
      observer.observe(document.body, {subtree: true, childList: true, characterData: true});
    }, {once: true, capture: true});
  });
}"""


@dataclass(frozen=True)
class SliderDelay:
    seconds: tuple[float, ...]
    """For each right answer."""
    wrong: int

    def __str__(self):
        if not self.seconds:
            return f"Slider to redrawn chart: all {self.wrong} answers were wrong or missing."
        return (
            f"Slider to redrawn chart: median {statistics.median(self.seconds):.2f} s, "
            f"worst {max(self.seconds):.2f} s, in {len(self.seconds)} right answers; {self.wrong} wrong."
        )


@dataclass(frozen=True)
class TenBrowsers:
    browsers: int
    delay: SliderDelay
    megabytes: tuple[float, ...]
    """The server and its workers, after each round."""

    def __str__(self):
        quarters = sorted({0, *(max(0, len(self.megabytes) * part // 4 - 1) for part in (1, 2, 3, 4))})
        memory = ", ".join(f"{self.megabytes[each]:.0f} MB after round {each + 1}" for each in quarters)
        return f"{self.browsers} browsers at once. {self.delay}\nMemory: {memory}."


def slider_delay(moves=20):
    """On the Award page of the default sample."""
    return _measure([default_data().dataset], moves).delay


def ten_browsers(rounds=5, browsers=10):
    """Each has a demand of its own, so that another's answer cannot pass for the right one."""
    return _measure([_with_demand(1 - 0.02 * place) for place in range(browsers)], rounds)


def first_results():
    """For each study on the default sample: from the click to its first chart, and to its end."""
    lines = []
    with tempfile.TemporaryDirectory() as folder, serving(folder) as server, chromium() as browser:
        page = open_tab(browser, server)
        for before, address in STUDIES:
            go_to(page, before)
            link = page.locator(f"a[href*='{address}']:visible").last
            page.evaluate("document.querySelectorAll('.js-plotly-plot').forEach(e => e.dataset.old = 1)")
            started = time.monotonic()
            link.click()
            page.locator(".js-plotly-plot:not([data-old]) .main-svg").first.wait_for()
            first = time.monotonic() - started
            settle(page)
            lines.append(
                f"{address}: first chart in {first:.1f} s, all in {time.monotonic() - started - 0.4:.1f} s."
            )
    return "\n".join(lines)


def _measure(datasets, rounds):
    scripts = [list(islice(_moves(dataset), rounds)) for dataset in datasets]
    seconds, megabytes = [], []
    with tempfile.TemporaryDirectory() as folder, serving(folder) as server, chromium() as browser:
        pages = [open_tab(browser, server, dataset=dataset) for dataset in datasets]
        for moves in zip(*scripts, strict=False):
            for page, (_, _, wanted) in zip(pages, moves, strict=True):
                page.evaluate(_WATCH, [wanted, PATIENCE_MS])
            for page, (label, step, _) in zip(pages, moves, strict=True):
                move_slider(page, label, step, wait=False)
            seconds += [page.evaluate("window.answer") for page in pages]
            if len(pages) == 1:
                settle(pages[0])
            else:
                # Nobody waits for the other two plans before the next move.
                pages[-1].wait_for_timeout(400)
            megabytes.append(_megabytes(server.pid))
            if None in seconds:
                break
    right = tuple(each for each in seconds if each is not None)
    return TenBrowsers(len(pages), SliderDelay(right, len(seconds) - len(right)), tuple(megabytes))


def _moves(dataset):
    """A slider, a step and the cost and the chart by a direct solve. Every move changes them."""
    problem = build_problem(dataset)
    shown = _figures(problem)
    for key, step in islice(cycle(MOVES), 400):
        setting, value = SETTING_DECLARATIONS[key], getattr(problem.settings, key)
        stops = slider_stops(setting.slider, value)
        if 0 <= (place := stops.index(value) + step) < len(stops):
            moved = problem.with_settings(dict.fromkeys(PRICES if key in PRICES else [key], stops[place]))
            if (wanted := _figures(moved)) != shown:
                problem, shown = moved, wanted
                yield price_label(problem) if key in PRICES else setting.label, step, wanted


def _figures(problem):
    outcome = solve(problem).outcome
    bars = [text.strip() for text in award_chart(problem, outcome).data[1].text]
    return [money(outcome.summary.expected_cost, problem.settings.currency), *bars]


def _with_demand(factor):
    dataset = default_data().dataset
    rows = [Row({**row.values, "demand": row.values["demand"] * factor}) for row in dataset.rows("Demand")]
    return dataset.with_rows("Demand", rows)


def _megabytes(pid):
    """Shared pages count once where the system can tell."""
    server, total = psutil.Process(pid), 0
    for process in (server, *server.children(recursive=True)):
        with suppress(psutil.Error):
            memory = process.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total / 2**20


if __name__ == "__main__":
    measures = {"slider": slider_delay, "ten": ten_browsers, "studies": first_results}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", choices=measures)
    only = parser.parse_args().only
    for name in [only] if only else measures:
        print(measures[name](), flush=True)
