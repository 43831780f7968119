"""From text to a `Grammar`, and back."""

from ll1.notation.encoding import decode
from ll1.notation.productions import from_productions
from ll1.notation.reader import read_grammar
from ll1.notation.writer import write_grammar

__all__ = ["decode", "from_productions", "read_grammar", "write_grammar"]
