"""All the rules of a lexer as one DFA. A property test holds it to PLY's `token()`."""

import threading

from ll1.core import scanner
from ll1.core.arrays import COMPILED
from ll1.core.codes import IGNORED
from ll1.lexing.automata.dfa import DFA, Alphabet
from ll1.lexing.automata.nfa import NFA
from ll1.lexing.rules import Pattern
from ll1.lexing.tokens import ILLEGAL, Kinds, Tokens

# A table for this many classes of characters does for most lexers.
LEAST_WIDTH = 32


class DFAScanner:
    """It raises `NotRegular` for rules that it cannot hold. Threads take turns, since a scan adds to the tables."""

    def __init__(self, literals: dict[str, str], patterns: list[Pattern]) -> None:
        self._nfa = nfa = NFA()
        for text in literals:
            nfa.add_literal(text)
        for regex, _ in patterns:
            nfa.add_pattern(regex)
        kinds = [*literals.values(), *(kind for _, kind in patterns)]
        codes = {kind: code for code, kind in enumerate(dict.fromkeys([ILLEGAL, *filter(None, kinds)]))}
        self._names = tuple(codes)
        self._findings = [codes[kind] if kind else IGNORED for kind in kinds]
        self._alphabet = Alphabet(nfa)
        self._dfa = DFA(nfa, self._alphabet, self._findings, LEAST_WIDTH)
        self._lock = threading.Lock()

    def scan(self, source: str, max_errors: int) -> Tokens:
        with self._lock:
            classes = scanner.classify(source, self._alphabet) if COMPILED else self._alphabet.classify(source)
            if source.endswith("\n"):
                classes[len(source)] = self._alphabet.last_line_feed
            if (count := len(self._alphabet.signatures)) > self._dfa.width:
                self._dfa = DFA(self._nfa, self._alphabet, self._findings, count + count // 2)
            codes, starts, ends, cut_short = scanner.scan(classes, self._dfa, self._names.index(ILLEGAL), max_errors)
        tokens = Tokens(source, Kinds(codes, self._names), starts, ends)
        tokens.cut_short = cut_short
        return tokens
