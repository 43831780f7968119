"""Arithmetic expressions."""

tokens = ["nb", "id"]
literals = "+-*/()"

t_nb = r"[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"
t_id = r"[^\W\d]\w*"
t_ignore = " \t\r\n"
