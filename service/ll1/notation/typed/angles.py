"""Angle brackets that may be terminals: around a name where no head has them, or on one side of a head only."""

from itertools import pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.epsilon import may_be_epsilon


def settle_angles(draft: Draft, rules: list[Rule]) -> None:
    """In `List<T>` and `<S>S` the brackets are terminals. A name that stands apart loses them."""
    if heads := {rule.head.text for rule in rules if rule.head.kind == "angle"}:
        _warn_of_lone_angles(draft, rules, heads)
        return
    for rule in rules:
        if any(token.kind == "angle" for token in rule.body):
            rule.body = [piece for index in range(len(rule.body)) for piece in _pieces(draft, rule.body, index)]


def _warn_of_lone_angles(draft: Draft, rules: list[Rule], heads: set[str]) -> None:
    """`<list` and `list>` have lost a bracket."""
    for one, other in (pair for rule in rules for pair in pairwise(rule.body) if pair[1].glued):
        name = other if one.mark == "<" else one if other.mark == ">" else None
        if name and name.kind == "word" and name.text in heads and name.text not in draft.terminals:
            message = f"{one.text}{other.text} is read as terminals. Write <{name.text}>, or else a space between them."
            draft.source.warn(one.offset, "ambiguous-angles", message)


def _pieces(draft: Draft, body: list[Token], index: int) -> list[Token]:
    token = body[index]
    if token.kind != "angle" or token.text in draft.terminals or may_be_epsilon(token.text):
        return [token]
    follows_word = token.glued and index > 0 and body[index - 1].kind == "word"
    precedes_word = index + 1 < len(body) and body[index + 1].glued and body[index + 1].kind == "word"
    as_terminals = follows_word or precedes_word or "<" in draft.terminals or draft.options.notation == "compact"
    if as_terminals and token.text.replace("'", "").replace("_", "").isalnum():
        return [
            Token("mark", "<", token.offset, token.glued),
            Token("word", token.text, token.offset + 1, True),
            Token("mark", ">", token.offset + 1 + len(token.text), True),
        ]
    if draft.options.notation == "auto":
        draft.source.warn(
            token.offset,
            "ambiguous-angles",
            f"<{token.text}> is read as the symbol {token.text}. Set `notation` if so; "
            "if the brackets are terminals, quote them or list < and > in `terminals`.",
        )
    return [token]
