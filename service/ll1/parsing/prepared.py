"""A grammar made ready for any number of inputs."""

from functools import cached_property
from typing import Generic, TypeVar

from ll1.attributes.evaluation import Action
from ll1.attributes.interpreter import actions_of
from ll1.grammar.model import Grammar
from ll1.limits import Limits
from ll1.parsing.method import Method
from ll1.trees.nodes import Shape
from ll1.trees.tree import TreeMaker
from ll1.trees.tree_json import TreeWriter

_M = TypeVar("_M", bound=Method, covariant=True)


class PreparedGrammar(Generic[_M]):
    """The method that parses, and all that leads from its left parses to the user's trees and values."""

    def __init__(self, grammar: Grammar, method: _M, limits: Limits) -> None:
        self.grammar = grammar
        self.method = method
        self.limits = limits
        self.warnings = [*grammar.warnings, *method.warnings]

    @cached_property
    def shape(self) -> Shape:
        return shape_of(self.grammar)

    @cached_property
    def tree_maker(self) -> TreeMaker:
        return TreeMaker(self.grammar)

    @cached_property
    def tree_writer(self) -> TreeWriter:
        return TreeWriter(self.grammar)

    @cached_property
    def actions(self) -> dict[int, Action]:
        return actions_of(self.grammar)


def shape_of(grammar: Grammar) -> Shape:
    labels = {number: p.label for number, p in enumerate(grammar.productions) if p.label is not None}
    return Shape(grammar.start, [(p.head, p.body) for p in grammar.productions], grammar.rules, grammar.helpers, labels)
