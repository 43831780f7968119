import json

import pytest

import ll1
from ll1.operations import respond
from ll1.operations.loader import Loader
from tests.support.grammars import AWKWARD, CALCULATOR, EXPRESSIONS, parsable, random_ebnf_grammars, random_grammars
from tests.support.oracles import brackets, nodes, rewritten, sentences

BENCH = Loader(ll1.Registry(), ll1.Limits())


def parse(**request):
    return b"".join(respond(BENCH, "parse", json.dumps(request).encode()))


def nest(flat):
    for node in flat:
        if "production" in node:
            node["children"] = []
        if (parent := node.pop("parent")) is not None:
            flat[parent]["children"].append(node)
    return flat[0]


def test_both_forms_of_the_answer_have_the_librarys_tree():
    for grammar, parser in parsable([*random_grammars(1, 40), *random_ebnf_grammars(1, 15)]):
        for count, source in enumerate(map("\n".join, sorted(sentences(grammar, 4)))):
            request = {"grammar": ll1.write_grammar(grammar), "source": source, "lines": bool(count % 2)}
            tree = parser.parse(source, lines=request["lines"]).tree
            assert json.loads(parse(**request))["tree"] == tree
            assert nest(json.loads(parse(**request, tree="flat"))["nodes"]) == tree


def test_a_recovered_tree_is_written_as_the_plain_one():
    for grammar, parser in parsable([*random_grammars(20, 40), *random_ebnf_grammars(20, 15)]):
        for source in ("", "a?c", "cbacba"):
            answer = json.loads(parse(grammar=ll1.write_grammar(grammar), source=source, recover=True))
            assert answer.get("tree") == parser.parse(source, recover=True).tree


def test_awkward_symbols_stay_text():
    terminals = [*AWKWARD, "\0", "\1]"]
    answer = parse(productions=[{"head": "%d\0", "body": terminals}], tokens=[{"type": t} for t in terminals])
    assert [node.get("text", node["symbol"]) for node in nodes(json.loads(answer)["tree"])] == ["%d\0", *terminals]


@pytest.mark.parametrize("grammar", [EXPRESSIONS, CALCULATOR], ids=["ll1", "converted"])
@pytest.mark.parametrize(
    ("source", "leaves"), [("+".join("1" * 100_000), 199_999), ("(" * 100_000 + "1" + ")" * 100_000, 200_001)], ids="+("
)
def test_a_hundred_thousand_levels_in_both_forms(grammar, source, leaves):
    flat = json.loads(parse(grammar=grammar, source=source, tree="flat"))["nodes"]
    assert sum("text" in node for node in flat) == leaves
    nested = parse(grammar=grammar, source=source)
    assert nested.count(b'"text"') == leaves
    assert nested.count(b'"children":[') == nested.count(b"]}") == len(flat) - leaves


@pytest.mark.parametrize("method", ["ll1", "lalr1", "general"])
@pytest.mark.parametrize("source", ["(1 + 2)\n* 3", "(1 + ?\n* * * 3", "1 2"])
def test_the_options_rewrite_the_full_tree_under_every_method(method, source):
    request = {"grammar": CALCULATOR + "F -> ( E )" * (method == "general"), "source": source, "method": method}
    full = json.loads(parse(**request, recover=True))["tree"]
    options = {"lines": True, "spans": True, "omit": ["(", ")", "T"], "collapse": True}
    assert json.loads(parse(**request, **options, recover=True))["tree"] == rewritten(full, source, **options)


def test_options_leave_values_and_derivations_alone():
    result = ll1.Parser(ll1.read_grammar(CALCULATOR)).parse("(2)", omit=["(", ")"], collapse=True)
    assert (result.tree["text"], result.value, len(result.derivation())) == ("2", 2, 7)


def test_given_tokens_have_spans_that_count_tokens():
    parser = ll1.Parser(ll1.read_grammar("S -> a O b\nO -> ε"))
    tree = parser.parse_tokens([("a", "é"), ("c", "x"), ("c", "y"), ("b", "")], spans=True, recover=True).tree
    assert [(node["start"], node["end"]) for node in nodes(tree)] == [(0, 4), (0, 1), (1, 1), (1, 3), (3, 4)]
    assert brackets(tree) == "S[é O[] x y ]"


def test_an_unknown_symbol_to_omit_is_refused():
    with pytest.raises(ll1.RequestError, match="'z'"):
        parse(grammar="S -> a", source="a", omit=["z"])
