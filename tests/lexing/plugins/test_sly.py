import pytest

import ll1
from tests.lexing.plugins.lexers import seen

SLY = """
import sly

class Words(sly.Lexer):
    tokens = {WORD, NUMBER, IF, TEXT}
    literals = {"+"}
    ignore = " "
    ignore_comment = "-.*"
    WORD = "[a-z]+"
    WORD["if"] = IF

    @_("[0-9]+")
    def NUMBER(self, t):
        t.value = 1 // int(t.value)
        return t
"""
AHEAD = """
class Ahead(Words):
    tokens = Words.tokens
    def tokenize(self, text):
        yield from list(super().tokenize(text))
"""
STATES = f"""{SLY}
    @_("[<']")
    def opening(self, t):
        self.gathered = ""
        self.push_state(Inside)

class Inside(sly.Lexer):
    tokens = {{TEXT}}

    @_("[a-z]")
    def letter(self, t):
        self.gathered += t.value

    @_("[>']")
    def TEXT(self, t):
        self.pop_state()
        if t.value == "'":
            t.value = self.gathered
            return t

    def error(self, t):
        self.index += 1

lexer = Words()
"""


@pytest.mark.parametrize(
    ("code", "attribute"),
    [
        ("", ""),
        ("", "Words"),
        ("words = Words()", ""),
        ("lexer = Words().tokenize", ""),
        ("    def error(self, t):\n        self.index += 1", ""),
        ("    def error(self, t):\n        self.index += 1\n        return t", ""),
        (AHEAD, ""),
    ],
)
def test_every_shape_of_sly_lexer(install, code, attribute):
    found = install(SLY + code, attribute)("if ab+007 ?? c - d")
    assert seen(found) == ([("IF", "if"), ("WORD", "ab"), ("+", "+"), ("NUMBER", "007"), ("WORD", "c")], [(10, "?")])


def test_a_rule_that_raises_is_an_error_at_its_place(install):
    found = install(SLY)("a  00 b")
    assert seen(found) == ([("WORD", "a"), ("WORD", "b")], [(3, "0")])
    assert "ZeroDivisionError" in found.errors[0].message


def test_states_work_and_do_not_carry_over(install):
    run = install(STATES)
    assert seen(run("a <?")) == ([("WORD", "a")], [(3, "?")])
    assert seen(run("a <??> 'bc' 1")) == ([("WORD", "a"), ("TEXT", "'bc'"), ("NUMBER", "1")], [])


def test_a_generated_parser_takes_a_sly_lexer_and_discards():
    grammar, module = ll1.read_grammar("%discard IF\nS -> WORD + NUMBER"), {}
    exec(SLY + ll1.generate(grammar).code, module)
    tree = module["parse"]("a if + 01", module["Words"]())
    assert [leaf["text"] for leaf in tree["children"]] == ["a", "+", "01"]
