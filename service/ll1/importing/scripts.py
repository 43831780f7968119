"""A module that is also a script, less the script: the service wants its lexer, not its parser and its prompt."""

import ast

from ll1.importing.sources import last_name

_DEFINITIONS = (ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)
_OF_A_SCRIPT = {"yacc", "input", "raw_input", "argv", "stdin", "open", "print"}


def script_in(module: ast.Module) -> list[ast.stmt]:
    """From the statement that calls `yacc` on: those that parse, read, print or loop, or use what one of them made."""
    script: list[ast.stmt] = []
    tainted = set(_OF_A_SCRIPT)
    for statement in module.body:
        nodes = [] if isinstance(statement, _DEFINITIONS) else list(ast.walk(statement))
        calls = {last_name(node.func) for node in nodes if isinstance(node, ast.Call)}
        is_scripted = isinstance(statement, ast.While) or not tainted.isdisjoint(map(last_name, nodes))
        if "lex" not in calls and (is_scripted if script else "yacc" in calls):
            script.append(statement)
            tainted |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    return script
