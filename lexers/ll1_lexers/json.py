"""JSON, exactly as RFC 8259 has it."""

tokens = ["string", "number", "true", "false", "null"]
literals = "{}[],:"

t_string = r'"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"'
t_number = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"
t_true = "true"
t_false = "false"
t_null = "null"
t_ignore = " \t\r\n"
