import random

import pytest

import ll1
from tests.support.grammars import DANGLING_ELSE, operator_grammars, parsable
from tests.support.oracles import brackets


def grouped(node):
    parts = [child.get("text") or grouped(child) for child in node["children"]]
    return parts[0] if len(parts) == 1 else f"({''.join(parts)})"


CALCULATOR = """
%nonassoc <
%left + -
%left *
%right NEG
%right ^
E -> E < E | E + E | E - E | E * E | - E %prec NEG | E ^ E | [ E ] | nb
"""


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("1-2-3*4^5^6", "((1-2)-(3*(4^(5^6))))"),
        ("-1*2", "((-1)*2)"),
        ("-1^2", "(-(1^2))"),
        ("1^-2*3", "((1^(-2))*3)"),
        ("1<2+3", "(1<(2+3))"),
        ("[1<2]<3", "(([(1<2)])<3)"),
    ],
)
def test_a_bison_style_calculator(source, expected):
    result = ll1.Parser(ll1.read_grammar(CALCULATOR)).parse(source)
    assert (grouped(result.tree), result.warnings) == (expected, [])


def test_a_nonassociative_operator_does_not_chain():
    [error] = ll1.Parser(ll1.read_grammar(CALCULATOR)).parse("1<2<3").errors
    assert (error.offset, set(error.expected)) == (3, {"+", "-", "*", "^", "$"})


def test_levels_become_textbook_rules():
    result = ll1.transform(ll1.read_grammar("%left +\n%left *\n%right N\nE -> E + E | E * E | - E %prec N | nb"))
    assert result.is_ll1
    assert ll1.write_grammar(result.grammar).splitlines() == [
        "E -> E1 E'",
        "E' -> + E1 E' | ε",
        "E1 -> E2 E1'",
        "E1' -> * E2 E1' | ε",
        "E2 -> - E2 | nb",
    ]


def test_the_conditional_operator_and_calls():
    text = "%right ? :\n%left +\n%left (\nE -> E ? E : E | E + E | E ( E ) | nb"
    tree = ll1.Parser(ll1.read_grammar(text)).parse("1?2+3:4?5:6+7(8)").tree
    assert grouped(tree) == "(1?(2+3):(4?5:(6+(7(8)))))"


def test_a_loose_prefix_operator_around_inner_expressions():
    text = "%right let\n%left +\nE -> E + E | let L in E %prec let | nb\nL -> E | L , E"
    tree = ll1.Parser(ll1.read_grammar(text)).parse("1 + let 2 + 3, 4 in 5 + 6").tree
    assert grouped(tree) == "(1+(let((2+3),4)in(5+6)))"


def test_an_undeclared_infix_operator_remains_a_conflict():
    with pytest.raises(ll1.NotLL1Error, match=r"`E -> E \* E` has no declared precedence"):
        ll1.Parser(ll1.read_grammar("%left +\nE -> E + E | E * E | nb"))


def test_declarations_settle_the_dangling_else():
    parser = ll1.Parser(ll1.read_grammar(f"%nonassoc then\n%nonassoc else\n{DANGLING_ELSE}"))
    result = parser.parse("if a then if b then go else go")
    assert (brackets(result.tree), result.warnings) == ("S[if a then S[if b then S[go] else S[go]]]", [])


def shift_reduce(source, levels):
    """yacc's rule: reduce while the pending operator outranks the next. None is a syntax error."""
    operands, pending = [], []
    for token in [*source, "$"]:
        while pending and token not in "n~-":
            (level, side), (next_level, _) = levels[pending[-1]], levels.get(token, (-1, ""))
            if level == next_level and side == "nonassoc":
                return None
            if level < next_level or (level == next_level and side == "right"):
                break
            operator, right = pending.pop(), operands.pop()
            operands.append(f"({operator}{right})" if operator in "~-" else f"({operands.pop()}{operator}{right})")
        if token == "n":
            operands.append(token)
        elif token == "!":
            operands.append(f"({operands.pop()}!)")
        else:
            pending.append(token)
    return operands[0]


