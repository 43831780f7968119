"""The lexer of an ordinary PLY project, which knows nothing of ll1."""

from ply import lex

tokens = ["NUMBER"]
literals = "+-*()"
t_ignore = " \t\r\n"


def t_NUMBER(t):
    r"[0-9]+"
    t.value = int(t.value)
    return t


def t_error(t):
    raise SyntaxError(f"illegal character {t.value[0]!r}")


lexer = lex.lex()
