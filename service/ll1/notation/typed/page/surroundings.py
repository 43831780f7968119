"""Titles, prose and declarations around the rules. A line that may be a rule with a slip is left for its error."""

import re
from collections.abc import Iterator

from ll1.notation.draft import Draft, Token
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.context import Candidate, Context
from ll1.notation.typed.page.declarations import Declarations
from ll1.notation.typed.page.lines import Line, Page
from ll1.notation.typed.page.roles import IS_ASIDE
from ll1.notation.typed.page.vocabulary import Vocabulary

_NEXT_SET = re.compile(r"(?<=\})[\s,;]++(?=\w{1,20}+\s?[=:]\s?\{)")


def pass_over_surroundings(page: Page, draft: Draft, asides: Asides) -> Token | None:
    """Remove the lines that are no part of a rule, give the draft their terminals, and return their start symbol."""
    source, lines = page.source, page.lines
    vocabulary = Vocabulary(lines)
    if not vocabulary.rules:
        return None
    declarations = Declarations(vocabulary)
    passages = list(_passages(lines, vocabulary))
    if not passages or sum(len(passage) for passage, _ in passages) == len(lines):
        return None
    for passage, heading in passages:
        for text in _NEXT_SET.split(" ".join(line.text for line in passage)):
            declarations.read(passage[0], text, heading)
        asides.add(passage[0].start, source.text[passage[0].start : passage[-1].end])
    declarations.declare(draft)
    source.rewrite((passage[0].start, passage[-1].end, "") for passage, _ in passages)
    return declarations.start


def _passages(lines: list[Line], vocabulary: Vocabulary) -> Iterator[tuple[list[Line], str]]:
    """The lines that are passed over: each alone, but those of a set together; and the heading they are under."""
    context = Context(lines, vocabulary)
    index = 0
    while index < len(lines):
        line, end = lines[index], index + 1
        if IS_ASIDE.decide(Candidate(context, index)):
            end = _end_of_set(lines, index) if _opens_set(line) else end
            yield lines[index:end], context.heading_of(line)
            context.pass_over(line)
        else:
            context.keep(line)
        index = end


def _end_of_set(lines: list[Line], index: int) -> int:
    """The line after the set of symbols that a line opens; the next, if it is a set of rules or is never closed."""
    for end in range(index + 1, len(lines)):
        if lines[end].arrow or _opens_set(lines[end]):
            break
        if lines[end].text.rstrip(",;.").endswith("}"):
            return end + 1
    return index + 1


def _opens_set(line: Line) -> bool:
    return line.text.count("{") > line.text.count("}")
