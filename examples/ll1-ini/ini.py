"""A PLY lexer for INI files. Nothing in it knows of ll1."""

tokens = ["NAME", "VALUE"]
literals = "[]"

t_NAME = r"[\w.-]+"
t_VALUE = r"=[^\r\n]*"
t_ignore = " \t\r\n"
t_ignore_comment = r"[;\#].*"
