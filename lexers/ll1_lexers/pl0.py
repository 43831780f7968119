"""Wirth's PL/0. Keywords are in any letter case, and comments are { … } or (* … *)."""

from typing import Any

from ply.lex import TOKEN

KEYWORDS = ["const", "var", "procedure", "call", "begin", "end", "if", "then", "while", "do", "odd", "read", "write"]

tokens = [*KEYWORDS, "ident", "number", "becomes", "relation"]
literals = "+-*/()=#<>,;.?!"

t_number = r"[0-9]+"
t_becomes = r":="
t_relation = r"<=|>=|<>"
t_ignore = " \t\r\n\f"
t_ignore_comment = r"\{[^}]*\}|\(\*[\s\S]*?\*\)"


@TOKEN(r"[^\W\d]\w*")  # type: ignore[untyped-decorator]
def t_ident(token: Any) -> Any:
    """A keyword is told from a name by looking it up, so that `ending` stays whole."""
    if token.value.lower() in KEYWORDS:
        token.type = token.value.lower()
    return token
