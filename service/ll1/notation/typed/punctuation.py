"""Punctuation that may belong to the notation or to the language: what closes rules, and what parts alternatives."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.epsilon import is_sure


def settle_punctuation(draft: Draft, rules: list[Rule]) -> None:
    """Leave in the bodies only symbols, operators and bars."""
    _drop_terminators(draft, rules)
    _warn_of_escaped_bars(draft, rules)
    _join_double_bars(draft, rules)
    if draft.options.separator == "/" or (draft.options.separator is None and _slash_separates(draft, rules)):
        for rule in rules:
            _part_at_slashes(rule)
    terminated = all(rule.terminated for rule in rules)
    for rule in rules:
        _join_lines(draft, rule, terminated)


def _drop_terminators(draft: Draft, rules: list[Rule]) -> None:
    unclosed = [rule for rule in rules if not rule.terminated]
    endings = [rule.body[-1].mark if rule.body else "" for rule in unclosed]
    if len(rules) > 1 and set(endings[:-1]) == {","} and all(rule.body[-1].glued for rule in unclosed[:-1]):
        signs = {",", "."}
    else:
        signs = {sign for sign in (";", ".") if sign in endings and _terminates(draft, rules, sign)}
    for rule, ending in zip(unclosed, endings, strict=True):
        if ending in signs - draft.terminals:
            rule.body.pop()
            rule.terminated = True


def _terminates(draft: Draft, rules: list[Rule], sign: str) -> bool:
    """Whether a sign closes the rules that end in it."""
    if sign in draft.terminals or draft.options.notation == "ebnf":
        return sign not in draft.terminals
    closed = [rule for rule in rules if not rule.terminated and rule.body and rule.body[-1].mark == sign]
    tokens = [token for rule in rules for token in rule.body]
    inside = sum(token.mark == sign for token in tokens) > len(closed)
    quoted = {token.text for token in tokens if token.kind == "quoted"}
    evident = any(rule.terminated for rule in rules) or any(_cannot_be_terminal(draft, rule) for rule in closed)
    if not inside and (evident or sign in quoted):
        return True
    if len(closed) + sum(rule.terminated for rule in rules) < len(rules):
        return not inside and _is_optional_terminator(draft, rules, closed, sign)
    if evident or quoted:
        return True
    if sign == ";" and any(one.mark == sign and other.kind == "bar" for one, other in pairwise(tokens)):
        return False
    if rules[0].arrow.text in (":", "="):
        return True
    has_bars = any(token.kind == "bar" for token in tokens)
    terminates = len(rules) > 1 or sign == "." or (has_bars and {token.mark for token in tokens} == {"", sign})
    if inside or (sign == ";" and len(rules) + has_bars < 3):
        _warn(draft, closed[0], sign, terminates)
    return terminates


def _is_optional_terminator(draft: Draft, rules: list[Rule], closed: list[Rule], sign: str) -> bool:
    """Judge a sign that ends only some rules. Bison's semicolons may be left out, and people forget one."""
    tokens = [token for rule in rules for token in rule.body]
    bare = {token.mark for token in tokens} - {"", sign, *"()[]{}*+?,"}
    # Whoever quotes the other punctuation would have quoted this too.
    if not bare and any(token.kind == "quoted" and not token.text.isalnum() for token in tokens):
        return rules[0].arrow.text in (":", "=") or 2 * len(closed) > len(rules)
    terminates = not bare and sign == ";" and rules[0].arrow.text == ":"
    if terminates or (len(closed) > 2 and len(closed) == len(rules) - 1):
        _warn(draft, closed[0], sign, terminates)
    return terminates


def _cannot_be_terminal(draft: Draft, rule: Rule) -> bool:
    """Whether the last token of a rule follows ε or an attribute expression, or has a line to itself."""
    if len(rule.body) < 2:
        return False
    before, last = rule.body[-2:]
    return (last.first and before.kind != "bar") or before.kind in ("action", "prec") or is_sure(draft, before)


def _warn(draft: Draft, rule: Rule, sign: str, terminates: bool) -> None:
    draft.source.warn(
        rule.body[-1].offset,
        "ambiguous-terminator",
        f"The last {sign} is read as {'the end of its rule' if terminates else 'a terminal'}. "
        "For a terminal, quote it or list it in `terminals`; rules need no terminator.",
    )


def _warn_of_escaped_bars(draft: Draft, rules: list[Rule]) -> None:
    """Markdown's tables put a backslash before a bar, and so do some who mean the terminal."""
    if "\\|" not in draft.source.text or "\\" in draft.terminals:
        return
    for one, other in pairwise(token for rule in rules for token in rule.body):
        if one.mark == "\\" and other.kind == "bar" and other.glued:
            draft.source.warn(
                one.offset,
                "ambiguous-separator",
                "\\| is read as the terminal \\ and a bar. List \\ in `terminals` if so; else write | or '|'.",
            )


