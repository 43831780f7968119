"""Whether `/` and `||` part alternatives, or are terminals."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.epsilon import is_sure
from ll1.notation.typed.guesses import Guess, Guesses


def settle_separators(draft: Draft, rules: list[Rule]) -> None:
    """Make a bar of whatever parts alternatives, and of nothing else."""
    _warn_of_escaped_bars(draft, rules)
    _join_double_bars(draft, rules)
    if draft.options.separator == "/" or (draft.options.separator is None and _slash_separates(draft, rules)):
        for rule in rules:
            _part_at_slashes(rule)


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
            if token.kind == "bar" and token.glued and body and body[-1].kind == "bar":
                around = [*body[-2:], *rule.body[index + 1 : index + 2]]
                operands = sum(other.text in heads for other in around)
                if declared or IS_OPERATOR.decide(_DoubleBar(draft, body[-1], around, operands)):
                    body[-1] = replace(body[-1], kind="mark", text="||")
                    draft.terminals.add("||")
                    continue
            body.append(token)
        rule.body = body


@dataclass(frozen=True, slots=True)
class _DoubleBar:
    """The first bar of `||`, the tokens `around` it (itself among them), and how many of those are heads."""

    draft: Draft
    bar: Token
    around: list[Token]
    operands: int


def _warn_of_double_bar(bars: _DoubleBar, is_operator: bool) -> None:
    bars.draft.source.warn(
        bars.bar.offset,
        "ambiguous-separator",
        f"|| is read as {'a terminal' if is_operator else 'an empty alternative'}. "
        "For a terminal, quote it or list it in `terminals`; for an empty alternative, write ε.",
    )


IS_OPERATOR = Guesses[_DoubleBar, bool](
    Guess(
        "opens an alternative", "O -> && | ||", True, lambda bars: bars.around[0].kind == "bar" and not bars.bar.first
    ),
    Guess("between nonterminals", "B -> B || B | x", True, lambda bars: bars.operands == 2),
    Guess(
        "beside one nonterminal",
        "B -> B || x",
        True,
        lambda bars: bars.operands == 1 and bars.around[-1] is not bars.bar,
        then=_warn_of_double_bar,
    ),
    Guess("between terminals", "S -> x || y", False, then=_warn_of_double_bar),
)


def _slash_separates(draft: Draft, rules: list[Rule]) -> bool:
    slashed = [rule for rule in rules if any(token.mark == "/" for token in rule.body[1:])]
    return bool(slashed) and "/" not in draft.terminals and SEPARATES.decide(_Slashes(draft, rules, slashed))


class _Slashes:
    """The `rules` that have a slash. It `is_sure` to be no terminal beside ε or an expression, or opening a line."""

    def __init__(self, draft: Draft, everything: list[Rule], rules: list[Rule]) -> None:
        self.draft, self.rules = draft, rules
        self.has_bars = any(token.kind == "bar" for rule in everything for token in rule.body)
        self.rules_of = Counter(rule.head.text for rule in everything)
        self.is_sure = any(
            (one.mark == "/" and is_sure(draft, other))
            or (other.mark == "/" and (other.first or one.kind == "action" or is_sure(draft, one)))
            for rule in rules
            for one, other in pairwise(rule.body)
        )


def _warn_of_slash(slashes: _Slashes, separates: bool) -> None:
    slashes.draft.source.warn(
        slashes.rules[0].head.offset,
        "ambiguous-separator",
        f"/ is read as {'parting alternatives' if separates else 'a terminal'}. "
        "Set `separator` to / if it parts alternatives, or to | if it is a terminal.",
    )


SEPARATES = Guesses[_Slashes, bool](
    Guess("where no terminal could be", "L -> x L / ε", True, lambda it: it.is_sure and not it.has_bars),
    Guess("so placed, but among bars", "L -> x L / ε | y", False, lambda it: it.is_sure, then=_warn_of_slash),
    Guess("among bars", "Q -> Q / x | x", False, lambda it: it.has_bars),
    Guess(
        "one expression speaks of both sides",
        "Q -> x / y {: $1 + $3 :}",
        False,
        lambda it: all(rule.body[-1].kind == "action" for rule in it.rules),
    ),
    Guess(
        "each alternative has its own rule",
        "Q -> Q / x\nQ -> x",
        False,
        lambda it: all(it.rules_of[rule.head.text] > 1 for rule in it.rules),
    ),
    Guess("one rule a head", "S -> x S / y", True, lambda it: max(it.rules_of.values()) == 1, then=_warn_of_slash),
    Guess("other heads have several rules", "S -> A / y\nA -> x\nA -> z", False, then=_warn_of_slash),
)


def _part_at_slashes(rule: Rule) -> None:
    """A slash that opens an alternative, as in `*FT' / /FT'`, is a terminal."""
    opening = True
    for token in rule.body:
        if token.kind == "bar" and not token.first:
            token.kind = "mark"
        elif token.mark == "/" and not opening:
            token.kind = "bar"
        opening = token.kind == "bar"
