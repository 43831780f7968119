"""EBNF in the styles of Wirth, ISO 14977 and pgen. Each bracket or postfixed item becomes one helper nonterminal."""

from dataclasses import dataclass, replace

from ll1.notation.draft import TOKEN_CLASSES, Alternative, Draft, Rule, Token
from ll1.notation.helpers import Helpers
from ll1.notation.typed.epsilon import is_sure
from ll1.notation.typed.iso import is_iso, iso_body
from ll1.notation.typed.ranges import ADVICE, CHARACTER_CLASS
from ll1.notation.typed.signs import BRACKETS, CLOSERS, OPERATORS, POSTFIXES, starts_item

_MEANINGS = {"(": "", "[": "?", "{": "*"}
_RANGES = f"Ranges and character classes are not supported. {ADVICE}"
_PREFIXES = "A * before its item, as in ABNF, is not supported; write a* for *a, and a+ for 1*a."
_UNSUPPORTED = {
    "-": "Exceptions (a - b) and ranges are not supported; quote the - if it is a terminal.",
    **dict.fromkeys(["..", "...", "…"], _RANGES),
    **{sign: f"The operator {sign} is not supported; quote it if it is a terminal." for sign in "~!&^."},
}


@dataclass(slots=True)
class _Level:
    """An open bracket, or the rule itself, with its alternatives so far."""

    opener: Token
    alternatives: list[Alternative]


def read_ebnf(draft: Draft, rules: list[Rule]) -> list[Alternative]:
    """The written alternatives, then those of the helpers."""
    iso = is_iso(draft, rules)
    reader = _Reader(draft, rules, iso)
    written = [each for rule in rules for each in reader.read(rule, iso_body(draft, rule) if iso else rule.body)]
    return written + reader.helpers.alternatives


def _is_prefix(before: Token, sign: Token, pending: list[Token]) -> bool:
    """Whether a sign is placed as in ABNF's `a *b` and `1*b`."""
    leads = bool(pending) and pending[-1].glued and starts_item(pending[-1])
    return sign.text == "*" and leads and (not sign.glued or (before.kind == "word" and before.text.isdigit()))


