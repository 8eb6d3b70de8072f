"""From files on disk to one dataset."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from ..data.dataset import Dataset, Row
from ..data.messages import Fault, InputError, Place
from ..schema.sheets import SHEETS


def read_dataset(paths: Iterable[str | PathLike[str]]) -> Dataset:
    """Raises `InputError` with every reason why the files cannot be read."""
    dataset = Dataset()
    for path in map(Path, paths):
        try:
            book = CalamineWorkbook.from_path(path)
        except (CalamineError, OSError) as error:
            raise InputError([Fault(Place(path.name), "It cannot be opened.", "Save it again.")]) from error
        for name in book.sheet_names:
            if name not in SHEETS:
                continue
            header, *body = book.get_sheet_by_name(name).to_python(skip_empty_area=False) or [[]]
            keys = {key.name for key in SHEETS[name].keys if key.kind != "number"}
            rows = []
            for number, cells in enumerate(body, 2):
                values, places = {}, {}
                for at, (column, cell) in enumerate(zip(map(str, header), cells, strict=True), 1):
                    if cell != "":
                        text = str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)
                        values[column] = cell if isinstance(cell, float) and column not in keys else text
                        places[column] = Place(path.name, name, number, at)
                if values:
                    rows.append(Row(values, places))
            dataset = dataset.with_rows(name, rows)
    return dataset
