"""The input files of exercises, and the habits of single courses."""

import pytest

from ll1 import Parser, read_grammar
from tests.notation.reading import doubt, refusal, rules, shown

RULES = "Sum -> Item Rest\nRest -> + Item Rest | ε\nItem -> n | ( Sum )"
READING = "Sum: Item Rest ¶ Rest: + Item Rest | ε ¶ Item: n | ( Sum )"


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("Sum Rest Item\n+ ( ) n\n3", "Sum"),
        ("Sum,Rest,Item\nn,+,(,)", ""),
        ("3\nSum\nRest\nItem\n6\nn\n+=\n-=\n|\n->\n+", ""),
        ('"Start Symbol" = <Sum>', ""),
        ("", "\nItem is a number\nRest may be empty\nSum is all of it"),
        ("", "\nPredict sets\n1 Sum -> Item Rest    n, (\n2 Rest -> ε    $, )"),
        ("", "\nFIRST集:\nSum -> 同 Item"),
        ("", "\n// == Examples ==\nsum->\nn + n ;\n<-end"),
        ("<!-- An older one:\nSum -> n\n-->", ""),
        ("", "\n------\nSum -> Item Rest\nRest -> ε\nItem -> Atom\nAtom -> n"),
    ],
)
def test_what_stands_around_the_rules_is_quoted(above, below):
    grammar = read_grammar(f"{above}\n{RULES}\n{below}")
    assert (shown(grammar), grammar.start) == (READING, "Sum")
    assert "text-passed-over" in [each.code for each in grammar.warnings]


def test_a_head_that_ends_the_page_is_the_start():
    assert read_grammar("A S\na b\nA -> a\nS -> A S | b\nS").start == "S"


@pytest.mark.parametrize("slip", ["Item n", "\nItem n\nRest ε", "\nItem is n\nRest - > n\nSum is all"])
def test_a_slip_still_comes_alone(slip):
    assert refusal(f"{RULES}\n{slip}").line > 3


def test_a_rule_that_is_needed_ends_an_appendix():
    text = "S -> A S | b\n\nExamples\nb\n\nA -> a\nA -> c"
    assert doubt(text) == ("S: A S | b ¶ A: a | c", "text-passed-over")


@pytest.mark.parametrize("arrow", [" ~ ", "\t_>\t", " >>> ", " - "])
def test_any_sign_that_all_rules_share_is_the_arrow(arrow):
    assert doubt(RULES.replace(" -> ", arrow)) == (READING, "ambiguous-layout")


