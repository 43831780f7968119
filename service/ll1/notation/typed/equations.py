"""The equations of attributed BNF, such as `w := v.a` and `n := 2 × m + 1`, as attribute expressions."""

import re
from collections.abc import Iterable, Mapping, Set

from ll1.notation.lexical import PRIMES, plain_primes
from ll1.notation.typed.epsilon import is_spelling

_NAME = rf"[^\W\d]\w*+(?:[{PRIMES}]++(?![\w{PRIMES}]))?"
_STRING = r"""(?<![\w$@])[rRbB]?(?:'(?:\\.|[^\\'])*+'|"(?:\\.|[^\\"])*+")"""
EQUATION = re.compile(rf"({_NAME})\s*+(?::=|≔)")

_NEXT_EQUATION = re.compile(rf"(?:^|(?<=[\s;,])){EQUATION.pattern}")
_VARIABLE = re.compile(rf"{_STRING}|(?<![\w$@])(?P<name>{_NAME})(?!\s*+\()")
_TERM = re.compile(rf"{_STRING}|\d++(?:\.\d++)?|{_NAME}|[<>=!]=|\S")
_FACTOR = re.compile(rf"\s*+({_STRING}|{_NAME}|\d++|[^\s.])\s*+(?:[.·](?!\s*$)|$)")
_ARITHMETIC = re.compile(r"[\w)]\s*+[-+*/×^−]\s*+[\w(]")
_OPERATORS = {
    ".": "+",
    "·": "+",
    "×": "*",
    "÷": "/",
    "−": "-",
    "^": "**",
    "div": "//",
    "mod": "%",
    "=": "==",
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "∧": "and",
    "∨": "or",
    "¬": "not",
    "et": "and",
    "ou": "or",
    "non": "not",
    "true": "True",
    "vrai": "True",
    "false": "False",
    "faux": "False",
}


def names_in(expression: str) -> set[str]:
    """The names in an expression, but for those of the functions that it calls."""
    return {plain_primes(name) for name in _VARIABLE.findall(expression) if name}


def rename(expression: str, values: Mapping[str, str]) -> str:
    """An expression with what each name stands for in its place."""
    return _VARIABLE.sub(lambda match: values.get(plain_primes(match["name"] or ""), match[0]), expression)


class Equations:
    """Translates the columns of one grammar. If they join words and never calculate, a digit is a word too."""

    def __init__(self, columns: Iterable[str], terminals: Set[str]) -> None:
        self._terminals = terminals
        sides = [side for column in columns for side in _right_sides(column).values()]
        joins = any(len(_factors(side)) > 1 and not side.replace(".", "").isdigit() for side in sides)
        self._only_words = joins and not any(_ARITHMETIC.search(side) for side in sides if not _factors(side))

    def translate(self, column: str, attributes: list[str], values: Mapping[str, str]) -> str:
        """The expression for a head's attributes: the value of its only one, or else the list of them."""
        sides = _right_sides(column)
        if len(sides) < len(_NEXT_EQUATION.findall(column)) or not set(attributes).issuperset(sides):
            # An equation would be lost. As it is no expression, the column is then reported.
            return column
        results = [self._expression(sides.get(name, name), values) for name in attributes]
        return results[0] if len(results) == 1 else f"[{', '.join(results)}]"

    def _expression(self, side: str, values: Mapping[str, str]) -> str:
        factors = _factors(side)
        is_number = side.replace(".", "", 1).isdigit() and not self._only_words
        if len(factors) > 1 and not is_number:
            return " + ".join(self._word(factor, values) for factor in factors)
        if factors and side in self._terminals and not is_number and (self._only_words or side not in _OPERATORS):
            return values.get(side) or repr(side)
        return " ".join(self._term(term, values) for term in _TERM.findall(side))

    def _word(self, factor: str, values: Mapping[str, str]) -> str:
        if (name := plain_primes(factor)) in values:
            return values[name] if self._only_words and values[name][0] == "$" else f"str({values[name]})"
        if factor in self._terminals or not (factor[0].isalpha() or factor[0] in "'\""):
            return repr(factor)
        return "''" if is_spelling(factor) else factor

    def _term(self, term: str, values: Mapping[str, str]) -> str:
        if (name := plain_primes(term)) in values:
            return values[name]
        return "''" if is_spelling(term) else _OPERATORS.get(term, term)


def _right_sides(column: str) -> dict[str, str]:
    _, *parts = _NEXT_EQUATION.split(column)
    return {plain_primes(name): side.strip(" \t;,") for name, side in zip(parts[::2], parts[1::2], strict=True)}


def _factors(side: str) -> list[str]:
    """The words that dots join, if that is all there is."""
    factors, position = [], 0
    while position < len(side) and (factor := _FACTOR.match(side, position)):
        factors.append(factor[1])
        position = factor.end()
    return factors if position == len(side) else []
