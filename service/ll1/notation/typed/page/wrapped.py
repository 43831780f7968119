"""Long rules that were wrapped to the margin, where a rule without its arrow would stand too."""

import re

from ll1.notation.source import Edit, Source
from ll1.notation.typed.guesses import Guess, Guesses
from ll1.notation.typed.page.context import Candidate
from ll1.notation.typed.page.lines import has_arrow_or_remains

_MIN_WRAPPED_LENGTH = 40
_MAX_MARGIN = 80
_NO_NAME = re.compile(r"""['"‘“(\[{]""")


def _follows_long_line(it: Candidate) -> bool:
    rule, last = it.context.rule, it.context.last
    return bool(rule and last and last.body and not it.line.follows_gap and len(last.text) >= _MIN_WRAPPED_LENGTH)


def _opens_with_distant_head(it: Candidate) -> bool:
    """Where each head has one rule, a second that lacks its arrow would be next to the first."""
    neighbours = [line.head for line in (it.context.rule, it.next) if line]
    is_distant = it.words[0] in it.vocabulary.heads and it.words[0] not in neighbours
    return is_distant and not it.has_bar and len(it.vocabulary.heads) == len(it.vocabulary.rules)


IS_WRAPPED = Guesses[Candidate, bool](
    Guess("under a short line", "S -> a b\nb a", False, lambda it: not _follows_long_line(it)),
    Guess(
        "what is left of an arrow",
        "S -> if Test then S else S end | skip | Test\nTest - > x",
        False,
        lambda it: has_arrow_or_remains(it.text),
    ),
    Guess(
        "opens as no head does",
        "S -> if Test then S else S end | repeat S\nuntil Test\nTest -> x",
        True,
        lambda it: _NO_NAME.match(it.text) or (it.text[0].islower() and not it.vocabulary.has_lower_heads),
    ),
    Guess(
        "opens with a head whose rule is elsewhere",
        "S -> if Test then S else S end | repeat S until\nTest Stop\nStop -> x\nTest -> y",
        True,
        lambda it: it.words and _opens_with_distant_head(it),
    ),
    Guess("may lack its arrow", "S -> if Test then S else S end | skip | Test\nTest x", False),
)


def indentation(source: Source, it: Candidate) -> list[Edit]:
    """What makes a line continue the rule above, if it would else be refused and seems to be wrapped."""
    rule = it.context.rule
    if it.line.arrow or not rule or it.is_attached or not IS_WRAPPED.decide(it):
        return []
    # The arrow is further right than the head, whatever number stands before that.
    arrow = source.text.find(rule.arrow, rule.start, rule.start + _MAX_MARGIN)
    if arrow < 0:
        return []
    source.warn(
        it.line.start,
        "ambiguous-layout",
        f"`{it.text[:40]}` is read as continuing the rule of {rule.head}. Indent it if so; "
        "begin it with | if it is another alternative, or give it a head and an arrow.",
    )
    return [(it.line.start, it.line.start, " " * (arrow - rule.start + 1))]
