"""Titles, prose and declarations around the rules. A line that may be a rule with a slip is left for its error."""

from collections.abc import Iterator

from ll1.notation.draft import Draft, Token
from ll1.notation.source import Edit
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.context import Candidate, Context
from ll1.notation.typed.page.declarations import Declarations
from ll1.notation.typed.page.lines import Line, Page
from ll1.notation.typed.page.roles import IS_ASIDE
from ll1.notation.typed.page.vocabulary import Vocabulary


def pass_over_surroundings(page: Page, draft: Draft, asides: Asides) -> Token | None:
    """Blank the lines that are no part of a rule, give the draft their terminals, and return their start symbol."""
    source, lines = page.source, page.lines
    vocabulary = Vocabulary(lines)
    if not vocabulary.rules:
        return None
    declarations = Declarations(vocabulary)
    blanks: list[Edit] = []
    heading = ""
    passages = list(_passages(lines, vocabulary))
    if sum(map(len, passages)) == len(lines):
        return None
    for passage in passages:
        first = passage[0]
        text = " ".join(line.text for line in passage)
        start, end = first.start, passage[-1].end
        is_next = bool(blanks) and not source.text[blanks[-1][1] : start].strip()
        declarations.read(first, text, heading if is_next else first.above)
        heading = "" if first.arrow and first.body else text
        asides.add(start, source.text[start:end])
        blanks.append((start, end, " " * (end - start)))
    if blanks:
        declarations.declare(draft)
        source.rewrite(blanks)
    return declarations.start


def _passages(lines: list[Line], vocabulary: Vocabulary) -> Iterator[list[Line]]:
    """The lines that are passed over: each alone, but those of a set together."""
    context = Context(lines, vocabulary)
    index = 0
    while index < len(lines):
        line, end = lines[index], index + 1
        if IS_ASIDE.decide(Candidate(context, index)):
            end = _end_of_set(lines, index) if _opens_set(line) else end
            yield lines[index:end]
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
