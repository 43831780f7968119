"""Rules that say in words what their head is: `<letter> ::= any letter of the alphabet`, `blank = ? a space ?`."""

import re
from collections import Counter
from itertools import pairwise

from ll1.notation.draft import Draft
from ll1.notation.lexical import has_bar
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.lines import Line, Page
from ll1.notation.typed.page.vocabulary import Vocabulary, words_of

_SPECIAL = re.compile(r"\?[^?'\"]{0,40}?\w\w[^?]*+\?\s?[;.]?")
_WORDS = re.compile(r"\(?[^\W\d_]++(?:,? [^\W\d_]++){2}")
_QUOTED_KEYWORD = re.compile(r"""(['"])[^\W\d_]{2,20}+\1""")
_MANY_KEYWORDS = 3


def pass_over_descriptions(page: Page, draft: Draft, asides: Asides) -> None:
    """Their heads become terminals. Only where keywords are quoted can bare words be told from those."""
    text, lines = page.source.text, page.lines
    quotes_keywords = len(_QUOTED_KEYWORD.findall(text)) >= _MANY_KEYWORDS
    if not (quotes_keywords or "?" in text) or draft.options.notation not in ("auto", "ebnf"):
        return
    vocabulary = Vocabulary(lines)
    rules = Counter(line.head for line in vocabulary.rules)
    uses = Counter(word for line in lines for word in set(words_of(line.body)))
    symbols = vocabulary.heads | draft.terminals
    described = [
        line
        for line, below in pairwise([*lines[1:], None])
        if line and rules[line.head] == 1 and line.arrow in vocabulary.arrows and (not below or below.arrow)
        if (line.arrow == "=" and _SPECIAL.fullmatch(line.body)) or (quotes_keywords and _is_prose(line, uses, symbols))
    ]
    for line in described:
        asides.add(line.start, text[line.start : line.end])
        draft.terminals.add(line.head)
    page.source.rewrite((line.start, line.end, "") for line in described)


def _is_prose(line: Line, uses: Counter[str], symbols: set[str]) -> bool:
    """It opens with three words, and most of its words are in lower case and in no other rule."""
    words = words_of(line.body)
    strange = sum(word.islower() and uses[word] == 1 for word in words)
    is_formal = has_bar(line.body) or "{:" in line.body or not symbols.isdisjoint(words)
    return bool(_WORDS.match(line.body)) and not is_formal and 2 * strange > len(words)
