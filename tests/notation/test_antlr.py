"""ANTLR 4 grammars: what they read as, which tokens and trees they give, and what is refused."""

import random

import pytest

import ll1

CALC = r"""
grammar Calc;
file : stat+ EOF ;
stat : name=ID '=' expr ';' # Assign | expr ';' # Show ;
expr : expr '!' | <assoc=right> expr '^' expr | '-' expr | expr op=('*'|'/') expr | expr ops+=('+'|'-') expr
     | <assoc=right> expr '?' expr ':' expr | INT | ID ;
ID : [a-z]+ ;
INT : DIGIT+ ;
fragment DIGIT : '0'..'9' ;
NOTE : '/*' .*? '*/' -> channel(HIDDEN) ;
WS : [ \t\r\n]+ -> skip ;
"""
STRINGS = r"""
parser grammar P; options { tokenVocab = L; }
s : (WORD | QUOTE (TEXT | OPEN s CLOSE)* END | RAW)* ;
lexer grammar L;
WORD : [a-z]+ ; WS : ' ' -> skip ; QUOTE : '"' -> pushMode(IN) ; CLOSE : '}' -> popMode ;
BEGIN : '<' -> more, mode(VERBATIM) ;
mode IN;
END : '"' -> popMode ; OPEN : '{' -> pushMode(DEFAULT_MODE) ; TEXT : ~["{]+ ;
mode VERBATIM;
RAW : '>' -> mode(DEFAULT_MODE) ; ANY : . -> more ;
"""


def read(rules):
    return ll1.read_grammar(f"grammar G;\n{rules}")


def tokens(grammar, source):
    found = ll1.tokenize(source, grammar)
    return [f"{token.type}:{token.text}" for token in found.tokens], [error.offset for error in found.errors]


def groups(node):
    if "text" in node:
        return node["text"]
    parts = [groups(child) for child in node["children"]]
    return parts[0] if len(parts) == 1 else f"({' '.join(parts)})"


def codes(grammar):
    return [notice.code for notice in grammar.warnings]


@pytest.mark.parametrize("method", ["auto", "lalr1", "general"])
@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("1 - 2 - 3 * 4", "((1 - 2) - (3 * 4))"),
        ("1 ^ 2 ^ 3 !", "(1 ^ (2 ^ (3 !)))"),
        ("- 1 ^ 2 * 3", "((- (1 ^ 2)) * 3)"),
        ("a ? b : c + 1 ? d : e", "(a ? b : ((c + 1) ? d : e))"),
        ("1 /* a */ + /* b */ 2", "(1 + 2)"),
    ],
)
def test_operators_bind_in_the_order_of_their_alternatives(source, expected, method):
    result = ll1.Parser(ll1.read_grammar(CALC), method=method).parse(source + ";")
    assert groups(result.tree) == f"({expected} ;)"


def test_a_token_that_pads_every_operator_loses_no_sentence():
    grammar = read("s : e W 'then' ; e : e W? '*' e | e W? '+' e | e W? '=' e | 'x' ; W : ' ' ;")
    assert ll1.Parser(grammar).parse("x=x +x then").accepted
    assert codes(grammar) == ["shared-operator"]


def test_a_grammar_and_a_source_are_enough_and_labels_reach_the_tree():
    grammar = ll1.read_grammar(CALC)
    assert (grammar.notation, grammar.start, grammar.warnings) == ("antlr", "file", ())
    assert [stat["label"] for stat in ll1.Parser(grammar).parse("a = 1; a;").tree["children"]] == ["Assign", "Show"]


@pytest.mark.parametrize("text", [CALC, STRINGS], ids=["calc", "modes"])
def test_the_written_text_is_the_same_grammar(text):
    grammar = ll1.read_grammar(text)
    assert ll1.read_grammar(ll1.write_grammar(grammar)) == grammar


