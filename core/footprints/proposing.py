from ..proposals.materials import propose

__all__ = ["propose"]
