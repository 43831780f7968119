"""One state's row of the table, with its shift-reduce conflicts settled by precedence as Bison settles them."""

from typing import Literal, NamedTuple

from ll1.analysis.masks import Sets, overlap
from ll1.grammar.model import Associativity

Winner = Literal["shift", "reduce", "error"]

_ON_A_TIE: dict[Associativity, Winner | None] = {
    "left": "reduce",
    "right": "shift",
    "nonassoc": "error",
    "precedence": None,
}


class Settlement(NamedTuple):
    """Precedence chose between shifting a terminal and reducing by a production."""

    terminal: str
    production: int
    winner: Winner


class Row(NamedTuple):
    """`shifts` and each of the `reductions` are masks of terminals. `transitions` also has those that lost."""

    transitions: dict[str, int]
    shifts: int
    reductions: dict[int, int]
    settled: tuple[Settlement, ...] = ()

    @property
    def clashes(self) -> int:
        """The terminals that have two actions."""
        return overlap([self.shifts, *self.reductions.values()])

    @property
    def lookaheads(self) -> int:
        """The terminals that have any."""
        mask = self.shifts
        for lookaheads in self.reductions.values():
            mask |= lookaheads
        return mask


def settle(row: Row, sets: Sets) -> Row:
    """Each reduction in turn meets the shifts that are left. Where both have a level, the loser leaves the cell."""
    if not sets.grammar.precedence or not row.clashes & row.shifts:
        return row
    shifts, reductions, settled = row.shifts, dict(row.reductions), []
    for production in reductions:
        for terminal in sets.names(reductions[production] & shifts):
            if winner := _winner(sets, production, terminal):
                settled.append(Settlement(terminal, production, winner))
                shifts &= ~(0 if winner == "shift" else sets.first[terminal])
                reductions[production] &= ~(0 if winner == "reduce" else sets.first[terminal])
    # %nonassoc makes the whole cell an error. Reductions that still clash there stay, to be reported.
    errors = sets.mask_of(terminal for terminal, _, winner in settled if winner == "error")
    errors &= ~overlap(reductions.values())
    return Row(row.transitions, shifts, {n: mask & ~errors for n, mask in reductions.items()}, tuple(settled))


def _winner(sets: Sets, production: int, terminal: str) -> Winner | None:
    grammar = sets.grammar
    rule, token = grammar.level_of(grammar.productions[production]), grammar.levels.get(terminal)
    if rule is None or token is None:
        return None
    return _ON_A_TIE[grammar.precedence[rule].associativity] if rule == token else "reduce" if rule > token else "shift"
