"""The way back, with its tables as arrays for the compiled loops."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate

from ll1.conversion import way_back
from ll1.conversion.stage import Undo
from ll1.conversion.way_back import Factored, Link, Recursive, Script
from ll1.core.arrays import COMPILED, Ints, ints, rows
from ll1.core.codes import CLOSE, LINK, NO_PULL, OPEN, PLAIN, ROUND
from ll1.core.reordering import regroup, unfactor

Loop = Callable[[Ints], Ints]

_ROLES = {"plain": PLAIN, "open": OPEN, "close": CLOSE, "last": CLOSE, "round": ROUND, "link": LINK}


class WayBack:
    """Python is quicker at the functions of `way_back` than at loops that were not compiled."""

    def __init__(self, stages: Iterable[Undo], compiled: bool = COMPILED) -> None:
        self._loops = [_LOOPS[stage.function](stage.table) if compiled else _plain(stage) for stage in stages]

    def as_written(self, parse: Ints) -> Ints:
        """A left parse of the converted grammar, as one of the grammar that was given."""
        for loop in self._loops:
            parse = loop(parse)
        return parse


def _plain(stage: Undo) -> Loop:
    return lambda parse: stage.function(list(parse), stage.table)


def _factoring(table: Sequence[Factored]) -> Loop:
    scripts = rows(script for _, _, outcomes in table for _, script in outcomes)
    firsts = ints(accumulate((len(outcomes) for _, _, outcomes in table), initial=0))
    asks = ints(asks for asks, _, _ in table)
    answers = ints(answer if tells else -1 for _, tells, outcomes in table for answer, _ in outcomes)
    return lambda parse: unfactor(parse, scripts, firsts, asks, answers)


def _renumbering(scripts: Sequence[Script]) -> Loop:
    return _factoring([(False, False, [(0, script)]) for script in scripts])


def _precedence(table: Sequence[Link] | Sequence[tuple[str, Script, None, None]]) -> Loop:
    scripts, roles = rows(link[1] for link in table), ints(_ROLES[link[0]] for link in table)
    lefts = ints(NO_PULL if left is None else left for _, _, left, _ in table)
    rights = ints(NO_PULL if right is None else right for _, _, _, right in table)
    return lambda parse: regroup(parse, scripts, roles, lefts, rights)


def _left_recursion(table: Sequence[Recursive]) -> Loop:
    return _precedence([(role, script, None, None) for role, script in table])


_LOOPS: dict[object, Callable[..., Loop]] = {
    way_back.undo_factoring: _factoring,
    way_back.undo_renumbering: _renumbering,
    way_back.undo_precedence: _precedence,
    way_back.undo_left_recursion: _left_recursion,
}
