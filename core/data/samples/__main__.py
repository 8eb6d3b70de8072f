"""Writes the generated workbooks in sample_data/. The tender is kept by hand."""

from ..dataset import Dataset
from ..workbook.writer import write_workbook
from .catalog import SAMPLES
from .paper import paper_draw
from .pump_maker import pump_maker

# In about half of all draws the cost ideal is negative, which distorts the distances. Not in this one.
PAPER_SEED = 5


def sample_datasets() -> dict[str, Dataset]:
    return {"pump-maker": pump_maker(), "paper-example": paper_draw(PAPER_SEED)}


if __name__ == "__main__":
    datasets = sample_datasets()
    for sample in (each for each in SAMPLES if each.key in datasets):
        write_workbook(datasets[sample.key], sample.path)
