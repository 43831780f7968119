"""Titles, prose and declarations around the rules. A line that may be a rule with a slip is left for its error."""

import re
from itertools import pairwise

from ll1.notation.draft import Draft, Token
from ll1.notation.source import Edit, Source
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.context import Candidate, Context
from ll1.notation.typed.page.declarations import Declarations
from ll1.notation.typed.page.lines import Line, Page
from ll1.notation.typed.page.roles import IS_ASIDE
from ll1.notation.typed.page.versions import second_version
from ll1.notation.typed.page.vocabulary import Vocabulary
from ll1.notation.typed.page.wrapped import indentation

_NEXT_SET = re.compile(r"(?<=\})[\s,;]++(?=\w{1,20}+\s?[=:]\s?\{)")


def pass_over_surroundings(page: Page, draft: Draft, asides: Asides) -> Token | None:
    """Remove the lines that are no part of a rule, give the draft their terminals, and return their start symbol."""
    source, lines = page.source, page.lines
    vocabulary = Vocabulary(lines)
    if not vocabulary.rules:
        return None
    declarations = Declarations(vocabulary, lines[-1])
    passages, kept, edits = _sort_lines(source, lines, vocabulary)
    if not kept:
        return None
    for passage, heading in passages:
        for text in _NEXT_SET.split(" ".join(line.text for line in passage)):
            declarations.read(passage[0], text, heading)
        asides.add(passage[0].start, source.text[passage[0].start : passage[-1].end])
    edits += [(passage[0].start, passage[-1].end, "") for passage, _ in passages]
    if passages:
        declarations.declare(draft)
        edits = _without_second_version(source, asides, lines, kept, edits)
    source.rewrite(sorted(edits))
    return declarations.start


def _without_second_version(
    source: Source, asides: Asides, lines: list[Line], kept: list[Line], edits: list[Edit]
) -> list[Edit]:
    starts = {line.start for line in kept}
    titled = {line.start for above, line in pairwise(lines) if above.start not in starts}
    version = second_version(kept, titled)
    if not version:
        return edits
    message = "The grammar seems to start again here, so only the version above is read. To read this one, remove that."
    source.warn(version[0].start, "ambiguous-layout", message)
    for line in version:
        asides.add(line.start, source.text[line.start : line.end])
    removed = {line.start: (line.start, line.end, "") for line in version}
    return [*(edit for edit in edits if edit[0] not in removed), *removed.values()]


def _sort_lines(
    source: Source, lines: list[Line], vocabulary: Vocabulary
) -> tuple[list[tuple[list[Line], str]], list[Line], list[Edit]]:
    """The passages that are passed over, each with its heading; the lines of rules; and indentation for those."""
    passages, kept, edits = [], [], []
    context = Context(lines, vocabulary)
    index = 0
    while index < len(lines):
        line, end = lines[index], index + 1
        context.approach(line)
        candidate = Candidate(context, index)
        if IS_ASIDE.decide(candidate):
            end = _end_of_set(lines, index) if _opens_set(line) else end
            passages.append((lines[index:end], context.heading_of(line)))
            context.pass_over(line)
        else:
            edits += indentation(source, candidate)
            kept.append(line)
            context.keep(line)
        index = end
    return passages, kept, edits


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
