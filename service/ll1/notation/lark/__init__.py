"""Lark's grammars. Terminals become token rules, and what cannot be carried is warned of or refused."""

from ll1.notation.lark.detect import likeness_to_lark
from ll1.notation.lark.rules import read_lark

__all__ = ["likeness_to_lark", "read_lark"]
