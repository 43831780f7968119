"""The plain notation, in which spaces part symbols: `F -> ( E ) | id`, `<f> ::= "(" <e> ")"`."""

import re
from collections.abc import Iterator, Set

from ll1.grammar.compact import Splitter, runs, splitter_for, tokens_of
from ll1.grammar.draft import BARE, TOKEN_CLASSES, Alternative, Draft, Rule, Token

_SOLITARY = frozenset("()[]{},;")
_PREFIXED = re.compile(r"[#@$%\\.&]\w\w+|\\\w|</\w+>")
_JOINER = re.compile(r"([-.])")


def read_bnf(draft: Draft, rules: list[Rule], crowded: Set[str] = frozenset()) -> list[Alternative]:
    """The alternatives of the rules. The `crowded` words are split as in the compact notation."""
    splitter = splitter_for(draft, rules)
    heads = {rule.head.text for rule in rules}
    alternatives = []
    for rule in rules:
        body: list[Token] = []
        for run in runs(rule.body):
            if len(run) == 1 and (run[0].kind != "word" or (run[0].text.isalnum() and run[0].text not in crowded)):
                body += run
            elif run[0].kind in BARE:
                body += tokens_of(_symbols(draft, run, splitter, heads, crowded), run[0].offset)
        alternatives += draft.alternatives(rule, body)
    return alternatives


def _symbols(draft: Draft, run: list[Token], splitter: Splitter, heads: Set[str], crowded: Set[str]) -> list[str]:
    """Text without spaces is one symbol, unless it plainly is several, as `(E)` and `id;` are."""
    text = "".join([token.text for token in run])
    if text in splitter.names or text in ("(*", "*)"):
        return [text]
    holds_head = any(token.text in heads for token in run)
    if not holds_head and (draft.options.notation == "bnf" or _PREFIXED.fullmatch(text)):
        return [text]
    symbols: list[str] = []
    for piece in _pieces(run):
        if piece in crowded:
            symbols += splitter.split(piece)
        elif piece not in splitter.names and piece[0].isalnum() and is_expression(piece, splitter.names):
            symbols += _JOINER.split(piece)
        else:
            symbols.append(piece)
    return symbols


def is_expression(word: str, names: Set[str]) -> bool:
    """Whether a word with hyphens or dots is several symbols, as `E-T` is and `end-if` is not."""
    parts = _JOINER.split(word)[::2]
    unknown = [part for part in parts if part not in names and part not in TOKEN_CLASSES]
    return len(parts) > 1 and all(len(part) == 1 for part in unknown) and not "".join(parts).isdigit()


def _pieces(run: list[Token]) -> Iterator[str]:
    """Words, brackets, commas and semicolons alone; other punctuation together, as in `:=`."""
    operator: list[str] = []
    for token in run:
        if token.kind == "mark" and token.text not in _SOLITARY:
            operator.append(token.text)
            continue
        if operator:
            yield "".join(operator)
            operator = []
        yield token.text
    if operator:
        yield "".join(operator)
