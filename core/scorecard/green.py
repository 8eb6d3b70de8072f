from ..proposals.green import is_green, with_green_proposed

__all__ = ["is_green", "with_green_proposed"]