def test_random_operator_tables_group_as_yacc_does():
    rng = random.Random(10)
    for _ in range(300):
        lines = [(rng.choice(["left", "right", "nonassoc"]), []) for _ in range(4)]
        for operator in "+*^~-!":
            rng.choice(lines)[1].append(operator)
        levels = {operator: (level, side) for level, (side, line) in enumerate(lines) for operator in line}
        text = "".join(f"%{side} {' '.join(line)}\n" for side, line in lines if line)
        grammar = ll1.read_grammar(text + "E -> E + E | E * E | E ^ E | ~ E | - E | E ! | n")
        assert ll1.transform(grammar).is_ll1
        parser = ll1.Parser(grammar)
        for _ in range(40):
            operands = [rng.choice(["n", "n", "n", "~n", "-n", "n!", "-~n", "~n!"]) for _ in range(rng.randint(1, 5))]
            source = "".join(operand + rng.choice("+*^") for operand in operands)[:-1]
            tree = parser.parse(source).tree
            assert (tree and grouped(tree)) == shift_reduce(source, levels), (text, source)


@pytest.mark.parametrize(
    ("text", "source", "tree", "codes"),
    [
        ("%left +\n%left *\nE -> E Op E %prec * | n\nOp -> + | -", "n+n-n", "((n+n)-n)", ["precedence-differs"]),
        ("%left + -\n%left *\nE -> E Op E %prec * | E * E | n\nOp -> + | -", "n+n*n", "((n+n)*n)", []),
        ("%nonassoc n\n%nonassoc APP\nE -> E E %prec APP | n", "n n n", "((nn)n)", []),
        ("%nonassoc APP\n%nonassoc n\nE -> E E %prec APP | n", "n n n", "(n(nn))", []),
        ("%right ?\n%left +\nE -> E ? E : E | E + E | n", "n?n:n+n", "(n?n:(n+n))", ["no-precedence"]),
        ("%left ?\nE -> E ? E : E | n", "n?n:n?n:n", "(n?n:(n?n:n))", ["no-precedence"]),
        ("%precedence +\nE -> E + E | n", "n+n+n", "(n+(n+n))", ["no-precedence"]),
        ("%left +\n%precedence NEG\nE -> E + E | - E %prec NEG | n", "-n+n", "((-n)+n)", []),
    ],
)
def test_the_tree_is_bisons_or_there_is_a_warning(text, source, tree, codes):
    result = ll1.Parser(ll1.read_grammar(text)).parse(source)
    assert (grouped(result.tree), [warning.code for warning in result.warnings]) == (tree, codes)


@pytest.mark.parametrize("method", ["ll1", "lalr1", "auto"])
@pytest.mark.parametrize("rule", ["e ('+'|'-') e | e ('*'|'^') e", "e ('+'|'*'|'-'|'^') e"])
def test_operators_in_a_group_follow_their_declarations(method, rule):
    grammar = ll1.read_grammar(f"%left '+' '-'\n%left '*'\n%right '^'\ne : {rule} | nb")
    result = ll1.Parser(grammar, method=method).parse("1+2*3^4^5*6-7")
    assert (grouped(result.tree), result.warnings) == ("((1+((2*(3^(4^5)))*6))-7)", [])
    assert ll1.read_grammar(ll1.write_grammar(grammar)) == grammar


def random_sentence(rng, grammar):
    form = [grammar.start]
    for _ in range(rng.randint(2, 6)):
        if places := [index for index, symbol in enumerate(form) if symbol in grammar.rules]:
            at = rng.choice(places)
            form[at : at + 1] = grammar.productions[rng.choice(grammar.rules[form[at]])].body
    return " ".join({"E": "n", "O": "*", "B": "~ n"}.get(symbol, symbol) for symbol in form)


def test_ll1_gives_the_trees_of_lalr1_unless_it_warns():
    rng, compared = random.Random(11), 0
    for grammar, parser in parsable(operator_grammars(11, 400)):
        if any(warning.code in ("precedence-differs", "ambiguous") for warning in parser.parse("n").warnings):
            assert ll1.Parser(grammar, method="auto").method != "ll1"
            continue
        bison = ll1.Parser(grammar, method="lalr1", on_conflict="greedy")
        for source in {random_sentence(rng, grammar) for _ in range(30)}:
            assert parser.parse(source).tree == bison.parse(source).tree, (ll1.write_grammar(grammar), source)
        compared += 1
    assert compared > 150
