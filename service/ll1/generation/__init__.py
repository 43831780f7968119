"""A recursive-descent parser as one Python module, which needs only the standard library."""

import ast
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from ll1.attributes.expressions import expressions_of
from ll1.attributes.interpreter import ARITHMETIC, FUNCTIONS
from ll1.errors import Notice, RequestError, check_choice
from ll1.generation.copying import copy_definitions
from ll1.generation.course import course_module
from ll1.generation.descent import Descent
from ll1.generation.python_text import bracketed, comment, literal
from ll1.grammar.model import Grammar, OnConflict, TokenRule
from ll1.grammar.wording import as_written
from ll1.lexing import rules_in_force
from ll1.lexing.rules import LexicalRules, lexical_rules
from ll1.lexing.tokens import Terminals
from ll1.limits import DEFAULT_LIMITS, Limits
from ll1.notation.attribute_syntax import referred_index
from ll1.parsing.choice import prepare_for_descent
from ll1.parsing.predictive import Predictive
from ll1.parsing.prepared import PreparedGrammar, shape_of

Style = Literal["default", "course"]

_HEADER = '''"""A recursive-descent parser, written by ll1.

parse(text) returns {result}, and raises ParseError at the first mistake.
parse(text, lexer) takes its tokens from a PLY or SLY lexer instead.
As a script, it parses a file or standard input and prints the result as JSON.

Each nonterminal has a function, which picks a production by the look-ahead, notes its number and reads its body.
An alternative that derives ε is taken when no other is, so a mistake shows at the next terminal, with all that
could have come there. The numbers noted are the leftmost derivation, from which the result is built.
"""'''

_AS_WRITTEN = """# The attribute expressions stand as their author wrote them.
# ruff: noqa: B035, C408, C413, C414, E711, E712, E713, E714, F601, F632, F634, FURB136, FURB188, FURB192, PLE0643
# ruff: noqa: PLR0124, PLR0133, PLR1716, RUF015, RUF016, RUF019, RUF034, RUF046, RUF057, RUF100, SIM201, SIM202
# ruff: noqa: SIM208, SIM210, SIM211, SIM220, SIM221, SIM222, SIM223, SIM401, UP018"""

_PARSE = """def parse(text, lexer=None):
    if lexer:
        tokens = scan_with(lexer, text, SPELLINGS, TERMINALS[-1]{discard})
    else:
        tokens = scan(text, LITERALS, PATTERNS)
    reader = Reader(text, tokens, TERMINALS)
    derivation = reader.read_all({start}{eof})
{way_back}    return {result}"""

_SCRIPT = """if __name__ == "__main__":
    sys.exit(run_script(parse))"""


@dataclass(frozen=True, slots=True)
class GeneratedParser:
    """The source of a module whose `parse(text)` agrees with `Parser`."""

    code: str
    warnings: list[Notice]


def generate(
    grammar: Grammar,
    *,
    token_rules: Iterable[TokenRule] = (),
    convert: bool = True,
    on_conflict: OnConflict | None = None,
    limits: Limits = DEFAULT_LIMITS,
    style: Style = "default",
) -> GeneratedParser:
    """Write a recursive-descent parser."""
    return write_parser(prepare_for_descent(grammar, convert, on_conflict, limits), token_rules, style)


def write_parser(
    prepared: PreparedGrammar[Predictive], token_rules: Iterable[TokenRule], style: Style
) -> GeneratedParser:
    """The same, for a grammar whose table is ready."""
    check_choice("style", style, Style)
    grammar = prepared.grammar
    rules = lexical_rules(grammar, rules_in_force(grammar, tuple(token_rules)))
    if rules.has_modes:
        raise RequestError("A generated parser cannot hold lexer modes, and this grammar's token rules have them.")
    warnings = prepared.warnings + rules.warnings
    if grammar.lexer and style == "default":
        message = f"The module holds token rules, not the plugin {grammar.lexer}. To use that, call parse(text, lexer)."
        warnings.append(Notice("plugin-not-included", message))
    if (grammar.spans or grammar.omit or grammar.collapse) and not grammar.has_actions:
        message = "The module gives the full tree: %spans, %omit and %collapse do not apply to it."
        warnings.append(Notice("full-tree", message))
    if style == "course":
        code, more = course_module(prepared, rules)
        return GeneratedParser(code, warnings + more)
    return GeneratedParser(_module(prepared, rules), warnings)


