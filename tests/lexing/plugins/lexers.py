"""Small lexers as text, for the tests to vary."""

RULES = """
tokens = ["WORD", "NUMBER"]
t_WORD = "[a-z]+"
t_NUMBER = "[0-9]+"
t_ignore = " \\r\\n"
"""
CLASS = "class Rules:" + RULES.replace("\n", "\n    ") + "\n"
QUIET = "errorlog=lex.NullLogger()"
WRAPPER = f"""{CLASS}
class Wrapper:
    def __init__(self):
        self.inner = lex.lex(module=Rules(), {QUIET})
    def input(self, text):
        self.inner.input(text)
        self.ahead = list(iter(self.inner.token, None))
    def token(self):
        return self.ahead.pop(0) if self.ahead else None
"""
DELEGATE = f"""import sys
{CLASS}
class Delegate:
    def __init__(self):
        self.log = sys.stderr
        self.inner = lex.lex(module=Rules(), {QUIET})
"""


def seen(found):
    return [(t.type, t.text) for t in found.tokens], [(e.offset, e.found) for e in found.errors]
