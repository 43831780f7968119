"""Punctuation that belongs to the notation and not to the language: terminators, separators and line ends."""

from dataclasses import replace
from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.iso import respell_brackets
from ll1.notation.typed.separators import settle_separators
from ll1.notation.typed.terminators import drop_terminators

_MANY_RULES = 5


def settle_punctuation(draft: Draft, rules: list[Rule]) -> None:
    """Leave in the bodies only symbols, operators and bars."""
    drop_terminators(draft, rules)
    respell_brackets(rules)
    settle_separators(draft, rules)
    _drop_leading_bars(draft, rules)
    terminated = all(rule.terminated for rule in rules)
    for rule in rules:
        _join_lines(draft, rule, terminated)


def _drop_leading_bars(draft: Draft, rules: list[Rule]) -> None:
    """Some put a bar before every alternative. Were each an empty one, all these rules would be optional."""
    has_bar = [bool(rule.body) and rule.body[0].first and rule.body[0].kind == "bar" for rule in rules]
    if len(rules) < _MANY_RULES or not all(has_bar) or any(rule.terminated for rule in rules):
        return
    message = "The | that opens every rule is not read as following an empty alternative. Write ε where one is meant."
    draft.source.warn(rules[0].body[0].offset, "ambiguous-layout", message)
    for rule in rules:
        rule.body = [replace(token, first=False) for token in rule.body[1:2]] + rule.body[2:]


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
        if token.first and token.kind not in ("action", "prec", "label"):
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