class _Reader:
    """Reads bodies with a stack of open brackets."""

    def __init__(self, draft: Draft, rules: list[Rule], iso: bool) -> None:
        self._draft = draft
        self._error = draft.source.error
        names = {token.text for rule in rules for token in (rule.head, *rule.body)}
        self.helpers = Helpers(draft, names, self._is_epsilon)
        self._heads = {rule.head.text for rule in rules}
        # Where punctuation is quoted, bare punctuation is meant as an operator.
        self._strict = iso or any(token.kind == "quoted" for rule in rules for token in rule.body)

    def read(self, rule: Rule, body: list[Token]) -> list[Alternative]:
        """alternatives = sequence { "|" sequence } ;  sequence = { ( symbol | bracket ) { postfix } }"""
        stack = [_Level(rule.arrow, [Alternative(rule.head, rule.arrow.offset)])]
        # A bracket that is a whole body has nothing to enclose.
        is_lone = len(body) == 1 and body[0].mark in (*BRACKETS, *CLOSERS) and self._draft.options.notation == "auto"
        pending = [replace(body[0], kind="word")] if is_lone else body[::-1]
        while pending:
            token = pending.pop()
            current = stack[-1].alternatives[-1]
            if token.kind == "bar":
                stack[-1].alternatives.append(Alternative(rule.head, token.offset))
            elif token.mark in BRACKETS:
                self._draft.options.limits.check("max_nesting", len(stack))
                if CHARACTER_CLASS.match(self._draft.source.text, token.offset):
                    raise self._error(token.offset, _RANGES)
                stack.append(_Level(token, [Alternative(rule.head, token.offset)]))
            elif token.mark in CLOSERS:
                helper = self._close(rule, stack, token, pending)
                self._draft.extend(stack[-1].alternatives[-1], helper)
            elif token.mark in POSTFIXES and current.symbols and current.action is None:
                item = current.symbols.pop()
                if self._strict and _is_prefix(item, token, pending):
                    raise self._error(token.offset, _PREFIXES)
                operand = Alternative(rule.head, item.offset, [item])
                current.symbols.append(self.helpers.add(rule.head, token.text, [operand], item))
            else:
                self._draft.extend(current, self._bare_terminal(token, current, pending) if token.mark else token)
        if len(stack) > 1:
            opener = stack[-1].opener
            raise self._error(opener.offset, f"{opener.text} is not closed; quote it if it is a terminal.")
        return stack[0].alternatives

    def _close(self, rule: Rule, stack: list[_Level], closer: Token, pending: list[Token]) -> Token:
        """The helper for the innermost bracket. It takes in a postfix, so that `(a b)*` is one helper."""
        level = stack.pop()
        if not stack or BRACKETS[level.opener.text] != closer.text:
            raise self._error(closer.offset, f"{closer.text} closes nothing; quote it if it is a terminal.")
        if len(level.alternatives) == 1 and not level.alternatives[0].symbols:
            raise self._error(level.opener.offset, "These brackets are empty; quote them if they are terminals.")
        self._warn_of_class(rule, level, closer)
        operator = _MEANINGS[level.opener.text]
        if pending and pending[-1].mark in {"": POSTFIXES, "*": ("*", "+"), "?": ()}[operator]:
            operator = pending.pop().text
        return self.helpers.add(rule.head, operator, level.alternatives, level.opener)

    def _warn_of_class(self, rule: Rule, level: _Level, closer: Token) -> None:
        """In the W3C's notation, whose arrow is ::= and whose terminals are quoted, `[eE]` is one of two characters."""
        symbols = level.alternatives[0].symbols
        if not (self._strict and rule.arrow.text == "::=" and closer.text == "]" and closer.glued):
            return
        if len(level.alternatives) == len(symbols) == 1 and symbols[0].kind == "word":
            name = symbols[0].text
            known = name in self._heads or name in self._draft.terminals or name.lower() in TOKEN_CLASSES
            if len(name) > 1 and not known and not name.isupper():
                message = f"[{name}] is read as an optional terminal, not as a class of characters. {ADVICE}"
                self._draft.source.warn(level.opener.offset, "range-as-terminals", message)

    def _bare_terminal(self, token: Token, current: Alternative, pending: list[Token]) -> Token:
        """Unquoted punctuation that is no operator here, with what is glued to it: `:=`."""
        marks = [token.text]
        while pending and pending[-1].glued and pending[-1].mark and pending[-1].mark not in {*OPERATORS, ",", ";"}:
            marks.append(pending.pop().text)
        text, options = "".join(marks), self._draft.options
        if text == "?" and self._strict:
            raise self._error(token.offset, "Special sequences (? … ?) are not supported; use %token.")
        is_known = text in self._draft.terminals or text in (options.epsilon, options.end_marker)
        # In `[ + | - ]`, there is nothing for an operator to work on.
        is_alone = not current.symbols and (not pending or pending[-1].kind == "bar" or pending[-1].mark in CLOSERS)
        if self._strict and not is_known and (not is_alone or _UNSUPPORTED.get(text) == _RANGES):
            self._refuse_operator(token, text, current.head)
        return Token("mark", text, token.offset)

    def _refuse_operator(self, token: Token, text: str, head: Token) -> None:
        if text in POSTFIXES:
            raise self._error(token.offset, f"{text} follows nothing; quote it if it is a terminal.")
        if text not in _UNSUPPORTED:
            return
        # Those who put names in angle brackets quote only what could be taken for a bracket.
        if head.kind != "angle" or _UNSUPPORTED[text] == _RANGES:
            raise self._error(token.offset, _UNSUPPORTED[text])
        message = f"{text} is read as a terminal. Quote it if so; as an operator it is not supported, so remove it."
        self._draft.source.warn(token.offset, "ambiguous-notation", message)

    def _is_epsilon(self, symbol: Token) -> bool:
        return is_sure(self._draft, symbol) and symbol.text not in self._heads
