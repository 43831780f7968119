"""A short parser in the manner of a course: a look-ahead variable, and functions that return their node or attribute.

The functions follow the written rules where loops and shared prefixes are enough. Otherwise they follow the converted
rules, and a second pass makes the result from a table of the written ones.
"""

import ast
import re
from collections.abc import Iterator
from dataclasses import replace

from ll1.errors import Notice, RequestError
from ll1.generation.copying import copy_definitions
from ll1.generation.course import boilerplate
from ll1.generation.course.plans import plans_as_written, plans_of_table
from ll1.generation.course.procedures import Procedures
from ll1.generation.course.results import FUNCTIONS, Results
from ll1.generation.python_text import bracketed, comment, literal
from ll1.grammar.model import Grammar, Production
from ll1.lexing.rules import LexicalRules
from ll1.notation.attribute_syntax import symbols_seen
from ll1.parsing.predictive import Predictive
from ll1.parsing.prepared import PreparedGrammar
from ll1.quiet import quietly

_CONVERTED = "# These rules are the written ones made LL(1). `parse` takes their tree back to the written RULES."


def course_module(prepared: PreparedGrammar[Predictive], rules: LexicalRules) -> tuple[str, list[Notice]]:
    """The module's source, and what its user should know."""
    grammar, table, way_back = prepared.grammar, prepared.method.table, prepared.method.conversion.way_back
    if grammar.eof:
        raise RequestError("A parser in the style `course` cannot supply the terminal of %eof. The default style can.")
    plans = plans_of_table(table) if not way_back else None if grammar.precedence else plans_as_written(grammar)
    if plans is not None:
        procedures = Procedures(grammar, plans)
        own, second_pass = [*procedures.definitions()], ""
    else:
        bare = tuple(Production(p.head, p.body) for p in table.grammar.productions)
        procedures = Procedures(replace(table.grammar, productions=bare, helpers={}), plans_of_table(table))
        own = [_CONVERTED, *procedures.definitions(), *_written_rules(grammar)]
        own += (bracketed(f"WAY_BACK_{n} = [", map(literal, undo.table), "]") for n, undo in enumerate(way_back, 1))
        second_pass = "".join(f"\n        {line}" for line in _second_pass(prepared))
    entry = boilerplate.PARSE.format(
        start=procedures.call(grammar.start if plans is not None else table.grammar.start),
        second_pass=second_pass,
        failures=", failures" * grammar.has_actions,
        no_failures=", []" * grammar.has_actions,
        raise_failure=boilerplate.RAISE_FAILURE * grammar.has_actions,
    )
    with quietly():
        used = {node.id for node in ast.walk(ast.parse("\n".join([*own, entry]))) if isinstance(node, ast.Name)}
    imports, undoers = copy_definitions(undo.function.__name__ for undo in way_back if second_pass)
    result = "the start symbol's value" if grammar.has_actions else "the tree, as dicts"
    header = boilerplate.HEADER.format(result=result) + f"\n{imports}".rstrip()
    sections = [
        f"{header}\n\n{_tokens(table.sets.alphabet, rules)}",
        boilerplate.SCANNER,
        boilerplate.MATCH.format(part='["text"]' * grammar.has_actions),
        *(source for name, source in (boilerplate.ON_DEMAND | FUNCTIONS).items() if name in used),
        *own,
        *undoers,
        entry,
        boilerplate.SCRIPT,
    ]
    return "\n\n\n".join(sections) + "\n", list(_warnings(grammar))


def _tokens(alphabet: tuple[str, ...], rules: LexicalRules) -> str:
    literals = ((re.escape(text), terminal) for text, terminal in rules.literals.items())
    patterns = [*literals, *map(tuple, rules.patterns), *[(r"\s", None)] * rules.skips_white_space]
    terminals = bracketed("TERMINALS = [", map(literal, alphabet), "]")
    return f"{terminals}\n{bracketed('TOKEN_RULES = [', map(literal, patterns), ']')}"


def _second_pass(prepared: PreparedGrammar[Predictive]) -> Iterator[str]:
    yield "numbers = list(left_parse(result))"
    for n, undo in enumerate(prepared.method.conversion.way_back, 1):
        yield f"numbers = {undo.function.__name__}(numbers, WAY_BACK_{n})"
    yield 'position, lookahead = 0, tokens[0]["symbol"]'
    yield f"result = replay({literal(prepared.grammar.start)}, iter(numbers))"


def _written_rules(grammar: Grammar) -> Iterator[str]:
    """For each production, the symbols to read and the function of their results and positions."""
    results, lines = Results(grammar), []
    for number, production in enumerate(grammar.productions):
        count, body = symbols_seen(grammar, production), production.body
        rest = f"replay({literal(body[-1])}, numbers)" if count < len(body) else ""
        positions = [f"p{n}" for n in range(1, max(results.positions(number), default=0) + 1)]
        parameters = ", ".join(["numbers", *(f"v{n + 1}" for n in range(count)), *positions, "*_"])
        lines.append(f"    {comment(str(production))}")
        lines.append(f"    ({literal(body[:count])}, lambda {parameters}: {results.of(number, rest)}),")
    yield "\n".join([bracketed("NONTERMINALS = {", map(literal, grammar.rules), "}"), "RULES = [", *lines, "]"])


def _warnings(grammar: Grammar) -> Iterator[Notice]:
    if grammar.lexer:
        message = f"The module holds token rules, not the plugin {grammar.lexer}. The default style can take a plugin."
        yield Notice("plugin-not-included", message)
    if Results(grammar).may_be_lenient:
        message = "The module's %, ** and str are Python's own, which can give a value where the service fails."
        yield Notice("python-operators", message)
