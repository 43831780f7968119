"""The syntax of attribute expressions: a subset of Python's, read by `ast` and never run by Python."""

import ast
import math
import re

from ll1.errors import ActionError
from ll1.grammar.model import Grammar, Production
from ll1.grammar.wording import as_written
from ll1.quiet import quietly

# Whatever walks a checked expression may recurse, because its depth is at most this.
MAX_DEPTH = 50
_ROOM_TO_PARSE = 16 << 20
MAX_LENGTH = 4_000

# The least and the most arguments of each function.
FUNCTIONS = {
    **dict.fromkeys(["abs", "bool", "dict", "float", "len", "str", "sum", "reversed", "sorted"], (1, 1)),
    **dict.fromkeys(["keys", "values", "lower", "upper", "strip"], (1, 1)),
    **dict.fromkeys(["int", "round"], (1, 2)),
    **dict.fromkeys(["column", "join", "split"], (2, 2)),
    **dict.fromkeys(["min", "max"], (1, MAX_LENGTH)),
    "replace": (3, 3),
}

_ALLOWED = (
    *(ast.Constant, ast.Name, ast.Load, ast.List, ast.Dict, ast.Call, ast.Subscript, ast.Slice, ast.IfExp),
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.Pow),
    *(ast.UnaryOp, ast.UAdd, ast.USub, ast.Not, ast.BoolOp, ast.And, ast.Or),
    *(ast.Compare, ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.In, ast.NotIn, ast.Is, ast.IsNot),
)
_STRING_OR_REFERENCE = re.compile(
    r"""(?P<string>(?P<quote>'''|\"\"\"|'|")(?:\\.|[^\\])*?(?P=quote))|(?P<sign>[$@])(?P<number>[0-9]+)|(?P<name>\b_\w*)""",
    re.DOTALL,
)
_REFERENCE = re.compile(r"_(?:at_)?[0-9]{1,9}")
# What is not allowed, as its users would call it.
_CONSTRUCTS = {
    "a dot after a value": (ast.Attribute,),
    "a comprehension": (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp),
    "a tuple (write a list, in square brackets)": (ast.Tuple,),
    "a set": (ast.Set,),
    "lambda": (ast.Lambda,),
    "an f-string": (ast.JoinedStr,),
    ":=": (ast.NamedExpr,),
    "a named argument": (ast.keyword,),
    "unpacking with *": (ast.Starred,),
    "an operator on bits": (ast.BitAnd, ast.BitOr, ast.BitXor, ast.LShift, ast.RShift, ast.Invert),
    "@ without a number": (ast.MatMult,),
    "await or yield": (ast.Await, ast.Yield, ast.YieldFrom),
}


class _Refusal(Exception):
    """Why an expression is outside the subset."""


def check_actions(grammar: Grammar) -> None:
    """Refuse a grammar that has an expression outside the subset."""
    for production in grammar.productions:
        if production.action is not None:
            read_action(grammar, production)


def read_action(grammar: Grammar, production: Production) -> ast.expr:
    """The checked syntax tree of a production's expression, in which `$n` is the name `_n`, and `@n` is `_at_n`."""
    try:
        expression = _parse(production.action or "")
        _check(expression, symbols_seen(grammar, production), MAX_DEPTH)
    except _Refusal as refusal:
        where = (production.place.line, production.place.column) if production.place else (None, None)
        raise ActionError(f"In the expression of {as_written(grammar, production)}: {refusal}.", *where) from None
    return expression


def symbols_seen(grammar: Grammar, production: Production) -> int:
    """How many symbols an expression can name. A repetition's body ends in the helper that repeats it."""
    return len(production.body) - (grammar.helpers.get(production.head) == "repetition" and bool(production.body))


def located_symbol(name: ast.Name) -> int | None:
    """The n of an `@n`."""
    return int(name.id.removeprefix("_at_")) if name.id.startswith("_at_") else None


def referred_index(name: ast.Name) -> int:
    """Where in the body the symbol of a `$n` stands."""
    return int(name.id[1:]) - 1


def _parse(text: str) -> ast.expr:
    if not text.strip():
        raise _Refusal("it is empty")
    if len(text) > MAX_LENGTH:
        raise _Refusal(f"it is longer than {MAX_LENGTH:,} characters")
    try:
        # Python would print a warning of its own for an escape such as "\d".
        with quietly():
            return ast.parse(f"({_STRING_OR_REFERENCE.sub(_rename, text)}\n)", mode="eval").body
    except (SyntaxError, ValueError) as error:
        raise _Refusal(f"it cannot be read ({error.args[0]})") from None
    except (RecursionError, MemoryError):
        # Python's parser calls a full stack a MemoryError too. If memory is what ran out, so does this.
        bytes(_ROOM_TO_PARSE)
        raise _Refusal(f"it is nested more than {MAX_DEPTH} deep") from None


def _rename(match: re.Match[str]) -> str:
    if match["name"]:
        raise _Refusal(f"the name {match['name']} is not allowed")
    return match["string"] or f" _{'at_' * (match['sign'] == '@')}{match['number'].lstrip('0') or 0} "


def _check(node: ast.AST, symbols: int, depth: int) -> None:
    if depth == 0:
        raise _Refusal(f"it is nested more than {MAX_DEPTH} deep")
    children = list(ast.iter_child_nodes(node))
    match node:
        case _ if not isinstance(node, _ALLOWED):
            construct = next((words for words, kinds in _CONSTRUCTS.items() if isinstance(node, kinds)), "that")
            raise _Refusal(f"{construct} is not part of the expression language")
        case ast.Name(name) if not _REFERENCE.fullmatch(name):
            raise _Refusal(f"the name {name} is unknown; a symbol's value is written $1, $2 and so on")
        case ast.Name(name) if not (located_symbol(node) is None) <= int(name.rpartition("_")[2]) <= symbols:
            written = name.replace("_at_", "@").replace("_", "$")
            raise _Refusal(f"there is no {written}, as the body has {symbols} symbol{'s' * (symbols != 1)}")
        case ast.Constant(value) if not _is_plain(value):
            raise _Refusal("a literal must be a finite number, Unicode text, True, False or None")
        case ast.Dict(keys) if None in keys:
            raise _Refusal("** is not allowed in a dict; + joins two dicts")
        case ast.Compare(_, operators, operands) if not all(map(_is_sound, operators, operands)):
            raise _Refusal("`is` compares with None only; use ==")
        case ast.Call(ast.Name(name), arguments) if name in FUNCTIONS:
            least, most = FUNCTIONS[name]
            if not least <= len(arguments) <= most:
                raise _Refusal(f"{name}() does not take {len(arguments)} arguments")
            children = children[1:]
        case ast.Call(function):
            called = ast.unparse(function) if isinstance(function, ast.Name) else "that"
            raise _Refusal(f"{called} cannot be called; the functions are {', '.join(sorted(FUNCTIONS))}")
    for child in children:
        _check(child, symbols, depth - 1)


def _is_plain(value: object) -> bool:
    if isinstance(value, str):
        return not re.search("[\ud800-\udfff]", value)
    if isinstance(value, int):
        return value.bit_length() <= 3 * MAX_LENGTH
    return value is None or (isinstance(value, float) and math.isfinite(value))


def _is_sound(operator: ast.cmpop, operand: ast.expr) -> bool:
    return not isinstance(operator, ast.Is | ast.IsNot) or (isinstance(operand, ast.Constant) and operand.value is None)