@pytest.mark.parametrize(
    ("rules", "source", "expected"),
    [
        ("A : 'x' ('a' | 'ab') ;", "xab", ["A:xab"]),
        (r"""A : '"' (~'"' | '\\"')* '"' ;""", r'"a\"b"', [r'A:"a\"b"']),
        ("A : '<' .*? '>' | '<' .*? EOF ;", "<a><b", ["A:<a>", "A:<b"]),
        (r"A : [\p{Lu}] [\p{Script=Greek}\u{1F600}]* ;", "Éα😀", ["A:Éα😀"]),
        (r"A : [a\-\]-] | ~[\u0000-\u007f] ;", "-]é", ["A:-", "A:]", "A:é"]),
        ("A : '\x1a' ;", "\x1a", ["A:\x1a"]),
        ("A : 'a'* ;", "aa", ["A:aa"]),
        ("B : 'b' -> type(A) ; A : 'a' ;", "ab", ["A:a", "A:b"]),
        ("A : 'ab' ; B : [a-z]+ ; C : ' ' -> skip ;", "ab abc", ["A:ab", "B:abc"]),
        ("options { caseInsensitive = true; } A : 'é' ~[x] ;", "ÉY", ["A:ÉY"]),
        ("A : '(' (A | 'x')* ')' ;", "((x)(()))", ["A:((x)(()))"]),
    ],
)
def test_tokens(rules, source, expected):
    assert tokens(read(f"{rules} s : A* ;"), source) == (expected, [])


def test_a_token_takes_its_longest_match():
    """The same expression as a parser rule says which prefixes match."""
    rng = random.Random(1)

    def expression(depth):
        if not depth or rng.random() < 0.2:
            return rng.choice(["'a'", "'b'", "'a' 'b'"])
        parts = [expression(depth - 1) for _ in range(rng.randint(1, 3))]
        return f"({rng.choice([' ', ' | ']).join(parts)}){rng.choice(['', '', '?', '*', '+'])}"

    for _ in range(150):
        body = expression(3)
        lexer, parser = read(f"s : A ; A : {body} ;"), ll1.Parser(read(f"s : {body} ;"), method="general")
        for source in ("".join(rng.choices("ab", k=5)) for _ in range(6)):
            longest = max((n for n in range(1, 6) if parser.parse(source[:n]).accepted), default=0)
            first = [token.end for token in ll1.tokenize(source, lexer).tokens if token.start == 0]
            assert first == [longest] * bool(longest), (body, source)


def test_white_space_is_only_what_the_lexer_skips():
    assert tokens(read("s : A* ; A : 'a' ;"), "a a") == (["A:a", "A:a"], [1])


def test_a_literal_is_its_own_text_whatever_it_is_called():
    parser = ll1.Parser(read("s : 'string' 'ID' ID 's' ; ID : [x-z] ;"))
    assert parser.parse("stringIDxs").accepted
    assert not parser.parse('"a"IDxs').accepted
    assert not parser.parse("stringxxs").accepted


def test_a_literal_is_the_token_that_spells_it():
    assert [str(each) for each in read("s : '+' PLUS ; PLUS : '+' ;").productions] == ["s -> PLUS PLUS"]


def test_any_token_and_all_but_some():
    parser = ll1.Parser(read("s : . ~(A | 'c') ; A : 'a' ; B : 'b' ; C : 'c' ; W : ' ' -> skip ;"))
    assert [source for source in ("aa", "ab", "cb", "bc", "b") if parser.parse(source).accepted] == ["ab", "cb"]


def test_the_start_is_the_unused_rule_that_asks_for_the_end():
    grammar = read(r"line : A ('\n' | EOF) ; file : line* EOF ; A : 'a' ;")
    assert grammar.start == "file"
    assert [ll1.Parser(grammar).parse(source).accepted for source in ("a\na", "a\n", "aa")] == [True, True, False]


def test_modes():
    grammar = ll1.read_grammar(STRINGS)
    expected = ["WORD:a", 'QUOTE:"', "TEXT:b ", "OPEN:{", "WORD:c", "CLOSE:}", 'END:"', 'RAW:<" x>']
    assert tokens(grammar, 'a "b {c }" <" x>') == (expected, [])
    assert tokens(grammar, "a } <b") == (["WORD:a"], [2, 4])
    assert codes(grammar) == ["lexer-modes"]
    with pytest.raises(ll1.RequestError, match="lexer modes"):
        ll1.generate(grammar)


