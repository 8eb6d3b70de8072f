"""One name for each supplier and product across files. A near match is asked about, never assumed."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ...data.dataset import Value
from ...data.names import Lookalikes, core_words, fold
from ..extracting.entry import Entry
from ..inquiry import Inquiry

Spellings = defaultdict[Value, list[Entry]]
SAME, DIFFERENT = "The same", "Different"


def unify_names(key: str, home: str, settled: Iterable[str], entries: list[Entry], inquiry: Inquiry) -> None:
    """`settled` names keep their spelling, and those in the `home` sheet come next."""
    register = _Register(key, settled, inquiry)
    tables: defaultdict[tuple[bool, str], Spellings] = defaultdict(lambda: defaultdict(list))
    for entry in entries:
        if key in entry.values:
            tables[entry.sheet != home, entry.table][entry.values[key]].append(entry)
    firsts = {table: next(iter(spellings.values()))[0] for table, spellings in tables.items()}
    in_file: defaultdict[str, set[str]] = defaultdict(set)
    for table, spellings in tables.items():
        in_file[firsts[table].place.file].update(fold(str(name)) for name in spellings)
    # A table that gives both code and description links the tables that give only one.
    for table in sorted(tables, key=lambda each: (each[0], each[0] and not firsts[each].aliases(key))):
        register.name_all(tables[table], in_file[firsts[table].place.file], at_home=not table[0])


class _Register:
    def __init__(self, key: str, settled: Iterable[str], inquiry: Inquiry) -> None:
        self.key, self.inquiry = key, inquiry
        self.names = {fold(name): name for name in reversed(list(settled))}
        self.at_home = set(self.names.values())

    def name_all(self, spellings: Spellings, in_file: set[str], *, at_home: bool) -> None:
        firsts: dict[str, Entry] = {}
        for written, entries in spellings.items():
            firsts.setdefault(fold(str(written)), entries[0])
        uses = Counter(fold(alias) for entry in firsts.values() for alias in entry.aliases(self.key))
        aliases = {
            name: [each for each in entry.aliases(self.key) if uses[fold(each)] == 1]
            for name, entry in firsts.items()
        }
        chosen = {name: self.names[name] for name in firsts if name in self.names}
        taken = set(chosen.values())
        for name in (each for each in firsts if each not in chosen):
            linked = (self.names[fold(each)] for each in aliases[name] if fold(each) in self.names)
            if found := next((each for each in linked if each not in taken), None):
                chosen[name] = found
                taken.add(found)
        if unknown := [name for name in firsts if name not in chosen]:
            lookalikes = Lookalikes(
                sorted(each for each in self.at_home - taken if fold(each) not in in_file)
            )
            twins = {core_words(each): each for each in sorted(taken)}
            for name in unknown:
                chosen[name] = self._settle(firsts[name], lookalikes, twins)
        for name, spelling in chosen.items():
            for each in (name, *map(fold, aliases[name])):
                self.names.setdefault(each, spelling)
        self.at_home.update(chosen.values() if at_home else ())
        for written, entries in spellings.items():
            spelling = chosen[fold(str(written))]
            for entry in entries if spelling != written else ():
                entry.values[self.key] = spelling

    def _settle(self, entry: Entry, lookalikes: Lookalikes, twins: dict[tuple[str, ...], str]) -> str:
        name = entry.name(self.key)
        # Within one list, only "Acme Inc" beside "Acme, Inc." is suspect.
        twin = (
            twins.setdefault(core_words(name), name) if self.key == "supplier" and core_words(name) else name
        )
        near = twin if twin != name else lookalikes.find(name)
        if near is None:
            return name
        answer = self.inquiry.ask(
            f"same {self.key}:{name}/{near}",
            entry.places[self.key],
            f"Is the {self.key} “{name}” the same as “{near}”?",
            "Spell them alike if so, and more distinctly if not.",
            SAME,
            DIFFERENT,
        )
        return near if answer == SAME else name