@pytest.mark.parametrize(
    ("text", "reading", "code"),
    [
        ("S-aX\nX-bS|c", "S: a X ¶ X: b S | c", "ambiguous-layout"),
        ("Sum Item Rest\nRest + Item Rest\nRest\nItem n\nItem ( Sum )", READING, "ambiguous-layout"),
        ("# " + RULES.replace("\n", "\n# "), READING, "ambiguous-comment"),
        ("S -> a\n\x7f  | b", "S: a | b", "ambiguous-layout"),
        (
            "Whole   s = 'a' t .\nTail    t = 'b' u .\nEnd     u = 'c' s .",
            "s: a t ¶ t: b u ¶ u: c s",
            "text-passed-over",
        ),
        (
            "S -> N V [1.0]\nN -> fish [0.4] | birds [0.6]\nV -> go [1.0]",
            "S: N V ¶ N: fish | birds ¶ V: go",
            "text-passed-over",
        ),
        ("s = a,b\na = x,a\nb = y,b|z", "s: a b ¶ a: x a ¶ b: y b | z", "ambiguous-notation"),
        ("- S -> a S\n  - this one comes first\n- S -> b", "S: a S | b", "text-passed-over"),
        ("S -> a #one S #two | b #three | c #four", "S: a S | b | c", "text-passed-over"),
        ("S -> " + " | ".join(f"{n} @do_{n}" for n in "abcdfg"), "S: a | b | c | d | f | g", "text-passed-over"),
        ("S -> a S\n  - this one comes first, as ever\nS -> b", "S: a S | b", "text-passed-over"),
        ("P = {\n<s> -> a\n}\nS = <s>", "s: a", "text-passed-over"),
        ("S -> a S epsilon | epsilon", "S: a S | ε", "ambiguous-epsilon"),
        (
            "<p> ::= main() <s> { <s> }\n<s> ::= x { + x }",
            "p: main ( ) s p_rep1 ¶ s: x s_rep1 ¶ p_rep1: s p_rep1 | ε ¶ s_rep1: + x s_rep1 | ε",
            "ambiguous-notation",
        ),
        ("P -> main() S { S }\nS -> x", "P: main ( ) S { S } ¶ S: x", "ambiguous-notation"),
        (
            "S -> A B C || b\nA -> x || y\nB -> u || v\nC -> p || q",
            "S: A B C | b ¶ A: x | y ¶ B: u | v ¶ C: p | q",
            "ambiguous-separator",
        ),
        ("<c> ::= '<d>' | \" <d> \"\n<d> ::= 0", "c: ' d ' | \" d \" ¶ d: 0", "ambiguous-quote"),
        ("<l> ::= 'x' <l> | 'epsilon'", "l: x l | ε", "ambiguous-epsilon"),
        ("# S = A\n| 'b'\n# A = 'a'", "S: A | b ¶ A: a", "ambiguous-comment"),
        ("S\n  x List\nList\n  y S\n  z List", "S: x List ¶ List: y S | z List", "ambiguous-layout"),
        ("S A B\nA a\nB S A\nB b", "S: A B ¶ A: a ¶ B: S A | b", "ambiguous-layout"),
        ("".join(f"S -> {x} S (done)\n" for x in "uvwxyz"), "S: u S | v S | w S | x S | y S | z S", "text-passed-over"),
        ("".join(f"S -> {x} S    OK\n" for x in "uvwxyz"), "S: u S | v S | w S | x S | y S | z S", "text-passed-over"),
        ("<q> ::= '<d> | x\n<d> ::= y", "q: ' d | x ¶ d: y", "ambiguous-quote"),
        (
            "Top -> {One} {Two} {One}\nOne -> x {Two} {Two} | y\nTwo -> {One} z {Top} {Top}",
            "Top: One Two One ¶ One: x Two Two | y ¶ Two: One z Top Top",
            "ambiguous-notation",
        ),
    ],
)
def test_a_habit_that_is_warned_of(text, reading, code):
    assert doubt(text) == (reading, code)


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("<S> -> <S> <+> <T> | <T>\n<T> -> <(> <S> <)> | <<=>", "S: S + T | T ¶ T: ( S ) | <="),
        ("Loop -> *while* Test *do* Loop | *skip*\nTest -> *x*", "Loop: while Test do Loop | skip ¶ Test: x"),
        ("S -> x S\\'\nS\\' -> y", "S: x S' ¶ S': y"),
        ("-S -> a T\n**T -> b", "S: a T ¶ T: b"),
        ("D -> 1 | . . . | 4", "D: 1 | 2 | 3 | 4"),
        ("<s> ::= <s> x | <empty> ;\n<t> ::= y", "s: s x | ; ¶ t: y"),
        ("<s'> ::= '(' <t>')'\n<t> ::= 'x'", "s': ( t ) ¶ t: x"),
        ("s : KEY:IF e KEY:THEN s\n  : KEY:SKIP", "s: KEY:IF e KEY:THEN s | KEY:SKIP"),
        ("S -> x @id | x @aa | x @bb | x @cc | x @dd | x @ee", "S: x @id | x @aa | x @bb | x @cc | x @dd | x @ee"),
        ("<s> :== <a> <b>\n<a> :== x\n<b> :== y", "s: a b ¶ a: x ¶ b: y"),
        ("<s> -> <op > x\n<op > -> +", "s: op x ¶ op: +"),
        ("<b> ::= '<b>' x '</b>'", "b: <b> x </b>"),
        ("<s> ===> x <s> | eps", "s: x s | ε"),
        ("S -> _if_ S _then_ S | _skip_", "S: _if_ S _then_ S | _skip_"),
        ("".join(f"S -> {x}\tSEMI\n" for x in "uvwxyz"), "S: u SEMI | v SEMI | w SEMI | x SEMI | y SEMI | z SEMI"),
        ("I -> ID = D\nD -> x", "I: ID = D ¶ D: x"),
        ("s -> o 'x'* ';'\no -> {", "s: o s_rep1 ; ¶ o: { ¶ s_rep1: x s_rep1 | ε"),
        ("\\begin{grammar}\n<s> ::= <t> \\\\\n<t>\n\\alt x\n\n<t> ::= y\n\\end{grammar}", "s: t t | x ¶ t: y"),
    ],
)
def test_a_habit_that_leaves_no_doubt(text, reading):
    assert rules(text) == reading


def test_lists_with_a_separator():
    text = "<call> ::= f ( <arg>*, ) | var <arg>+, : int\n<arg> ::= x"
    parser = Parser(read_grammar(text))
    sources = ["f ( )", "f ( x , x )", "var x , x : int", "var : int", "f ( x x )", "f ( x , )"]
    assert [parser.parse(source).accepted for source in sources] == [True, True, True, False, False, False]


@pytest.mark.parametrize("sign", ["e", "E", "3", "<>", "!"])
def test_the_way_out_of_several_lists_is_epsilon(sign):
    text = f"S -> A B\nA -> x A | {sign}\nB -> y B | {sign}"
    assert doubt(text) == ("S: A B ¶ A: x A | ε ¶ B: y B | ε", "ambiguous-epsilon")


@pytest.mark.parametrize(
    "text",
    [
        "S -> A B\nA -> d A | e\nB -> c B | e",
        "S -> A B\nA -> 1 A | 3\nB -> 1 B | 3",
        "L -> cons T L | nil\nT -> node T T | nil",
    ],
)
def test_among_its_like_it_is_a_terminal(text):
    assert all(production.body for production in read_grammar(text).productions)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("<s> ::= <t> <t | y\n<t> ::= z", "ambiguous-angles"),
        ("<s> ::= <t> t> | y\n<t> ::= z", "ambiguous-angles"),
        ("\n".join(f"N{n} -> x N{n + 1} | r" for n in range(5)) + "\nN5 -> y", "ambiguous-epsilon"),
    ],
)
def test_a_likely_slip_is_warned_of(text, code):
    assert code in [each.code for each in read_grammar(text).warnings]


def test_an_unknown_arrow_is_no_terminal():
    assert refusal("Sum %%> Item Rest\nRest %%> + Sum\nRest %%> ε\nItem %%> n").line == 1


def test_comments_of_one_word_make_no_marker_of_a_longer_one():
    text = "S -> a #first\nS -> b #second\nS -> c #third\nS -> d #the last one"
    assert read_grammar(text).productions[-1].body == ("d",)
