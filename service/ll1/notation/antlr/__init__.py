"""ANTLR 4 grammars: combined, or several in one text. Host code is skipped, and what cannot be carried is warned of."""

from ll1.notation.antlr.detect import has_antlr_header, likeness_to_antlr
from ll1.notation.antlr.rules import read_antlr

__all__ = ["has_antlr_header", "likeness_to_antlr", "read_antlr"]
