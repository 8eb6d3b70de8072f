"""One name for each supplier and product across files. A near match is asked about, never assumed."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain

from ...data.dataset import Value
from ...data.names import Lookalikes, core_words, fold
from ..extracting.entry import Entry
from ..inquiry import Inquiry

Spellings = defaultdict[Value, list[Entry]]
Aliases = dict[str, list[str]]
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
        others = {name: list(map(fold, entry.aliases(self.key))) for name, entry in firsts.items()}
        uses = Counter(chain(*others.values()))
        aliases = {name: [each for each in own if uses[each] == 1] for name, own in others.items()}
        chosen = self._chosen(firsts, aliases, in_file)
        for name, spelling in chosen.items():
            for each in (name, *aliases[name]):
                self.names.setdefault(each, spelling)
        self.at_home.update(chosen.values() if at_home else ())
        for written, entries in spellings.items():
            for entry in entries if (spelling := chosen[fold(str(written))]) != written else ():
                entry.values[self.key] = spelling

    def _chosen(self, firsts: dict[str, Entry], aliases: Aliases, in_file: set[str]) -> dict[str, str]:
        """By the name itself, by another name of the same row, or by the user's word on a near one."""
        chosen = {name: self.names[name] for name in firsts if name in self.names}
        taken = set(chosen.values())
        for name in (each for each in firsts if each not in chosen):
            if found := next((a for a in map(self.names.get, aliases[name]) if a and a not in taken), None):
                chosen[name] = found
                taken.add(found)
        if unknown := [name for name in firsts if name not in chosen]:
            lookalikes = Lookalikes(sorted(a for a in self.at_home - taken if fold(a) not in in_file))
            twins = {core_words(each): each for each in sorted(taken)}
            chosen |= {name: self._settle(firsts[name], lookalikes, twins) for name in unknown}
        return chosen

    def _settle(self, entry: Entry, lookalikes: Lookalikes, twins: dict[tuple[str, ...], str]) -> str:
        name = entry.name(self.key)
        # Within one list, only "Acme Inc" beside "Acme, Inc." is suspect.
        words = core_words(name) if self.key == "supplier" else ()
        twin = twins.setdefault(words, name) if words else name
        if (near := twin if twin != name else lookalikes.find(name)) is None:
            return name
        key, text = f"same {self.key}:{name}/{near}", f"Is the {self.key} “{name}” the same as “{near}”?"
        remedy = "Spell them alike if so, and more distinctly if not."
        answer = self.inquiry.ask(key, entry.places[self.key], text, remedy, SAME, DIFFERENT)
        return near if answer == SAME else name
