"""LL(1) grammars: their artefacts, their conversion, and parsing with them.

>>> grammar = read_grammar("E -> E - nb {: $1 - int($3) :} | nb {: int($1) :}")
>>> analyse(grammar).is_ll1
False
>>> Parser(grammar).parse("10 - 3 - 2").value
5
"""

from ll1.analysis import Analysis, analyse
from ll1.analysis.lr.automaton import Automaton, automaton
from ll1.conversion import transform
from ll1.documents import export
from ll1.errors import (
    ActionError,
    GrammarError,
    LexerError,
    LimitError,
    LL1Error,
    NotLL1Error,
    NotLRError,
    RequestError,
)
from ll1.generation import generate
from ll1.grammar.model import Grammar, Production, TokenRule
from ll1.importing import import_language
from ll1.lexing import tokenize
from ll1.lexing.registry import Registry
from ll1.limits import Limits
from ll1.notation import from_productions, read_grammar, write_grammar
from ll1.parsing import Parser, ParseResult
from ll1.trees.nodes import Node

__all__ = [
    "ActionError",
    "Analysis",
    "Automaton",
    "Grammar",
    "GrammarError",
    "LL1Error",
    "LexerError",
    "LimitError",
    "Limits",
    "Node",
    "NotLL1Error",
    "NotLRError",
    "ParseResult",
    "Parser",
    "Production",
    "Registry",
    "RequestError",
    "TokenRule",
    "analyse",
    "automaton",
    "export",
    "from_productions",
    "generate",
    "import_language",
    "read_grammar",
    "tokenize",
    "transform",
    "write_grammar",
]
