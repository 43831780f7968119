"""ISO 14977's style of EBNF, in which commas part the symbols, so that words side by side are one name."""

from collections import Counter
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.guesses import Guess, Guesses
from ll1.notation.typed.signs import ends_item, starts_item

_DIGRAPHS = {"(:": "{", ":)": "}", "(/": "[", "/)": "]"}


def respell_brackets(rules: list[Rule]) -> None:
    """Write `{ }` for ISO's `(: :)`, and `[ ]` for its `(/ /)`, in the rules of its form where they pair up."""
    for rule in rules:
        if rule.arrow.text != "=" or not rule.terminated:
            continue
        body: list[Token] = []
        for token in rule.body:
            if body and token.glued and (bracket := _DIGRAPHS.get(body[-1].mark + token.mark)):
                body[-1] = replace(body[-1], text=bracket)
            else:
                body.append(token)
        counts = Counter(token.mark for token in body)
        if counts["{"] == counts["}"] and counts["["] == counts["]"]:
            rule.body = body


def is_iso(draft: Draft, rules: list[Rule]) -> bool:
    """Whether commas part the symbols."""
    return IS_ISO.decide(_Text(draft, rules))


class _Text:
    """Some rules. They are `standard` if they have ISO's = and a terminator."""

    def __init__(self, draft: Draft, rules: list[Rule]) -> None:
        self.draft, self.rules = draft, rules
        self.standard = rules[0].arrow.text == "=" and rules[0].terminated
        self.has_commas = "," not in draft.terminals and any(token.mark == "," for rule in rules for token in rule.body)

    @cached_property
    def quoted(self) -> list[str]:
        return [token.text for rule in self.rules for token in rule.body if token.kind == "quoted"]

    @property
    def has_only_commas(self) -> bool:
        """Whether each alternative is names with commas between them, and several rules have one."""
        if self.draft.options.notation != "auto" or self.rules[0].arrow.text != "=":
            return False
        several = sum(any(token.mark for token in rule.body) for rule in self.rules) > 2
        is_bare = all(token.mark in ("", ",") for rule in self.rules for token in rule.body)
        return several and is_bare and self.commas_fit

    @property
    def commas_fit(self) -> bool:
        long_names = self.standard and bool(self.quoted)
        return all(_fits(one, other, long_names) for rule in self.rules for one, other in pairwise(rule.body))


IS_ISO = Guesses[_Text, bool](
    Guess(
        "a head of several words",
        "one digit = '0' ;",
        True,
        lambda text: any(rule.head.kind == "word" and " " in rule.head.text for rule in text.rules),
    ),
    Guess(
        "a special sequence",
        "s = ? any ? ;",
        True,
        lambda text: (
            text.standard
            and any(len(rule.body) > 2 and rule.body[0].mark == rule.body[-1].mark == "?" for rule in text.rules)
        ),
    ),
    Guess("no bare comma", "s = a ',' b ;", False, lambda text: not text.has_commas),
    Guess(
        "other punctuation is quoted",
        "s = '(', s ;",
        True,
        lambda text: text.standard and not all(map(str.isalnum, text.quoted)),
    ),
    Guess(
        "a comma between all operands",
        "s ::= 'x', s",
        True,
        lambda text: (text.standard or text.quoted or text.draft.options.notation == "ebnf") and text.commas_fit,
    ),
    Guess(
        "commas and no spaces, in several rules",
        "s = a,b\na = x,a\nb = y,b",
        True,
        lambda text: text.has_only_commas,
    ),
    Guess("commas are terminals", "L -> x , L", False),
)


def _fits(one: Token, other: Token, long_names: bool) -> bool:
    """A comma stands between operands, and operands have a comma between them."""
    if "," in (one.mark, other.mark):
        return ends_item(one) or starts_item(other)
    if one.mark == "*" or (long_names and one.kind == other.kind == "word"):
        return True
    return not (ends_item(one) and starts_item(other))


def iso_body(draft: Draft, rule: Rule) -> list[Token]:
    """A body less its commas, with names of several words joined."""
    groups: list[list[Token]] = []
    for token in rule.body:
        before = groups[-1][-1] if groups else None
        if before and token.kind == before.kind == "word":
            groups[-1].append(token)
        elif before and token.mark == "*" and before.kind == "word" and before.text.isdigit():
            raise draft.source.error(before.offset, "Repetition factors (3 * a) are not supported; repeat the symbol.")
        else:
            groups.append([token])
    return [replace(group[0], text=" ".join(word.text for word in group)) for group in groups if group[0].mark != ","]
