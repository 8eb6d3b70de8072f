"""Long names made to fit, without cutting a word in two."""

from collections import defaultdict
from collections.abc import Sequence

_LOOSE_ENDS = " ,;:-/(["


def shortened(text: str, most: int) -> str:
    """Its first words. Only a word that fills half the room by itself is cut."""
    if len(text) <= most:
        return text
    words = text[: max(text.rfind(" ", 0, most), text.rfind("/", 0, most), 0)]
    kept = words if len(words) >= most // 2 else text[: most - 1]
    if kept.count("(") > kept.count(")") and kept.rindex("(") >= most // 3:
        kept = kept[: kept.rindex("(")]
    return f"{kept.rstrip(_LOOSE_ENDS)}…"


def told_apart(names: Sequence[str], most: int) -> list[str]:
    """Where several would look alike, each goes on at the first word in which they differ."""
    alike = defaultdict(list)
    for name in names:
        alike[shortened(name, most)].append(name)

    def short(name: str) -> str:
        others = [each for each in alike[shortened(name, most)] if each != name]
        if not others:
            return shortened(name, most)
        shared = name[: max(_length_shared(name, other) for other in others)]
        start = shared.rfind(" ") + 1 or len(shared)
        head = shortened(name, most // 2)
        return f"{head} {shortened(name[start:], most - len(head))}".rstrip()

    return list(map(short, names))


def _length_shared(one: str, other: str) -> int:
    differing = (place for place, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))
