"""What an analysis has to add about a grammar that is not LL(1): whether conversion cures it, or it is ambiguous."""

from typing import NamedTuple

from ll1.analysis import Analysis, analyse_sets
from ll1.analysis.masks import Sets
from ll1.conversion import convert
from ll1.grammar.model import Grammar
from ll1.limits import Limits
from ll1.parsing.prepared import shape_of
from ll1.trees.nodes import Node, build_tree


class Findings(NamedTuple):
    """`sentence`, if there is one, has both `trees`."""

    analysis: Analysis
    convertible: bool
    sentence: tuple[str, ...] | None = None
    trees: tuple[Node, ...] = ()

    @classmethod
    def of(cls, grammar: Grammar, limits: Limits) -> "Findings":
        sets = Sets(grammar)
        limits.check("max_table_entries", sets.entries)
        analysis = analyse_sets(sets, limits)
        if analysis.is_ll1:
            return cls(analysis, convertible=True)
        conversion = convert(sets)
        if conversion.proves_unambiguous or not (ambiguity := analysis.ambiguity):
            return cls(analysis, conversion.is_deterministic)
        # These trees show EBNF's helpers, as the table does: the two may differ in nothing else.
        shape = shape_of(grammar)._replace(helpers={})
        leaves = [Node(symbol=t, text=t, start=index, end=index + 1) for index, t in enumerate(ambiguity.sentence)]
        trees = tuple(build_tree(shape, parse, iter(leaves)) for parse in ambiguity.left_parses)
        return cls(analysis, conversion.is_deterministic, ambiguity.sentence, trees)
