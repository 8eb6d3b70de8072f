"""Lines: each item at each site that needs it. Past this point, a `product` is a line."""

from collections import Counter
from dataclasses import replace

from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ...data.text.words import listing
from .axes import Axis, given, resolve_names
from .records import Findings, Record

# Their quantities belong to one line. In the other sheets, a blank site is every site.
_QUANTITY_SHEETS = ("Demand", "Open orders", "Current plan", "Delivered")


class Lines:
    def __init__(self, records: dict[str, list[Record]]) -> None:
        demand = records["Demand"]
        self.items = Axis("product", "Demand", given(demand, "product"))
        self.sites = Axis("site", "Demand", given(demand, "site"))
        self.of_item: list[dict[int | None, int]] = [{} for _ in self.items.names]
        """For each item, its lines by site."""
        for name, site in dict.fromkeys((each.values["product"], each.values.get("site")) for each in demand):
            self.of_item[self.items.find(name) or 0][self.sites.find(site) if site else None] = 0
        pairs = [(item, site) for item, sites in enumerate(self.of_item) for site in sites]
        for line, (item, site) in enumerate(pairs):
            self.of_item[item][site] = line
        self.item = tuple(self.items.names[item] for item, _ in pairs)
        self.site = tuple("" if site is None else self.sites.names[site] for _, site in pairs)
        self.names = self._shown(records["Products"])

    def _shown(self, products: list[Record]) -> tuple[str, ...]:
        described = {
            fold(each.values["product"]): each.values["description"]
            for each in reversed(products)
            if "description" in each.values
        }
        has_sites = len(set(self.site)) > 1
        names, seen = [], Counter[str]()
        for item, site in zip(self.item, self.site, strict=True):
            description = described.get(fold(item), "") if described else ""
            name = (
                description if f"{description} ".startswith(f"{item} ") else f"{item} {description}".strip()
            )
            name += f" at {site}" if site and has_sites else ""
            seen[name] += 1
            names.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
        return tuple(names)

    def resolve(self, sheet: str, records: list[Record], findings: Findings) -> list[Record]:
        """A record for each line that a row covers. A rule keeps its item, since it covers all sites."""
        # A criterion of Scores may be called “site”.
        has_site = "site" in SHEETS[sheet].columns
        records = resolve_names(records, (self.items, self.sites)[: 1 + has_site], findings)
        if sheet == "Rules" or not self.sites.names:
            return records
        expanded = []
        for record in records:
            if "product" not in record.values:
                expanded.append(record)
                continue
            for line in self._covered(
                sheet, record, record.values.get("site") if has_site else None, findings
            ):
                expanded.append(replace(record, values=record.values | {"product": line}))
        return expanded

    def _covered(self, sheet: str, record: Record, site: int | None, findings: Findings) -> list[int]:
        item = record.values["product"]
        lines, name = self.of_item[item], self.items.names[item]
        if site is None and (sheet not in _QUANTITY_SHEETS or len(lines) == 1):
            return list(lines.values())
        if site in lines:
            return [lines[site]]
        if site is None:
            sites = listing(self.site[line] for line in lines.values())
            findings.fault(record, "site", f"{name} is needed at {sites}.", "Say which site this row is for.")
        elif sheet in _QUANTITY_SHEETS:
            problem = f"Demand has no {name} at {self.sites.names[site]}."
            findings.fault(record, "site", problem, "Correct the site, or add a row to Demand.")
        return []
