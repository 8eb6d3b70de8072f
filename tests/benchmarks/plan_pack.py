"""Times the plan pack for 50,000 offers: `python tests/benchmarks/plan_pack.py [OTHER_CHECKOUT …]`.

Each checkout is timed in a process of its own, in processor seconds, on the same seeded tender.
"""

import random
import subprocess
import sys
import time
from pathlib import Path

PRODUCTS, SUPPLIERS = 1000, 50


def measure():
    from core.data.dataset import Dataset
    from core.problem.validation.build import build_problem
    from core.reports.exports.pack import plan_pack
    from core.solver.two_step import solve

    draw = random.Random(1).uniform
    products = [f"Product {number}" for number in range(PRODUCTS)]
    offers = [
        {
            "supplier": f"Supplier {number}",
            "product": name,
            "price": round(draw(10, 20), 2),
            "emission": round(draw(0.01, 0.02), 4),
        }
        for name in products
        for number in range(SUPPLIERS)
    ]
    demand = [{"product": name, "period": "1", "demand": round(draw(50, 500))} for name in products]
    dataset = Dataset.of({"Demand": demand, "Offers": offers})
    plan = solve(build_problem(dataset))
    start = time.process_time()
    size = len(plan_pack(plan, dataset))
    print(f"{time.process_time() - start:6.1f} s {size / 1e6:5.1f} MB  {Path.cwd()}")


if __name__ == "__main__":
    if sys.argv[1:] == ["--here"]:
        sys.path.insert(0, str(Path.cwd()))
        measure()
    else:
        for checkout in (Path(__file__).parents[2], *sys.argv[1:]):
            subprocess.run(
                [sys.executable, str(Path(__file__).resolve()), "--here"], cwd=checkout, check=True
            )
