"""The file and cell that each price came from."""

from collections import defaultdict

from ...data.dataset import Dataset
from ...data.messages import Place
from ...data.names import fold
from ...data.text.words import counted
from ...problem.problem import Problem


class PriceSources:
    def __init__(self, dataset: Dataset, problem: Problem) -> None:
        self._dataset, self._problem = dataset, problem
        self._rows: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
        for index, row in enumerate(dataset.rows("Offers")):
            if "price" in row.values:
                names = (fold(str(row.values.get(key, ""))) for key in ("supplier", "product", "site"))
                self._rows[tuple(names)].append(index)

    def places(self, offer: int) -> list[Place]:
        """Several where the price differs by period or scenario."""
        problem = self._problem
        line, supplier = problem.offers.product[offer], problem.offers.supplier[offer]
        pair = fold(problem.suppliers.names[supplier]), fold(problem.products.item[line])
        rows = self._rows.get((*pair, fold(problem.products.site[line]))) or self._rows.get((*pair, ""), [])
        return [self._dataset.place("Offers", index, "price") for index in rows]

    def words(self, offer: int) -> str:
        first, *others = self.places(offer) or [Place(sheet="Offers")]
        where = str(first) if first.file else f"the Data page, {first}"
        return f"{where}, and {counted(len(others), 'more price')}" if others else where
