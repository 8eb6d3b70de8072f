"""The sample workbooks. `python -m core.data.samples` writes the generated ones again."""

from dataclasses import dataclass
from pathlib import Path

_FOLDER = Path(__file__).parents[3] / "sample_data"


@dataclass(frozen=True)
class Sample:
    key: str
    title: str
    blurb: str

    @property
    def path(self) -> Path:
        return _FOLDER / f"{self.key}.xlsx"


SAMPLES = (
    Sample(
        "pump-maker",
        "Pump maker",
        "Half a year of castings, motors and metals for an invented maker of industrial pumps: "
        "seven suppliers, two currencies, packs, minimum orders, discounts, trucks and EU carbon allowances.",
    ),
    Sample(
        "paper-example",
        "The paper's example",
        "A random draw from Table 2 of Mirzaee, Samarghandi and Willoughby, in the paper's own model.",
    ),
    Sample(
        "tender",
        "Yearly tender",
        "Seven invented bids for the steel, aluminium, fasteners and packaging of two plants, with rebates, "
        "payment terms and the EU's border charge.",
    ),
)
"""The first is the default."""