def _module(prepared: PreparedGrammar[Predictive], rules: LexicalRules) -> str:
    """The module's source: the parser first, and what it stands on after."""
    grammar, descent = prepared.grammar, Descent(prepared.method.table)
    undoing = [(f"WAY_BACK_{n}", *undo) for n, undo in enumerate(prepared.method.conversion.way_back, 1)]
    result = "tree_of(reader, GRAMMAR, derivation)"
    if grammar.has_actions:
        result = "value_of(reader, GRAMMAR, derivation, ACTIONS, RULES)"
    entry = _PARSE.format(
        start=descent.name(grammar.start),
        eof=f", {literal(grammar.eof)}" if grammar.eof else "",
        discard=f", {literal(grammar.discard)}" if grammar.discard else "",
        way_back="".join(
            f"    derivation = {function.__name__}(derivation, {name})\n" for name, function, _ in undoing
        ),
        result=result,
    )
    tables = [*_lexer(prepared, rules), *_grammar(grammar)]
    tables += (bracketed(f"{name} = [", map(literal, table), "]") for name, _, table in undoing)
    actions = _actions(grammar)
    used = ast.walk(ast.parse("\n".join([entry, _SCRIPT, "Shape", *actions])))
    imports, definitions = copy_definitions(node.id for node in used if isinstance(node, ast.Name))
    header = _HEADER.format(result="the start symbol's value" if grammar.has_actions else "the tree, as dicts")
    converted = "\n# These rules are the written ones made LL(1); WAY_BACK takes a derivation back to those."
    sections = [
        "\n\n".join([header, imports]),
        entry,
        _banner("The rules") + (converted if undoing else ""),
        *descent.functions(),
        _banner("What every parser shares"),
        *definitions,
        _banner("The tokens, and the grammar as it was written"),
        "\n\n".join([*tables, *actions]),
        _SCRIPT,
    ]
    return "\n\n\n".join(sections) + "\n"


def _banner(title: str) -> str:
    return f"# ---- {title} ".ljust(100, "-")


def _mapping(name: str, pairs: Iterable[tuple[object, object]]) -> str:
    return bracketed(f"{name} = {{", (f"{literal(key)}: {literal(value)}" for key, value in pairs), "}")


def _lexer(prepared: PreparedGrammar[Predictive], rules: LexicalRules) -> Iterator[str]:
    yield bracketed("TERMINALS = [", map(literal, prepared.method.table.sets.alphabet), "]")
    yield _mapping("SPELLINGS", Terminals(prepared.grammar).by_spelling.items())
    yield _mapping("LITERALS", rules.literals.items())
    patterns = [*map(tuple, rules.patterns), *[(r"\s", None)] * rules.skips_white_space]
    yield bracketed("PATTERNS = [", map(literal, patterns), "]")


def _grammar(grammar: Grammar) -> Iterator[str]:
    yield bracketed("PRODUCTIONS = [", (literal((p.head, p.body)) for p in grammar.productions), "]")
    yield _mapping("HELPERS", grammar.helpers.items())
    yield _mapping("LABELS", shape_of(grammar).labels.items())
    yield "HEADS = {head for head, _ in PRODUCTIONS}"
    yield f"GRAMMAR = Shape({literal(grammar.start)}, PRODUCTIONS, HEADS, HELPERS, LABELS)"


def _actions(grammar: Grammar) -> list[str]:
    lines = []
    for number, (tree, located) in expressions_of(grammar).items():
        production, code = grammar.productions[number], ast.unparse(_Lowering().visit(tree))
        lines.append(f"    {comment(f'{production} {{: {production.action} :}}')}")
        lines.append(f"    {number}: Action(lambda v: {code}{f', {located}' if located else ''}),")
    rules = ((n, as_written(grammar, p)) for n, p in enumerate(grammar.productions) if p.action is not None)
    return [_mapping("RULES", rules), "\n".join([_AS_WRITTEN, "ACTIONS = {", *lines, "}"])] if lines else []


class _Lowering(ast.NodeTransformer):
    """Writes `$n` as an item of `v`, and arithmetic and functions as calls of the bounded ones."""

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id in FUNCTIONS:
            return ast.Name(FUNCTIONS[node.id].__name__)
        return ast.Subscript(ast.Name("v"), ast.Constant(referred_index(node)))

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        return ast.Call(
            ast.Name(ARITHMETIC[type(node.op)].__name__), [self.visit(node.left), self.visit(node.right)], []
        )