def test_an_import_is_found_in_the_text_and_yields_to_its_importer():
    grammar = ll1.read_grammar("grammar Base; t : 'b' ; u : 'u' ; grammar Top; import Base; s : t u ; t : 't' ;")
    assert ll1.Parser(grammar).parse("tu").accepted
    assert not ll1.Parser(grammar).parse("bu").accepted


def test_host_code_is_passed_over():
    grammar = read(
        """@header { import a.b; } tokens { T }
        s[int x] returns [List<String[]> y] throws E locals [int z] @init { "}"; } : t[1] { f('}'); } ;
          catch [E e] { } finally { }
        t : (options { greedy = false; } : 'a')<x=y> ;"""
    )
    assert ([str(each) for each in grammar.productions], codes(grammar)) == (["s -> t", "t -> a"], ["action-ignored"])


@pytest.mark.parametrize(
    ("rules", "code"),
    [
        ("s : {ready()}? A ; A : 'a' ;", "predicate-ignored"),
        ("s : A ; A : 'a' { skip(); } ;", "action-ignored"),
        ("s : A ; A : '(' A? ')' ;", "recursive-token-rule"),
        ("s : A INDENT ; A : 'a' ;", "undefined-token"),
        ("options { tokenVocab = L; } s : A ;", "undefined-token"),
        ("e : e '<' '<' e | e '+' e | e '<' e | 'x' ;", "shared-operator"),
    ],
)
def test_what_cannot_be_carried_is_named_with_its_line(rules, code):
    [notice] = read(rules).warnings
    assert (notice.code, notice.message[:7]) == (code, "Line 2:")


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("import Other; s : 'a' ;", "no file is opened"),
        ("A : 'a' ;", "no parser rule"),
        ("s : t ;", "t has no rule"),
        ("s : A ; A : B ;", "B is in a token rule"),
        ("s : 'a' ; s : 'b' ;", "has a rule already"),
        ("s : ('a' ;", r"\( is not closed"),
        ("s : 'a ;", "quote"),
        ("s : 'a'\nt : 'b' ;", "`;`"),
        ("s : A^ ;", "ANTLR 3"),
        (r"s : A ; A : [\p{Nope}] ;", "Nope"),
        ("s : A ; A : [z-a] ;", "range"),
        ("s : ~t ; t : 'a' ;", "takes a token"),
        ("s : A ; A : 'a' -> mode(M) ;", "mode M"),
        ("s : A0 ;" + "".join(f"A{n} : A{n + 1} A{n + 1} ;" for n in range(40)) + "A40 : 'a' ;", "too large"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals(rules, cause):
    with pytest.raises(ll1.GrammarError, match=cause):
        read(rules)


def test_a_long_chain_of_fragments_does_not_recurse():
    chain = "".join(f"fragment F{n} : F{n + 1} ;" for n in range(3000))
    assert tokens(read(f"s : A ; A : F0 ; {chain} fragment F3000 : 'a' ;"), "a") == (["A:a"], [])


@pytest.mark.parametrize(
    ("text", "notation"),
    [
        ("sum : lhs=sum '+' rhs=atom | atom ;\natom : NUM ;", "antlr"),
        ("s : A ;\nA : [a-z]+ ;", "antlr"),
        ("s : A ;\nA : 'a' ;\nW : ' ' -> skip ;", "antlr"),
        ("stmt : var=expr ;\nvar : ID ;\nexpr : NUM ;", "bnf"),
        ("sum : sum '+' NUM { if (on) { log(); } v=add($1, $3); } | NUM ;", "yacc"),
        ("stmt : id=expr ;\nexpr : NUM ;", "bnf"),
        ("s : A '+' s | A ;", "yacc"),
    ],
)
def test_rules_without_a_header(text, notation):
    assert ll1.read_grammar(text).notation == notation
