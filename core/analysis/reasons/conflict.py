"""Why there is no plan: a smallest set of limits that clash, and the least changes that give a plan."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...data.messages import Note
from ...data.text.periods import period_phrase
from ...data.text.words import listing
from ...plan.plan import Plan
from ...problem.problem import Problem
from .bisection import irreducible
from .feasibility import Feasibility
from .limits import Limit, limit_sentence, limits_of, parts_of
from .loosening import Change, least_change

DEFAULT_SECONDS = 60.0


@dataclass(frozen=True)
class Conflict:
    """Limits that are proven to leave no plan."""

    members: tuple[Limit, ...]
    is_minimal: bool
    """Whether a plan was found without each single member. Only a lack of time makes it False."""
    where: str = ""
    """For rules that cover many products or periods: some that are enough to cause it."""
    narrowed: tuple[str, ...] = ()
    """The members that were narrowed to those, in words, where the others had to stay as they are."""

    @property
    def heading(self) -> str:
        count = len(self.members)
        return "This rule cannot be kept" if count == 1 else f"These {count} rules cannot hold together"

    @property
    def remarks(self) -> list[str]:
        found = [f"It already fails for {self.where} alone."] if self.where else []
        if self.narrowed:
            found = [f"They still clash with {listing(self.narrowed)} applied to {self.where} only."]
        return found if self.is_minimal else [*found, "Time ran out, so some of these may play no part."]


@dataclass(frozen=True)
class Fix:
    """Changes with which a plan was found, with every other limit in force."""

    changes: tuple[Change, ...]

    @property
    def words(self) -> str:
        return listing(dict.fromkeys(change.words for change in self.changes), most=len(self.changes))


@dataclass(frozen=True, eq=False)
class Diagnosis:
    problem: Problem
    conflicts: tuple[Conflict, ...] = ()
    """More than one only where no single change gives a plan. Empty if none could be proven."""
    fixes: tuple[Fix, ...] = ()
    """Alternatives, the smallest first."""
    is_hurried: bool = False
    """Whether time ran out on any question."""

    @property
    def advice(self) -> str:
        if not self.conflicts:
            if self.is_hurried:
                return "Time ran out before the cause was found. Allow more time, or switch rules off."
            return "No rules are in conflict. Solve again with more time."
        if not self.fixes:
            return "Time ran out before a change could be checked. Loosen or switch off one of these."
        doubt = " Time ran out, so a smaller change may do." if self.is_hurried else ""
        return f"To get a plan, {', or '.join(fix.words for fix in self.fixes)}.{doubt}"

    @property
    def sentences(self) -> list[str]:
        found = []
        for position, conflict in enumerate(self.conflicts):
            members = (f"“{limit_sentence(self.problem, member)}”" for member in conflict.members)
            heading = f"Besides, {conflict.heading.lower()}" if position else conflict.heading
            found += [f"{heading}: {listing(members, most=len(conflict.members))}.", *conflict.remarks]
        return [*found, self.advice]


def diagnose(
    problem: Problem, *, is_proven: bool = False, time_limit: float = DEFAULT_SECONDS, solver: str = "auto"
) -> Diagnosis:
    """Every conflict is proven and every fix has been solved, however soon time runs out.

    `is_proven` says that a solve has already shown that there is no plan.
    """
    feasibility, limits = Feasibility(problem, time_limit, solver), limits_of(problem)
    if is_proven:
        feasibility.take_as_clashing(limits)
    if not feasibility.clashes(limits):
        return Diagnosis(problem, is_hurried=bool(feasibility.undecided))
    members = feasibility.clash_among(limits)
    if not members:
        return Diagnosis(problem)
    conflicts = [_conflict(feasibility, feasibility.smaller_clash(limits, members) or members)]
    fixes = [
        Fix((least_change(feasibility, member, _without(limits, member)),))
        for member in conflicts[0].members
        if feasibility.holds(_without(limits, member))
    ]
    if not fixes:
        conflicts, fixes = _fix_several(feasibility, limits, conflicts[0])
    is_hurried = bool(feasibility.undecided)
    return Diagnosis(
        problem,
        tuple(_located(feasibility, conflict) for conflict in conflicts),
        tuple(sorted(fixes, key=lambda fix: sum(change.size for change in fix.changes))),
        is_hurried,
    )


def with_diagnosis(plan: Plan, *, time_limit: float = DEFAULT_SECONDS, solver: str = "auto") -> Plan:
    """An infeasible plan with the conflict and its fix among its warnings; any other plan as it is."""
    if plan.status != "infeasible":
        return plan
    sentences = diagnose(plan.problem, is_proven=True, time_limit=time_limit, solver=solver).sentences
    count = sum(note.level == "warning" for note in plan.notes)
    added = (Note(sentence, "warning") for sentence in sentences)
    return replace(plan, notes=(*plan.notes[:count], *added, *plan.notes[count:]))


def _without(limits: Sequence[Limit], *dropped: Limit) -> list[Limit]:
    return [limit for limit in limits if limit not in dropped]


def _conflict(feasibility: Feasibility, members: Sequence[Limit]) -> Conflict:
    return Conflict(tuple(members), all(feasibility.holds(_without(members, each)) for each in members))


def _fix_several(
    feasibility: Feasibility, limits: Sequence[Limit], first: Conflict
) -> tuple[list[Conflict], list[Fix]]:
    """Sets aside the easiest member of each conflict in turn, then brings each back as tight as it can be."""
    conflicts, aside = [first], [_easiest(feasibility, first.members)]
    while feasibility.clashes(kept := _without(limits, *aside)):
        conflicts.append(_conflict(feasibility, feasibility.clash_among(kept)))
        aside.append(_easiest(feasibility, conflicts[-1].members))
    if not feasibility.holds(kept):
        return conflicts, []
    changes = []
    for limit in aside:
        if feasibility.holds([*kept, limit]):
            kept.append(limit)
        else:
            changes.append(least_change(feasibility, limit, kept))
            kept += changes[-1].new
    return conflicts, [Fix(tuple(changes))]


def _easiest(feasibility: Feasibility, members: Sequence[Limit]) -> Limit:
    if len(members) == 1:
        return members[0]
    return min(members, key=lambda each: least_change(feasibility, each, _without(members, each)).size)


def _located(feasibility: Feasibility, conflict: Conflict) -> Conflict:
    problem, members = feasibility.problem, conflict.members
    for key in ("product", "period"):
        if names := _enough(feasibility, members, key):
            where = listing(period_phrase(name) if key == "period" else name for name in names)
            split = [f"“{limit_sentence(problem, each)}”" for each in members if parts_of(problem, each, key)]
            return replace(conflict, where=where, narrowed=tuple(split) if len(split) < len(members) else ())
    return conflict


def _enough(feasibility: Feasibility, members: Sequence[Limit], key: str) -> list[str]:
    """Products or periods to which the members can be narrowed and still clash; empty if it takes all."""
    parts = {member: parts_of(feasibility.problem, member, key) for member in members}
    names = list(dict.fromkeys(name for each in parts.values() for name in each))
    whole = [member for member in members if not parts[member]]

    def clash_for(some: list[str]) -> bool:
        narrowed = (each[name] for each in parts.values() for name in some if name in each)
        return feasibility.clashes([*whole, *narrowed])

    undecided = feasibility.undecided
    enough = irreducible(names, clash_for) if len(names) > 1 else names
    return enough if len(enough) < len(names) and feasibility.undecided == undecided else []