def _join_double_bars(draft: Draft, rules: list[Rule]) -> None:
    """`E || T` has an operator in it, but `a||b` an empty alternative."""
    heads = {rule.head.text for rule in rules}
    declared = "||" in draft.terminals
    for rule in rules:
        body: list[Token] = []
        for index, token in enumerate(rule.body):
            if not (token.kind == "bar" and token.glued and body and body[-1].kind == "bar"):
                body.append(token)
            elif declared or _is_operator(draft, [*body[-2:], *rule.body[index + 1 : index + 2]], body[-1], heads):
                body[-1] = replace(body[-1], kind="mark", text="||")
                draft.terminals.add("||")
            else:
                body.append(token)
        rule.body = body


def _is_operator(draft: Draft, around: list[Token], bar: Token, heads: set[str]) -> bool:
    """Judge `||` by the tokens around it, among which is its first bar."""
    opens = around[0] is bar or around[0].kind == "bar"
    operands = sum(token.text in heads for token in around)
    if (opens and not bar.first) or operands == 2:
        return True
    is_operator = operands == 1 and around[-1] is not bar
    draft.source.warn(
        bar.offset,
        "ambiguous-separator",
        f"|| is read as {'a terminal' if is_operator else 'an empty alternative'}. "
        "For a terminal, quote it or list it in `terminals`; for an empty alternative, write ε.",
    )
    return is_operator


def _slash_separates(draft: Draft, rules: list[Rule]) -> bool:
    slashed = [rule for rule in rules if any(token.mark == "/" for token in rule.body[1:])]
    if not slashed or "/" in draft.terminals:
        return False
    has_bars = any(token.kind == "bar" for rule in rules for token in rule.body)
    sure = any(
        (one.mark == "/" and is_sure(draft, other))
        or (other.mark == "/" and (other.first or one.kind == "action" or is_sure(draft, one)))
        for rule in slashed
        for one, other in pairwise(rule.body)
    )
    if sure and not has_bars:
        return True
    rules_of = Counter(rule.head.text for rule in rules)
    # One expression after `a / b` speaks of three symbols: it is a division.
    computed = all(rule.body[-1].kind == "action" for rule in slashed)
    if not sure and (has_bars or computed or all(rules_of[rule.head.text] > 1 for rule in slashed)):
        return False
    separates = not has_bars and len(rules_of) == len(rules)
    draft.source.warn(
        slashed[0].head.offset,
        "ambiguous-separator",
        f"/ is read as {'parting alternatives' if separates else 'a terminal'}. "
        "Set `separator` to / if it parts alternatives, or to | if it is a terminal.",
    )
    return separates


def _part_at_slashes(rule: Rule) -> None:
    """A slash that opens an alternative, as in `*FT' / /FT'`, is a terminal."""
    opening = True
    for token in rule.body:
        if token.kind == "bar" and not token.first:
            token.kind = "mark"
        elif token.mark == "/" and not opening:
            token.kind = "bar"
        opening = token.kind == "bar"


def _join_lines(draft: Draft, rule: Rule, terminated: bool) -> None:
    """Lay out a rule of several lines as if it had one."""
    body = rule.body
    if not any(token.first for token in body):
        return
    if body[0].first and not terminated and not any(token.kind == "bar" for token in body):
        _one_alternative_a_line(draft, rule)
        return
    if body[0].first and body[0].kind == "bar" and rule.arrow.text != ":":
        draft.source.warn(
            body[0].offset,
            "ambiguous-layout",
            "A | straight after the arrow is read as following an empty alternative. Write ε there, or drop the |.",
        )
    # A bar on both sides of a line end is one bar.
    rule.body = body[:1] + [
        token for before, token in pairwise(body) if not (token.first and token.kind == before.kind == "bar")
    ]
    if len(rule.body) < len(body):
        draft.source.warn(
            rule.head.offset,
            "ambiguous-layout",
            f"In {rule.head.text}, a | that ends a line and a | that begins the next are read as one. "
            "Write ε for an empty alternative between them.",
        )


def _one_alternative_a_line(draft: Draft, rule: Rule) -> None:
    """The style of the C and Java standards: the head alone, then a line for each alternative."""
    if draft.options.notation == "ebnf":
        return
    body = rule.body[:1]
    for token in rule.body[1:]:
        if token.first and token.kind not in ("action", "prec"):
            body.append(Token("bar", "|", token.offset))
        body.append(token)
    if len(body) > len(rule.body):
        rule.body = body
        draft.source.warn(
            rule.head.offset,
            "ambiguous-layout",
            "Each line under a head is read as an alternative. Part them with | to say so, "
            "or begin the body on the head's line if they are one.",
        )
