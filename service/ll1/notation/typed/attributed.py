"""`X↑name` for a symbol's value, and the attributed BNF of courses: `L↑n ::= x L↑m   n := m + 1`."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace

from ll1.errors import ActionError
from ll1.grammar.model import NUMBER_NAMES, Grammar, Notation, Production
from ll1.notation.attribute_syntax import check_actions
from ll1.notation.draft import Alternative, Draft, Rule, Token
from ll1.notation.lexical import ARROW
from ll1.notation.typed.epsilon import is_sign, is_spelling
from ll1.notation.typed.equations import EQUATION, Equations, names_in, rename
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.signs import BRACKETS, CLOSERS, POSTFIXES

_ARROW = re.compile(ARROW)
_COLUMN = re.compile(r"""(?:'[^'\n]{1,40}+'|"[^"\n]*+"|(?!\s(?:#\s|//|/\*|\(\*|%[a-z]))[^|\n])*+""")


class Attributes:
    """Takes the names and the equations out of the tokens, and puts them back as expressions of the alternatives."""

    def __init__(self, draft: Draft, asides: Asides) -> None:
        self._draft, self._asides = draft, asides
        # The names that follow each symbol, by the offset of their first arrow.
        self._names: dict[int, list[str]] = {}
        self._inherited: set[str] = set()

    def lift(self, tokens: list[Token]) -> list[Token]:
        """The tokens without `↑name`, and with an action for each column of equations."""
        text = self._draft.source.text
        if not (("↑" in text or "↓" in text) and _has_names(tokens)):
            return tokens
        kept: list[Token] = []
        assigned: set[str] = set()
        index = 0
        while index < len(tokens):
            token = tokens[index]
            if kept and (end := _end_of_names(tokens, index)) > index:
                names = self._note_names(tokens[index:end])
                assigned = set(names) if _is_head(tokens, index, end) else assigned
                index = end
            elif _opens_column(tokens, index, assigned, self._inherited):
                index = self._lift_column(tokens, index, kept)
            else:
                kept.append(token)
                index += 1
        return kept

    def translate(self, rules: list[Rule], alternatives: list[Alternative], notation: Notation) -> None:
        """Give each alternative an ordinary expression, in `$n`."""
        if not self._names:
            return
        names = self._names_by_symbol(rules, alternatives, notation)
        heads = {rule.head.text for rule in rules}
        columns = {id(each): each.action for each in alternatives if each.action and EQUATION.match(each.action)}
        terminals = {
            symbol.text for each in alternatives for symbol in each.symbols if not is_spelling(symbol.text)
        } - heads
        equations = Equations(columns.values(), terminals)
        for alternative in alternatives:
            own = [] if alternative.head.kind == "name" else names.get(alternative.head.offset, [])
            is_column = id(alternative) in columns
            values = dict(self._values(alternative, names, heads, is_column))
            if is_column:
                alternative.action = equations.translate(columns[id(alternative)], own, values)
            elif alternative.action:
                alternative.action = rename(alternative.action, values)
            elif len(own) == 1 and own[0] in values:
                alternative.action = values[own[0]]
        attributed = [each for each in alternatives if id(each) in columns]
        if obstacle := self._obstacle(attributed):
            message = (
                f"No value is computed. {obstacle} Write each as an expression in {{: :}}, from the body's values."
            )
            self._draft.source.warn(rules[0].head.offset, "attributes-ignored", message)
            for alternative in alternatives:
                self._asides.add(alternative.offset, columns.get(id(alternative), ""))
                alternative.action = None

    def _note_names(self, tokens: list[Token]) -> list[str]:
        pairs = list(zip(tokens[::2], tokens[1::2], strict=True))
        self._inherited |= {name.text for arrow, name in pairs if arrow.text == "↓"}
        return self._names.setdefault(tokens[0].offset, [name.text for arrow, name in pairs if arrow.text == "↑"])

    def _lift_column(self, tokens: list[Token], index: int, kept: list[Token]) -> int:
        """A column runs to a bar or the end of its line. One on the next line goes on with it."""
        start = tokens[index].offset
        column = _COLUMN.match(self._draft.source.text, start)
        written = column[0] if column else ""
        text = written.strip(" \t;")
        if kept[-1].mark == "{" and text.endswith("}"):
            kept.pop()
            text = text[:-1].strip(" \t;")
        if kept[-1].kind == "action":
            kept[-1].text += f"; {text}"
        else:
            kept.append(replace(tokens[index], kind="action", text=text))
        while index < len(tokens) and tokens[index].offset < start + len(written):
            index += 1
        return index

    def _names_by_symbol(
        self, rules: list[Rule], alternatives: list[Alternative], notation: Notation
    ) -> dict[int, list[str]]:
        """The names by the offset of their symbol. After a bracket of EBNF, that is where the bracket opens."""
        starts = {rule.head.offset: rule.head.offset for rule in rules}
        starts |= {symbol.offset: symbol.offset for each in alternatives for symbol in each.symbols}
        if notation == "ebnf":
            starts |= _operands(rules)
        offsets = sorted(starts)
        return {starts[offsets[bisect_right(offsets, at) - 1]]: names for at, names in self._names.items()}

    def _values(
        self, alternative: Alternative, names: dict[int, list[str]], heads: set[str], is_column: bool
    ) -> Iterator[tuple[str, str]]:
        """Each name in a body, and what stands for it."""
        symbols = [symbol for symbol in alternative.symbols if not is_sign(self._draft, symbol)]
        seen = set()
        for number, symbol in enumerate(symbols, 1):
            given = names.get(symbol.offset, [])
            for index, name in enumerate(given):
                if name in seen and alternative.action and name in names_in(alternative.action):
                    raise self._draft.source.error(symbol.offset, f"Two symbols of this alternative are named {name}.")
                seen.add(name)
                value = f"${number}[{index}]" if len(given) > 1 else f"${number}"
                # Courses take the attribute of a numeral to be its value.
                is_numeral = is_column and symbol.text not in heads and _is_numeral(symbol.text)
                yield name, f"(float({value}) if '.' in str({value}) else int({value}))" if is_numeral else value

    def _obstacle(self, attributed: list[Alternative]) -> str | None:
        """Why the equations cannot be run. The rules are of use without them, so that is no error."""
        if self._inherited:
            return f"Only synthesised attributes are, and ↓{min(self._inherited)} is inherited."
        for each in attributed:
            production = Production(each.head.text, tuple(symbol.text for symbol in each.symbols), each.action)
            try:
                check_actions(Grammar((production,), production.head))
            except ActionError as error:
                return error.detail
        return None


