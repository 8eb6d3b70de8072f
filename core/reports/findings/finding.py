"""One answer, as a page shows it and as it stands in the report and the plan pack. All text is plain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame
    from plotly.graph_objects import Figure


@dataclass(frozen=True, eq=False)
class Chart:
    title: str
    figure: "Figure"
    about: str = ""
    group: str = ""
    """Tells a page which charts belong together."""


@dataclass(frozen=True, eq=False)
class Finding:
    title: str
    lead: str = ""
    """The answer, in a sentence or two."""
    remarks: Sequence[str] = ()
    charts: Sequence[Chart] = ()
    """The plan pack leaves them out."""
    tables: Mapping[str, "DataFrame"] = field(default_factory=dict)
    method: Sequence[str] = ()
    """How it is worked out."""

    @property
    def paragraphs(self) -> list[str]:
        return [text for text in (self.lead, *self.remarks, *self.method) if text]

    def charts_in(self, group: str) -> list[Chart]:
        return [chart for chart in self.charts if chart.group == group]


def grouped(**groups: "Sequence[Chart]") -> list[Chart]:
    return [Chart(each.title, each.figure, each.about, name) for name in groups for each in groups[name]]
