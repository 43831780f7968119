import pytest

import ll1

AMBIGUOUS = "%%\ne : e '+' e | NUM ;"


@pytest.mark.parametrize(
    ("text", "method", "on_conflict"),
    [
        ("E -> E + nb | nb", "ll1", None),
        ("E -> A + nb | B + x\nA -> nb | ( A )\nB -> ( B ] | x", "lalr1", None),
        ("E -> E + E | nb", "general", None),
        ("%method slr1\nE -> E + nb | nb", "slr1", None),
        (f"%left '+'\n{AMBIGUOUS}", "lalr1", None),
        (AMBIGUOUS, "lalr1", "greedy"),
        (f"%define lr.type canonical-lr\n{AMBIGUOUS}", "lr1", "greedy"),
        (f"%glr-parser\n{AMBIGUOUS}", "general", None),
    ],
)
def test_the_method_takes_the_grammar(project, imported, text, method, on_conflict):
    project({"g.txt": text})
    language, parser = imported("g.txt")
    assert (language.grammar.method, language.grammar.on_conflict, language.warnings) == (method, on_conflict, [])
    assert parser.parse("1 + 2").method == method
    assert parser.parse("1 + 2").accepted


def test_several_files_are_one_text_and_keep_their_own_lines(project, imported):
    project({"a.y": "%token A\n%%\ns : t ;", "b.y": "t : 'a'\n  { 'b' } ;\n", "c.y": "u : + ;"})
    language, parser = imported(["a.y", "b.y"])
    assert parser.parse("a").accepted
    assert [warning.message[:14] for warning in language.warnings] == ["b.y:2: `{ 'b' "]
    with pytest.raises(ll1.GrammarError, match=r"^c\.y:1:5: \+ means nothing"):
        imported(["a.y", "b.y", "c.y"])


def test_a_bison_file_takes_a_lexer_and_says_when_it_lacks_one(project, imported, tmp_path):
    project({"g.y": "%%\ns : WORD ;", "words.py": "tokens = ['WORD']\nt_WORD = '[a-z]+'"})
    assert imported("g.y", lexer="words")[1].parse("abc").accepted
    language, parser = imported("g.y")
    assert ([warning.code for warning in language.warnings], parser.parse("WORD").accepted) == (
        ["terminal-not-lexed"],
        True,
    )


def test_a_method_that_does_not_take_the_grammar_is_changed(project, imported):
    project({"g.ll1": "%method lalr1\nE -> E + E | nb"})
    language, _ = imported("g.ll1")
    assert (language.grammar.method, language.warnings[0].code) == ("general", "method-changed")
