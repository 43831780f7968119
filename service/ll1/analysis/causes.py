"""The usual causes of conflicts, left recursion and common prefixes, and the symbols that serve no purpose."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from ll1.analysis import graphs
from ll1.analysis.masks import Sets
from ll1.errors import Notice
from ll1.grammar.model import Body, Grammar
from ll1.grammar.wording import as_written, head_as_written, symbol_as_written


@dataclass(frozen=True, slots=True)
class LeftRecursion:
    """A `cycle` of nonterminals, the first repeated last, and the productions that lead from each to the next."""

    kind: Literal["direct", "indirect", "hidden"]
    cycle: tuple[str, ...]
    productions: tuple[int, ...]
    message: str


@dataclass(frozen=True, slots=True)
class CommonPrefix:
    """Productions of one nonterminal that begin with the same symbols."""

    nonterminal: str
    prefix: Body
    productions: tuple[int, ...]


def find_left_recursion(sets: Sets) -> list[LeftRecursion]:
    """Enough shortest cycles for every left-recursive nonterminal to be on one."""
    corners = sets.left_corners
    graph: dict[str, list[str]] = {}
    for component in map(set, sets.left_recursive):
        graph |= {
            head: [other for other in corners[head] if other in component and other != head] for head in component
        }
    found = []
    covered: set[str] = set()
    for head in filter(graph.__contains__, sets.grammar.nonterminals):
        if head in corners[head]:
            found.append(_describe(sets, [head, head]))
        if graph[head] and head not in covered:
            cycle = graphs.shortest_path(graph, head, head.__eq__)
            covered.update(cycle)
            found.append(_describe(sets, cycle))
    return found


def _describe(sets: Sets, cycle: list[str]) -> LeftRecursion:
    numbers = tuple(sets.left_corners[head][corner] for head, corner in pairwise(cycle))
    productions = [sets.grammar.productions[number] for number in numbers]
    hiding = [s for p, corner in zip(productions, cycle[1:], strict=True) for s in p.body[: p.body.index(corner)]]
    rules = ", then ".join(f"`{as_written(sets.grammar, production)}`" for production in productions)
    message = f"{head_as_written(sets.grammar, cycle[0])} is left recursive: {rules}"
    if hiding:
        message += (
            f", where {' and '.join(symbol_as_written(sets.grammar, s) for s in dict.fromkeys(hiding))} can derive ε"
        )
        return LeftRecursion("hidden", tuple(cycle), numbers, f"{message}.")
    return LeftRecursion("direct" if len(numbers) == 1 else "indirect", tuple(cycle), numbers, f"{message}.")


def find_common_prefixes(grammar: Grammar) -> Iterator[CommonPrefix]:
    """The longest prefix of each set of alternatives that begin with the same symbol."""
    for head, numbers in grammar.rules.items():
        groups: dict[Body, list[int]] = {}
        for number in numbers:
            groups.setdefault(grammar.productions[number].body[:1], []).append(number)
        for leader, group in groups.items():
            if leader and len(group) > 1:
                yield CommonPrefix(head, common_prefix([grammar.productions[n].body for n in group]), tuple(group))


def common_prefix(bodies: list[Body]) -> Body:
    """The longest prefix of all the bodies."""
    least, greatest = min(bodies), max(bodies)
    return next((least[:index] for index, symbol in enumerate(least) if symbol != greatest[index]), least)


def unreachable(sets: Sets) -> list[str]:
    """The nonterminals that no derivation from the start symbol uses."""
    return [head for head in sets.grammar.nonterminals if head not in sets.reachable]


def unproductive(sets: Sets) -> list[str]:
    """The nonterminals that derive no string of terminals."""
    return [head for head in sets.grammar.nonterminals if head not in sets.productive]


def no_base_case(sets: Sets) -> list[Notice]:
    """A warning that names the unproductive nonterminals, if there are any."""
    if not (names := [head for head in unproductive(sets) if head not in sets.grammar.helpers]):
        return []
    outcome = "The grammar has no sentence." if sets.grammar.start in names else "No sentence can use that."
    return [Notice("no-base-case", f"There is no base case for {', '.join(names)}: no derivation ends. {outcome}")]
