"""Writes a tree's JSON straight from its left parse, at any depth. A property test holds it to `nodes.build_tree`.

No node is ever made. Each production has its text ready, cut where its nonterminals go, with holes for what its
tokens say. The loop only strings those texts together, and one `%` fills the holes of many thousands of tokens.
"""

from collections.abc import Iterator
from itertools import islice
from json.encoder import encode_basestring

from ll1.grammar.model import Grammar
from ll1.lexing.tokens import Tokens

# Small enough for the text in hand to stay in the processor's cache, and to add nothing to the peak of memory.
PRODUCTIONS_PER_CHUNK = 2_000

# JSON escapes control characters in names, so these can mark places in a template.
_TOKEN = "\0"
_COMMA = "\1"

# Some text, and whether a nonterminal's text comes next.
_Segment = tuple[str, bool]


class TreeWriter:
    """The JSON of the trees of one grammar."""

    def __init__(self, grammar: Grammar) -> None:
        self._plans = [_plan(grammar, number) for number in range(len(grammar.productions))]

    def write(self, parse: list[int], tokens: Tokens, lines: bool) -> Iterator[bytes]:
        """The text, in chunks."""
        holes = '%s,"start":%d,"end":%d,"line":%d,"column":%d' if lines else '%s,"start":%d,"end":%d'
        width = holes.count("%")
        starts, ends = tokens.spans
        done = 0
        for template in self._templates(parse):
            span = slice(done, done := done + template.count(_TOKEN))
            fields: list[object] = [None] * ((span.stop - span.start) * width)
            fields[0::width] = map(encode_basestring, tokens.texts[span])
            fields[1::width] = starts[span]
            fields[2::width] = ends[span]
            if lines and fields:
                fields[3::width], fields[4::width] = zip(*map(tokens.place, starts[span]), strict=True)
            yield (template.replace(_TOKEN, holes) % tuple(fields)).encode()

    def _templates(self, parse: list[int]) -> Iterator[str]:
        plans = map(self._plans.__getitem__, parse)
        owed: list[_Segment] = [("", True)]
        carried = ""
        for _ in range(0, len(parse), PRODUCTIONS_PER_CHUNK):
            out = [carried]
            for text, rest in islice(plans, PRODUCTIONS_PER_CHUNK):
                out.append(text)
                if rest is None:
                    while True:
                        text, more = owed.pop()
                        out.append(text)
                        if more:
                            break
                else:
                    owed += rest
            # Every node ends in a comma, since what follows may be empty. The last of a list loses it.
            template = "".join(out).replace(_COMMA + "]", "]")
            carried = _COMMA if template.endswith(_COMMA) else ""
            yield template.removesuffix(_COMMA).replace(_COMMA, ",")


def _plan(grammar: Grammar, number: int) -> tuple[str, tuple[_Segment, ...] | None]:
    """The text before a production's first nonterminal, and the later segments, last first; None if it has none."""
    production = grammar.productions[number]
    shown = production.head not in grammar.helpers
    label = "" if production.label is None else f',"label":{_name(production.label)}'
    texts = [f'{{"symbol":{_name(production.head)},"production":{number}{label},"children":[' if shown else ""]
    for symbol in production.body:
        if symbol in grammar.rules:
            texts.append("")
        else:
            texts[-1] += f'{{"symbol":{_name(symbol)},"text":{_TOKEN}}}{_COMMA}'
    if shown:
        texts[-1] += f"]}}{_COMMA}"
    if len(texts) == 1:
        return texts[0], None
    last = [(texts[-1], False)] if texts[-1] else []
    return texts[0], (*last, *((text, True) for text in reversed(texts[1:-1])))


def _name(symbol: str) -> str:
    return encode_basestring(symbol).replace("%", "%%")
