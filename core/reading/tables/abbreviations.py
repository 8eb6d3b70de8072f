"""Words as an export's headings and hurried typists cut them short: "Vndr", "Descr", "Rcvd"."""

from collections.abc import Iterable

_VOWELS = frozenset("aeiou")


def _is_within(short: str, word: str) -> bool:
    letters = iter(word)
    return all(letter in letters for letter in short)


def is_short_for(short: str, word: str) -> bool:
    """Its start, or its first letter and some of its consonants in turn."""
    if len(short) < 3 or len(short) >= len(word) or short[0] != word[0]:
        return False
    if word.startswith(short):
        # "Multi" and "Cate" are names sooner than they are cut short.
        return len(short) == 3 or short[-1] not in _VOWELS
    consonants = [letter for letter in word[1:] if letter not in _VOWELS]
    is_full_enough = len(short) > 3 or 2 * (len(short) - 1) >= len(consonants)
    return _VOWELS.isdisjoint(short[1:]) and _is_within(short, word) and is_full_enough


def long_form(short: str, words: Iterable[str]) -> str:
    """The first of the words that it is short for, or nothing."""
    return next((word for word in words if is_short_for(short, word)), "")
