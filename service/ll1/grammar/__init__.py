"""The grammar model, a reader for each notation, and the writer."""

from ll1.grammar.encoding import decode
from ll1.grammar.model import EPSILON, Grammar, Production
from ll1.grammar.reader import from_productions, read_grammar
from ll1.grammar.writer import write_grammar

__all__ = ["EPSILON", "Grammar", "Production", "decode", "from_productions", "read_grammar", "write_grammar"]
