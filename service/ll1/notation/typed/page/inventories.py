"""Lines without an arrow that come together, as lists of symbols and glossaries do. A slip comes alone."""

from itertools import groupby

from ll1.notation.lexical import has_bar
from ll1.notation.typed.page.lines import Line, has_arrow_or_remains
from ll1.notation.typed.page.vocabulary import Vocabulary, words_of

_MIN_LINES = 3


def lines_in_blocks(lines: list[Line], vocabulary: Vocabulary) -> set[int]:
    """The starts of the lines that are in a header of symbols, or among several that stand apart from the rules."""
    header = _header(lines, vocabulary)
    starts = {line.start for line in header}
    for is_plain, group in groupby(lines[len(header) :], lambda line: _is_plain(line, vocabulary)):
        run = list(group) if is_plain else []
        apart = next((index for index, line in enumerate(run) if line.follows_gap or line is lines[0]), len(run))
        if len(run) - apart >= _MIN_LINES:
            starts.update(line.start for line in run[apart:])
    return starts


def _is_plain(line: Line, vocabulary: Vocabulary) -> bool:
    return line.arrow not in vocabulary.arrows and not has_bar(line.text) and not has_arrow_or_remains(line.text)


def _header(lines: list[Line], vocabulary: Vocabulary) -> list[Line]:
    """What the input file of an exercise has above its rules, if it lists the nonterminals there."""
    first = next((index for index, line in enumerate(lines) if _opens_rules(line, vocabulary)), 0)
    header, heads = lines[:first], vocabulary.heads
    named = [[word for word in words_of(line.text) if word in heads] for line in header]
    in_a_column = {line.text for line in header} & heads
    in_a_row = any(len(set(words)) > max(1, 0.8 * len(heads), 0.9 * len(words)) for words in named)
    is_listed = len(in_a_column) > max(1, len(heads) / 2) or (in_a_row and len(header) > 1)
    return header if is_listed and not any(_is_slip(line) for line in header) else []


def _opens_rules(line: Line, vocabulary: Vocabulary) -> bool:
    return line.arrow in vocabulary.arrows and line.arrow in line.text


def _is_slip(line: Line) -> bool:
    return len(words_of(line.text)) in range(2, 6) and has_arrow_or_remains(line.text)
