"""Token 0 and YYEOF, which are Bison's names for the end of input."""

from ll1.notation.draft import Alternative, Draft, Token

_PREDEFINED = "YYEOF"


def read_end_token(draft: Draft, alternatives: list[Alternative], numbered: str | None) -> None:
    """Where it only closes every alternative of the start rule, it says nothing. Elsewhere it becomes `%eof`."""
    name = numbered or _PREDEFINED
    heads = {alternative.head.text for alternative in alternatives}
    if name in heads or any(each.terminal and each.terminal.text == name for each in draft.patterns):
        return
    # An alias such as "end of file" is for messages, and is no spelling.
    aliases = {text for text, terminal in draft.aliases.items() if terminal == name}

    def is_end(token: Token) -> bool:
        if token.kind == "quoted":
            return token.text in aliases and draft.source.text[token.offset] == '"'
        return token.text in (name, _PREDEFINED) and token.text not in heads

    uses = [token for alternative in alternatives for token in alternative.symbols if is_end(token)]
    for token in [*uses, *(token for _, tokens in draft.precedence for token in tokens if is_end(token))]:
        token.kind, token.text = "word", name
    for alternative in alternatives:
        alternative.prec = name if alternative.prec in aliases else alternative.prec
    for text in aliases:
        del draft.aliases[text]
    start = draft.options.start or (draft.start or alternatives[0].head).text
    own = [alternative for alternative in alternatives if alternative.head.text == start]
    is_nested = any(token.text == start and token.kind == "word" for each in alternatives for token in each.symbols)
    closed = [each for each in own if each.symbols and is_end(each.symbols[-1]) and each.action is None]
    if len(uses) == len(own) == len(closed) and not is_nested:
        for alternative in closed:
            alternative.symbols.pop()
    elif uses and not draft.eof:
        draft.eof = uses[0]
        draft.declare(draft.eof)
