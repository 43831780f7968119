"""Whether a line that starts no rule and continues none was meant to. If so, it is left for its error."""

import re

from ll1.notation.lexical import BARS, TRUE_ARROW
from ll1.notation.typed.guesses import Guess, Guesses
from ll1.notation.typed.page.context import Candidate
from ll1.notation.typed.page.labels import REMARKS, SETS, is_label
from ll1.notation.typed.page.lines import BROKEN_ARROW
from ll1.notation.typed.page.vocabulary import words_of

_TRUE_ARROW = re.compile(TRUE_ARROW)
_EQUATION = re.compile(r"[-*`$\s]*+[^\s(\[]{1,20}+\s?(?:[(\[].{1,200}?[)\]]\s*+=|=\s*+\{)")
_APPLIED = re.compile(rf"[-*`$\s]*+(?:{SETS.pattern})\w?\s?[(\[]", re.IGNORECASE)
_CAPTIONED = re.compile(r"(?P<bullet>[-*] )?(?P<caption>[^:|]{1,40}+):(?![:=-])")


def _is_example(it: Candidate) -> bool:
    found = _CAPTIONED.match(it.text)
    if not found or _TRUE_ARROW.search(found["caption"]) or it.opens_with_symbol:
        return False
    is_listed = found["bullet"] and it.context.last and not it.has_bar and not _TRUE_ARROW.search(it.text)
    return bool(is_listed or REMARKS.match(found["caption"]))


def _mentions_rule(it: Candidate) -> bool:
    before, *after = _TRUE_ARROW.split(it.text, 1)
    leading, trailing = (it.vocabulary.prose_in(words_of(side)) for side in (before, "".join(after)))
    return leading > 1 and it.prose > 4 and (trailing > 1 or it.text.endswith("."))


IS_SLIP = Guesses[Candidate, bool](
    Guess(
        "announces what follows",
        "G[S]:\nS -> a",
        False,
        lambda it: it.text.rstrip("*_").endswith((":", "：")) and not it.has_bar,
    ),
    Guess("alternatives follow", "S -> A\n\nsome words of a rule\n| b", True, lambda it: it.has_alternatives_below),
    Guess("an equation", "S -> a\nL(G) = { a | a }", False, lambda it: _EQUATION.match(it.text)),
    Guess("FIRST or FOLLOW of a symbol", "S -> a\nFIRST(S) -> a", False, lambda it: _APPLIED.match(it.text)),
    Guess("an example or a note", "S -> a\nExample 1: S -> a", False, _is_example),
    Guess(
        "prose between the fences",
        "T -> b\n```\nS -> a T\nS -> c\n```\nSee `main.c` -> `parse()`",
        False,
        lambda it: it.vocabulary.is_mostly_fenced and not it.line.fence and not it.opens_with_symbol,
    ),
    Guess("prose that mentions a rule", "S -> a\nWe now replace S -> a with another rule", False, _mentions_rule),
    Guess("a slip before the arrow", "S -> a\nS T -> b", True, lambda it: _TRUE_ARROW.search(it.text)),
    Guess("a slip in the arrow", "S -> A\nA - > many more words", True, lambda it: BROKEN_ARROW.match(it.text)),
    Guess(
        "a declaration",
        "start symbol: S\nS -> a",
        False,
        lambda it: (label := re.match("[^:=]*+(?=[:=])", it.text)) and is_label(label[0]),
    ),
    Guess("under the heading of a list", "Nonterminals\nS A\nS -> a", False, lambda it: it.context.heading_of(it.line)),
    Guess(
        "alternatives without an arrow",
        "S -> A\nA yes | no",
        True,
        lambda it: it.has_bar and (not it.is_sentence or it.opens_with_symbol or it.text[0] in BARS),
    ),
    Guess(
        "heads alone, above the rules",
        "S\nS -> a",
        False,
        lambda it: (
            not it.context.last and it.heads == len(it.words) and set(it.words) in ({it.text}, it.vocabulary.heads)
        ),
    ),
    Guess(
        "words of a heading",
        "A grammar\nS -> a",
        False,
        lambda it: it.prose and is_label(it.text),
    ),
    Guess(
        "a head and a body without an arrow",
        "S -> a\nT y",
        True,
        lambda it: it.opens_with_symbol and it.prose < 2 and it.words != [it.text],
    ),
    Guess(
        "mostly symbols",
        "Program A end ;\nA -> end",
        True,
        lambda it: it.heads and 2 * it.prose <= len(it.words) and not it.is_sentence and len(it.words) > 1,
    ),
    Guess(
        "the rest of the rule above",
        "S -> a b\nc d",
        True,
        lambda it: it.context.rule and not it.line.follows_gap and not it.prose and it.text not in it.vocabulary.heads,
    ),
    Guess("prose", "My first attempt\nS -> a", False),
)
