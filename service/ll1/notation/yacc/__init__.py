"""Bison files and PLY docstrings. All text is read as a symbol, is plainly code or a comment, or is warned of."""

from ll1.notation.yacc.detect import is_yacc
from ll1.notation.yacc.rules import read_yacc

__all__ = ["is_yacc", "read_yacc"]
