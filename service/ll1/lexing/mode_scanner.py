"""Token rules with modes: a PLY lexer for each mode, and a stack of those that are to be taken up again."""

from collections import defaultdict
from itertools import zip_longest

from ll1.grammar.model import FIRST_MODE, TokenRule
from ll1.lexing.ply_scanner import PlyScanner
from ll1.lexing.rules import LexicalRules, Pattern
from ll1.lexing.tokens import ILLEGAL, Tokens


class ModeScanner:
    """Literals and default rules belong to the first mode, and `everywhere` to all."""

    def __init__(self, rules: LexicalRules, everywhere: list[Pattern]) -> None:
        # PLY's tokens have a key of this table as their type.
        self._findings: dict[str, tuple[str | None, tuple[tuple[str, str], ...]]] = {ILLEGAL: (ILLEGAL, ())}
        patterns: dict[str, list[Pattern]] = defaultdict(list, {FIRST_MODE: []})
        for (regex, kind), rule in zip_longest(rules.patterns, rules.origins):
            patterns[rule.mode if rule else FIRST_MODE].append(Pattern(regex, self._key(kind, rule)))
        literals = {text: self._key(kind, None) for text, kind in rules.literals.items()}
        entered = [mode for rule in rules.origins for _, mode in rule.then if mode]
        self._scanners = {
            mode: PlyScanner(literals if mode == FIRST_MODE else {}, [*patterns[mode], *everywhere])
            for mode in {*patterns, *entered}
        }

    def _key(self, kind: str | None, rule: TokenRule | None) -> str:
        self._findings[key := str(len(self._findings))] = (kind, rule.then if rule else ())
        return key

    def scan(self, source: str, max_errors: int) -> Tokens:
        lexers = {mode: scanner.lexer_on(source) for mode, scanner in self._scanners.items()}
        kinds, starts, ends = [], [], []
        modes, end, begun = [FIRST_MODE], 0, None
        while max_errors >= 0:
            lexer = lexers[modes[-1]]
            lexer.lexpos = end
            if not (token := lexer.token()):
                break
            (kind, commands), end = self._findings[token.type], lexer.lexpos
            start, begun = token.lexpos if begun is None else begun, None
            for command, mode in commands:
                if command == "more":
                    kind, begun = None, start
                elif not _switch(modes, command, mode):
                    kind, begun = ILLEGAL, None
            if kind is not None:
                kinds.append(kind)
                starts.append(start)
                max_errors -= kind == ILLEGAL
                ends.append(end if max_errors >= 0 else len(source))
        if begun is not None:
            kinds, starts, ends = [*kinds, ILLEGAL], [*starts, begun], [*ends, len(source)]
        tokens = Tokens.cut(source, kinds, starts, ends)
        tokens.cut_short = max_errors < 0
        return tokens


def _switch(modes: list[str], command: str, mode: str) -> bool:
    """Whether the command could be obeyed: the last mode cannot be popped."""
    if command == "pop" and len(modes) == 1:
        return False
    if command != "push":
        modes.pop()
    if command != "pop":
        modes.append(mode)
    return True
