import json

import pytest

import ll1
from ll1.operations import respond
from ll1.operations.loader import Loader
from tests.support.grammars import AWKWARD, CALCULATOR, EXPRESSIONS, parsable, random_ebnf_grammars, random_grammars
from tests.support.oracles import nodes, sentences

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


@pytest.mark.parametrize("chunk", [1, 2, 2000])
def test_the_tuned_writer_and_the_flat_form_agree_with_the_plain_tree(monkeypatch, chunk):
    monkeypatch.setattr("ll1.trees.json_writer.PRODUCTIONS_PER_CHUNK", chunk)
    for grammar, parser in parsable([*random_grammars(chunk, 40), *random_ebnf_grammars(chunk, 15)]):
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
