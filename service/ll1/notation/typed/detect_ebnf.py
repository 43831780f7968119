"""Whether bare brackets and `* + ?` are EBNF's operators or terminals."""

from collections.abc import Iterator
from dataclasses import dataclass

from ll1.notation.draft import TOKEN_CLASSES, Draft, Rule, Token
from ll1.notation.typed.ebnf import BRACKETS, CLOSERS, OPERATORS, POSTFIXES, ends_item, is_iso, starts_item

_EDGE = Token("bar", "|", -1)


@dataclass(slots=True)
class _Bracket:
    """A matched pair, by its indices in a body that has a bar added at each end."""

    body: list[Token]
    start: int
    end: int = 0
    has_choice: bool = False

    @property
    def opener(self) -> Token:
        """The opening bracket."""
        return self.body[self.start]

    @property
    def is_idle(self) -> bool:
        """Whether these are parentheses that would do nothing in EBNF."""
        after = self.body[self.end + 1]
        repeated = after.mark in POSTFIXES and (after.glued or not starts_item(self.body[self.end + 2]))
        return self.opener.text == "(" and not self.has_choice and not repeated

    @property
    def is_primary(self) -> bool:
        """Whether this is the whole alternative `( E )`."""
        before, after = self.body[self.start - 1], self.body[self.end + 1]
        return self.is_idle and self.end == self.start + 2 and before.kind == "bar" and after.kind in ("bar", "action")

    @property
    def is_list(self) -> bool:
        """Whether this is the idiom `term { op term }`."""
        before, last = self.body[self.start - 1], self.body[self.end - 1]
        repeats = before.kind in ("word", "angle") and before.text == last.text
        return self.opener.text == "{" and repeats


def looks_like_ebnf(draft: Draft, rules: list[Rule]) -> bool:
    """Judge, and warn where it is close. Signs that are terminals even so are made words, out of EBNF's way."""
    marks = {token.text for rule in rules for token in rule.body if token.kind == "mark"}
    marks -= {draft.options.end_marker, draft.options.epsilon or "", *draft.options.terminals}
    quoted = {token.text for rule in rules for token in rule.body if token.kind == "quoted" and token.text}
    quoted_marks = {text for text in quoted if not text[0].isalnum()}
    formal = rules[0].arrow.text in ("=", ":")
    if is_iso(draft, rules):
        if not quoted and not marks & {"[", "{"} and "," in marks:
            _warn(draft, rules[0].head, "Commas are read as parting symbols, as in ISO EBNF")
        return True
    if not marks & OPERATORS:
        return rules[0].arrow.text == "=" and rules[0].terminated and bool(quoted) and not marks - set("-.…")
    brackets, unmatched = _match_brackets(rules)
    postfixes = [token for rule in rules for token in _postfixes(rule, glued=True)]
    foreign = marks - OPERATORS
    if quoted & marks & OPERATORS - POSTFIXES or (postfixes and quoted_marks):
        return True
    if quoted and (not foreign or (formal and quoted_marks and not foreign - set("-.…^~"))):
        return _judge_quoted(draft, rules, brackets, bool(unmatched), quoted_marks - {"|"})
    if unmatched and postfixes:
        _warn(draft, postfixes[0], f"{postfixes[0].text} is read as a terminal")
    return not unmatched and _judge_unquoted(draft, rules, brackets, postfixes, bool(foreign))


def _judge_unquoted(
    draft: Draft, rules: list[Rule], brackets: list[_Bracket], postfixes: list[Token], has_foreign: bool
) -> bool:
    """Judge a text whose terminals are bare, so that some of its brackets and signs may be terminals in EBNF too."""
    infixes = [token for rule in rules for token in _infixes(rule)]
    clear = postfixes + [bracket.opener for bracket in brackets if bracket.has_choice]
    likely = [bracket.opener for bracket in brackets if bracket.is_list]
    if rules[0].arrow.text in ("=", ":") and not has_foreign and not infixes:
        openers = [bracket.opener for bracket in brackets if bracket.opener.text != "("]
        (clear if rules[0].terminated and rules[0].arrow.text == "=" else likely).extend(openers)
    if not clear and not likely:
        heads = {rule.head.text for rule in rules}
        for bracket in brackets:
            if bracket.opener.text not in draft.options.terminals and _may_be_operator(bracket, heads):
                _warn(draft, bracket.opener, "Brackets are read as terminals")
        return False
    literal = [bracket for bracket in brackets if bracket.is_primary or (has_foreign and bracket.is_idle)]
    repeaters = {bracket.body[bracket.end + 1].offset for bracket in brackets if bracket.has_choice}
    for token in [*infixes, *(bracket.body[index] for bracket in literal for index in (bracket.start, bracket.end))]:
        if token.offset not in repeaters or token.text not in POSTFIXES:
            token.kind = "word"
    if literal or infixes or has_foreign or not clear:
        draft.source.warn(
            (clear + likely)[0].offset,
            "ambiguous-notation",
            "Brackets and * + ? are read as EBNF operators wherever they do something as such, and as terminals "
            "elsewhere. Quote the terminals among them, or set `notation` to ebnf or bnf.",
        )
    return True


