"""What to say of a name that is not known."""

from ..data.names import near_match


def unknown_name(name: str, known: list[str], otherwise: str) -> str:
    """The remedy for a name that is not known, with the near match if there is one."""
    match = near_match(name, known)
    return (
        f"Did you mean “{match}”? If not, {otherwise}."
        if match
        else f"{otherwise[0].upper()}{otherwise[1:]}."
    )
