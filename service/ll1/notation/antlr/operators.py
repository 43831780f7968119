"""ANTLR binds the operators of a left-recursive rule in the order of its alternatives. Here that becomes precedence.

An alternative's level is that of the tokens that can follow its first operand. A token has one level in the whole
grammar, so where two alternatives would give it different ones, the first does, and a warning says so.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import groupby

from ll1.notation.draft import Alternative, Draft, Token


@dataclass(slots=True, eq=False)
class _Level:
    is_right: bool
    tokens: list[Token] = field(default_factory=list)


def declare_precedence(draft: Draft, alternatives: list[Alternative], written: list[tuple[Alternative, bool]]) -> None:
    """`written` has the alternatives of the written rules, each with whether it associates to the right."""
    ladder = _Ladder(draft, alternatives)
    for head, rule in groupby(written, lambda pair: pair[0].head.text):
        operators = [pair for pair in rule if len(pair[0].symbols) > 1 and any(_ends(pair[0], head))]
        if any(_ends(each, head)[0] for each, _ in operators) and any(_ends(each, head)[1] for each, _ in operators):
            ladder.add_rule(head, operators)
    ladder.declare()


def _ends(alternative: Alternative, head: str) -> tuple[bool, bool]:
    """Whether it begins with its own rule, and whether it ends with it."""
    first, last = alternative.symbols[0], alternative.symbols[-1]
    return first.kind == "name" and first.text == head, last.kind == "name" and last.text == head


class _Ladder:
    """The levels, from the tightest."""

    def __init__(self, draft: Draft, alternatives: list[Alternative]) -> None:
        self._draft = draft
        self._alternatives = alternatives
        self._bodies: dict[str, list[list[Token]]] = defaultdict(list)
        for each in alternatives:
            self._bodies[each.head.text].append(each.symbols)
        self._taken = {symbol.text for each in alternatives for symbol in (each.head, *each.symbols)}
        self._nullable: set[str] | None = None
        self._levels: list[_Level] = []
        self._level_of: dict[str, _Level] = {}
        self._wanted: dict[int, _Level] = {}

    def add_rule(self, head: str, operators: list[tuple[Alternative, bool]]) -> None:
        place, padding = 0, self._padding(head, [each for each, _ in operators if _ends(each, head)[0]])
        # Alternatives that one bracket was parted into have one offset.
        for _, group in groupby(operators, lambda pair: pair[0].offset):
            members, marks = zip(*group, strict=True)
            signs = {t.text: t for each in members if _ends(each, head)[0] for t in self._openers(each.symbols[1:])}
            signs = {sign: token for sign, token in signs.items() if sign not in padding}
            is_binary = any(all(_ends(each, head)) for each in members)
            known = {self._level_of[sign] for sign in signs if sign in self._level_of}
            level = next((each for each in self._levels[place:] if each in known), None)
            if level is None or (is_binary and level.is_right != marks[0]):
                self._levels.insert(place, level := _Level(marks[0]))
            place = self._levels.index(level) + 1
            for sign, token in signs.items():
                if sign not in self._level_of:
                    self._level_of[sign] = level
                    level.tokens.append(token)
                elif self._level_of[sign] is not level:
                    message = f"In {head}, {sign} has the precedence of an earlier alternative: trees may differ."
                    self._draft.source.warn(members[0].offset, "shared-operator", message)
            self._wanted |= {id(each): level for each in members if _ends(each, head)[1]}

    def _padding(self, head: str, infixes: list[Alternative]) -> set[str]:
        """Tokens such as the WS of `e WS? '+' e`. They name no operator, and a level would lose sentences."""
        counts = Counter(sign for each in infixes for sign in {token.text for token in self._openers(each.symbols[1:])})
        padding = {sign for sign, count in counts.items() if count > max(2, len(infixes) // 2)}
        for sign in sorted(padding):
            message = f"In {head}, {sign} begins most operators, so after it their order is not kept: trees may differ."
            self._draft.source.warn(infixes[0].offset, "shared-operator", message)
        return padding

    def declare(self) -> None:
        """Give `%prec` to each alternative whose last token would give it another level, or a level it should lack."""
        for each in self._alternatives if self._levels else ():
            wanted = self._wanted.get(id(each))
            is_sign = len(each.symbols) == 1 and each.head.text in self._draft.helpers
            if not is_sign and self._natural_levels(each) != {wanted}:
                each.prec = self._name_of(wanted, each)
        levels = [level for level in reversed(self._levels) if level.tokens]
        self._draft.precedence += [("right" if level.is_right else "left", level.tokens) for level in levels]

    def _natural_levels(self, alternative: Alternative) -> set[_Level | None]:
        """As `Grammar.level_of` finds it."""
        for symbol in reversed(alternative.symbols):
            if symbol.kind == "quoted":
                return {self._level_of.get(symbol.text)}
            if self._draft.helpers.get(symbol.text) == "group":
                lasts = [(symbol, *body)[-1] for body in self._bodies[symbol.text]]
                if all(last.kind == "quoted" for last in lasts):
                    return {self._level_of.get(last.text) for last in lasts}
        return {None}

    def _name_of(self, level: _Level | None, alternative: Alternative) -> str:
        if level and level.tokens:
            return level.tokens[0].text
        name = f"{alternative.head.text}_prefix".upper() if level else "NO_LEVEL"
        while name in self._taken:
            name += "_"
        if level:
            self._taken.add(name)
            level.tokens.append(Token("quoted", name, alternative.offset))
        return name

    def _openers(self, symbols: list[Token]) -> list[Token]:
        """FIRST of some symbols."""
        nullable = self._nullable = _nullable(self._bodies) if self._nullable is None else self._nullable
        found, seen, pending = [], set(), [symbols]
        for body in pending:
            for symbol in body:
                if symbol.kind == "quoted":
                    found.append(symbol)
                elif symbol.text not in seen:
                    seen.add(symbol.text)
                    pending += self._bodies[symbol.text]
                if symbol.kind == "quoted" or symbol.text not in nullable:
                    break
        return found


def _nullable(bodies: dict[str, list[list[Token]]]) -> set[str]:
    waiting: dict[str, list[tuple[str, set[str]]]] = defaultdict(list)
    found = [head for head, each in bodies.items() if not all(each)]
    for head, each in bodies.items():
        for body in each:
            if all(symbol.kind != "quoted" for symbol in body):
                missing = {symbol.text for symbol in body}
                for name in missing:
                    waiting[name].append((head, missing))
    for name in found:
        for head, missing in waiting.pop(name, ()):
            missing.discard(name)
            found += [] if missing else [head]
    return set(found)