def _judge_quoted(draft: Draft, rules: list[Rule], brackets: list[_Bracket], unmatched: bool, quoted: set[str]) -> bool:
    """Judge a text that has quoted terminals and no bare punctuation besides operators. `quoted` is punctuation."""
    formal = rules[0].arrow.text in ("=", ":")
    infixes = [token for rule in rules for token in _infixes(rule)]
    working = any(not bracket.is_idle for bracket in brackets) or any(any(_postfixes(rule, False)) for rule in rules)
    if unmatched:
        # An EBNF grammar with a slip, which its reader will point at.
        return bool(quoted) and (formal or working)
    literal = [bracket.opener for bracket in brackets if bracket.is_primary] + infixes
    if (quoted or not literal) and (formal or working):
        return True
    is_ebnf = any(bracket.has_choice or bracket.is_list for bracket in brackets)
    is_ebnf = is_ebnf or any(any(_postfixes(rule, True)) for rule in rules)
    if working or quoted or not literal:
        where = literal[0] if literal else rules[0].head
        _warn(draft, where, f"Bare brackets and * + ? are read as {'EBNF operators' if is_ebnf else 'terminals'}")
    return is_ebnf


def _match_brackets(rules: list[Rule]) -> tuple[list[_Bracket], list[Token]]:
    """The pairs, and the brackets that are in none. `( | )` lists two terminals, so it is no pair."""
    pairs: list[_Bracket] = []
    unmatched: list[Token] = []
    for rule in rules:
        body = [_EDGE, *rule.body, _EDGE, _EDGE]
        stack: list[_Bracket] = []
        for index, token in enumerate(body):
            if token.kind == "bar" and stack:
                stack[-1].has_choice = True
            elif token.kind != "mark":
                continue
            elif token.text in BRACKETS:
                stack.append(_Bracket(body, index))
            elif token.text in CLOSERS:
                bracket = stack.pop() if stack else None
                if bracket and BRACKETS[bracket.opener.text] == token.text and _holds_symbols(bracket, index):
                    bracket.end = index
                    pairs.append(bracket)
                else:
                    unmatched.append(token)
        unmatched += [bracket.opener for bracket in stack]
    return pairs, unmatched


def _holds_symbols(bracket: _Bracket, end: int) -> bool:
    first, last = bracket.body[bracket.start + 1], bracket.body[end - 1]
    return end > bracket.start + 1 and not first.kind == last.kind == "bar"


def _neighbours(rule: Rule) -> Iterator[tuple[Token, Token, Token]]:
    """Each `*`, `+` or `?` that follows an operand, between the tokens around it."""
    body = rule.body
    for index, token in enumerate(body):
        if token.kind == "mark" and token.text in POSTFIXES and index:
            before = body[index - 1]
            if ends_item(before) and before.mark not in POSTFIXES:
                yield before, token, body[index + 1] if index + 1 < len(body) else _EDGE


def _postfixes(rule: Rule, glued: bool) -> Iterator[Token]:
    """The signs that are placed as postfixes are: `x* y`, and unless only `glued` ones count, `x *` at an end."""
    for before, token, after in _neighbours(rule):
        at_end = after.kind in ("bar", "action") or after.mark in CLOSERS
        # R -> R* describes regular expressions: as a repetition it would say nothing.
        if before.text == rule.head.text and at_end and not after.mark:
            continue
        attached = token.glued and (at_end or not after.glued)
        loose = at_end or token.text == "?" or before.kind == "quoted"
        if attached or (loose and not glued):
            yield token


def _infixes(rule: Rule) -> Iterator[Token]:
    """The signs that are placed as in `E + T` and `E*T`."""
    for before, token, after in _neighbours(rule):
        if token.text != "?" and starts_item(after) and token.glued == after.glued and before.kind != "quoted":
            yield token


def _may_be_operator(bracket: _Bracket, heads: set[str]) -> bool:
    """`[ else S ]`, `a [ b ]` and `[ sign ] digits` may be; `id [ E ]` and `{ stmts }` are usual as terminals."""
    body = bracket.body
    before, opener, first = body[bracket.start - 1 : bracket.start + 2]
    after = body[bracket.end + 1]
    if opener.text == "(":
        return after.mark in POSTFIXES and body[bracket.end + 2].kind == "bar" and bracket.end > bracket.start + 2
    # Backus's angle brackets often come with Wirth's braces.
    if (
        first.kind == "angle"
        or first.text in (",", ";", "else", "+", "-")
        or (first.glued and not opener.glued and before.kind != "bar")
    ):
        return True
    if bracket.end == bracket.start + 2 and first.text not in heads and first.text.lower() not in TOKEN_CLASSES:
        return True
    return before.kind == "bar" and after.kind in ("word", "angle") and len(after.text) > 2


def _warn(draft: Draft, where: Token, reading: str) -> None:
    draft.source.warn(where.offset, "ambiguous-notation", f"{reading}. Set `notation` to bnf or ebnf to settle it.")
