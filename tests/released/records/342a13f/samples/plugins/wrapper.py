"""A wrapper, with `input` and `token`."""

from ply import lex

tokens = ["NUMBER", "PLUS"]
t_NUMBER = "[0-9]+"
t_PLUS = r"\+"
t_ignore = " "


class WithoutSigns:
    def __init__(self):
        self.inner = lex.lex(errorlog=lex.NullLogger())

    def input(self, text):
        self.inner.input(text)

    def token(self):
        return next((token for token in self.inner if token.type != "PLUS"), None)


lexer = WithoutSigns()
