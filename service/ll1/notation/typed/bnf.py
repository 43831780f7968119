"""The plain notation, in which spaces part symbols: `F -> ( E ) | id`, `<f> ::= "(" <e> ")"`."""

import re
from collections.abc import Iterator, Set
from itertools import groupby

from ll1.notation.draft import TOKEN_CLASSES, Alternative, Draft, Rule, Token
from ll1.notation.typed.compact import Splitter, runs, splitter_for, tokens_of

_SOLITARY = frozenset("()[]{},;")
_SEPARATING = _SOLITARY | {".", ":"}
_PARTNERS = dict(zip("()[]{}", ")(][}{", strict=True))
_PREFIXED = re.compile(r"[#@$%\\.&]\w\w+|\\\w|</\w+>")
_JOINER = re.compile(r"([-.])")


def read_bnf(draft: Draft, rules: list[Rule], crowded: Set[str] = frozenset()) -> list[Alternative]:
    """The alternatives of the rules. The `crowded` words are split as in the compact notation."""
    splitter = splitter_for(draft, rules)
    heads = {rule.head.text for rule in rules}
    alternatives = []
    for rule in rules:
        body: list[Token] = []
        unpaired = _unpaired_brackets(rule) if any(token.glued for token in rule.body) else set()
        for run in runs(rule.body):
            if len(run) == 1 and (run[0].kind != "word" or (run[0].text.isalnum() and run[0].text not in crowded)):
                body += run
            else:
                symbols = _symbols(draft, run, splitter, heads, crowded)
                body += tokens_of(_settle_affixes(draft, run, symbols, splitter.names, unpaired), run[0].offset)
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


def _unpaired_brackets(rule: Rule) -> set[int]:
    """The offsets of the brackets whose alternative has none of the opposite kind."""
    unpaired = set()
    for _, group in groupby(rule.body, lambda token: token.kind == "bar"):
        brackets = [token for token in group if token.mark in _PARTNERS]
        present = {token.text for token in brackets}
        unpaired |= {token.offset for token in brackets if _PARTNERS[token.text] not in present}
    return unpaired


def _settle_affixes(
    draft: Draft, run: list[Token], symbols: list[str], names: Set[str], unpaired: Set[int]
) -> list[str]:
    """Signs on one unknown word may belong to it. A bracket that pairs with nothing, as in `sq)`, is taken to."""
    words = [token.text for token in run if token.kind == "word"]
    if len(symbols) == 1 or len(words) != 1 or words[0].lower() in TOKEN_CLASSES or any(s in names for s in symbols):
        return symbols
    text = "".join(symbols)
    signs = [token for token in run if token.mark]
    is_whole = len(signs) == 1 and signs[0].offset in unpaired
    if is_whole or any(sign.text not in _SEPARATING for sign in signs):
        draft.source.warn(
            run[0].offset,
            "ambiguous-notation",
            f"{text} is read as {'one terminal' if is_whole else 'several symbols'}. For several, put spaces between "
            "them; for one, list it in `terminals` or set `notation` to bnf.",
        )
    return [text] if is_whole else symbols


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
