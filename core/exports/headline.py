"""Moved."""

from ..findings.headline import key_figures, lead_sentence, proof_sentence

__all__ = ["key_figures", "lead_sentence", "proof_sentence"]
