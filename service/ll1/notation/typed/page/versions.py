"""A page may give a grammar, and then give it again after some transformation."""

from itertools import pairwise

from ll1.notation.typed.page.lines import Line
from ll1.notation.typed.page.vocabulary import Vocabulary


def second_version(kept: list[Line], titled: set[int]) -> list[Line]:
    """The lines from where the grammar starts anew under a title. `titled` has the starts of lines that follow one."""
    again = (
        index
        for index, (before, line) in enumerate(pairwise(kept), 1)
        if line.start in titled and line.has_true_arrow and line.head == kept[0].head != before.head
    )
    index = next(again, None)
    if index is None:
        return []
    first, second = Vocabulary(kept[:index]), Vocabulary(kept[index:])
    is_whole = first.known.isdisjoint(second.heads - first.heads)
    covers_most = 2 * len(first.heads & second.heads) > len(first.heads) > 1
    # Sections that add alternatives to one grammar have no reason to repeat a rule.
    repeats = not _spellings(first).isdisjoint(_spellings(second))
    restarts = _spellings(Vocabulary(kept[:1])) == _spellings(Vocabulary(kept[index : index + 1]))
    return kept[index:] if covers_most and (restarts or (is_whole and repeats)) else []


def _spellings(version: Vocabulary) -> set[tuple[str, str]]:
    return {(line.head, "".join(line.body.split())) for line in version.rules if line.body}