def _is_numeral(terminal: str) -> bool:
    return terminal.isdigit() or terminal.lower() in (*NUMBER_NAMES, "nombre", "entier", "chiffre", "digit")


def _end_of_names(tokens: list[Token], index: int) -> int:
    while index + 1 < len(tokens) and tokens[index].mark in ("↑", "↓") and tokens[index + 1].kind == "word":
        index += 2
    return index


def _is_head(tokens: list[Token], start: int, end: int) -> bool:
    return tokens[start - 1].first and end < len(tokens) and bool(_ARROW.fullmatch(tokens[end].mark))


def _has_names(tokens: list[Token]) -> bool:
    """`↑` is also the sign of powers. It gives names if a head has one, or if an expression uses one."""
    names, index = set(), 1
    while index < len(tokens):
        end = _end_of_names(tokens, index)
        if end > index and _is_head(tokens, index, end):
            return True
        names |= {name.text for name in tokens[index + 1 : end : 2]}
        index = max(end, index + 1)
    return any(not names.isdisjoint(names_in(token.text)) for token in tokens if token.kind == "action")


def _opens_column(tokens: list[Token], index: int, *assigned: set[str]) -> bool:
    name = tokens[index]
    is_assigned = name.kind == "word" and any(name.text in names for names in assigned)
    return is_assigned and index + 1 < len(tokens) and tokens[index + 1].mark in (":=", "≔")


def _operands(rules: list[Rule]) -> dict[int, int]:
    """Where the operand begins that each closing bracket or postfix ends."""
    starts: dict[int, int] = {}
    for rule in rules:
        openers, last = [], rule.head.offset
        for token in rule.body:
            if token.mark in BRACKETS:
                openers.append(token.offset)
            elif token.mark in CLOSERS or token.mark in POSTFIXES:
                last = starts[token.offset] = openers.pop() if token.mark in CLOSERS and openers else last
            else:
                last = token.offset
    return starts
