"""`<x>` in a grammar whose heads have no angle brackets, where they may be terminals."""

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.epsilon import may_be_epsilon


def settle_angles(draft: Draft, rules: list[Rule]) -> None:
    """In `List<T>` and `<S>S` the brackets are terminals. A name that stands apart loses them."""
    if any(rule.head.kind == "angle" for rule in rules):
        return
    for rule in rules:
        if any(token.kind == "angle" for token in rule.body):
            rule.body = [piece for index in range(len(rule.body)) for piece in _pieces(draft, rule.body, index)]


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
