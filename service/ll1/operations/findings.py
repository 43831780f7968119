"""What an analysis has to add about a grammar that is not LL(1): whether conversion cures it, or it is ambiguous."""

from typing import NamedTuple

from ll1.analysis import Analysis
from ll1.conversion import Conversion
from ll1.parsing.machine import shape_of
from ll1.parsing.trees import Node, build_tree


class Findings(NamedTuple):
    """`sentence`, if there is one, has both `trees`."""

    convertible: bool
    sentence: tuple[str, ...] | None = None
    trees: tuple[Node, ...] = ()

    @classmethod
    def of(cls, analysis: Analysis) -> "Findings":
        if analysis.is_ll1:
            return cls(convertible=True)
        conversion = Conversion(analysis.grammar)
        if conversion.proves_unambiguous or not (ambiguity := analysis.ambiguity):
            return cls(conversion.is_deterministic)
        # These trees show EBNF's helpers, as the table does: the two may differ in nothing else.
        shape = shape_of(analysis.grammar)._replace(helpers={})
        leaves = [Node(symbol=t, text=t, start=index, end=index + 1) for index, t in enumerate(ambiguity.sentence)]
        trees = tuple(build_tree(shape, parse, iter(leaves)) for parse in ambiguity.left_parses)
        return cls(conversion.is_deterministic, ambiguity.sentence, trees)
