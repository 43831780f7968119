import json

import pytest

import ll1
from ll1.analysis import sets
from ll1.conversion import convert
from ll1.operations import requests, respond
from ll1.operations.loader import Loader
from tests.support.grammars import CALCULATOR, EXPRESSIONS

REGISTRY = ll1.Registry()


def ask(operation, limits=None, **request):
    loader = Loader(REGISTRY, ll1.Limits(**limits or {}))
    return json.loads(b"".join(respond(loader, operation, json.dumps(request).encode())))


def test_the_whole_answer_of_analyse():
    assert ask("analyse", grammar="S -> a S b | ε", first_of=[["S", "b"]]) == {
        "grammar": {
            "notation": "bnf",
            "start": "S",
            "nonterminals": ["S"],
            "terminals": ["a", "b"],
            "productions": [{"head": "S", "body": ["a", "S", "b"]}, {"head": "S", "body": []}],
            "text": "S -> a S b | ε\n",
        },
        "is_ll1": True,
        "nullable": ["S"],
        "first": {"S": ["a", "ε"]},
        "follow": {"S": ["b", "$"]},
        "directors": [["a"], ["b", "$"]],
        "table": {"S": {"a": [0], "b": [1], "$": [1]}},
        "first_of": [["a", "b"]],
        "convertible": True,
        **{name: [] for name in ("conflicts", "left_recursion", "common_prefixes", "unreachable", "unproductive")},
        "warnings": [],
    }


def test_analyse_says_whether_conversion_cures_and_shows_an_ambiguity():
    cured, ambiguous = ask("analyse", grammar=CALCULATOR), ask("analyse", grammar="E -> E + E | n")
    assert (cured["convertible"], "ambiguity" in cured, ambiguous["convertible"]) == (True, False, False)
    assert {tree["children"][0]["production"] for tree in ambiguous["ambiguity"]["trees"]} == {0, 1}


def test_a_converted_grammar_comes_with_its_trace():
    answer = ask("parse", grammar="L -> L x | x", source="x", trace=True)
    assert answer["grammar"]["text"] == "L -> x L'\nL' -> x L' | ε\n"
    assert [row["production"] for row in answer["trace"]] == [0, None, 2, None]
    assert answer["tree"]["production"] == 1
    assert "grammar" not in ask("parse", grammar="L -> x", source="x", trace=True)


def test_a_language_takes_options():
    answer = ask("parse", language="pl0", start="expression", end_marker="EOF", source="1 +")
    assert answer["errors"][0]["found"] == "EOF"


def test_a_large_integer_is_exact_and_warned_of():
    answer = ask("parse", grammar="S -> a {: [2 ** 100, 0.1] :}", source="a")
    assert (answer["value"], [warning["code"] for warning in answer["warnings"]]) == ([2**100, 0.1], ["large-integer"])


def test_a_value_of_any_depth():
    body = json.dumps({"grammar": "S -> a S {: [$2] :} | ε", "source": "a" * 5000, "tree": "none"}).encode()
    assert b'"value":' + b"[" * 5001 + b"]" * 5001 in b"".join(respond(Loader(REGISTRY, ll1.Limits()), "parse", body))


def test_a_value_that_json_would_change_is_refused():
    with pytest.raises(ll1.ActionError, match="the key 1"):
        ask("parse", grammar="S -> a {: {1: 2} :}", source="a")


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ({"grammar": "S -> a", "source": "a", "strat": "S"}, "unknown field `strat`. Is it `start`"),
        ({"grammar": "S -> a", "source": "a", "tree": "deep"}, "choices are flat, nested, none"),
        ({"grammar": "S -> a", "source": "a", "derivation": "left"}, "choices are leftmost, rightmost"),
        ({"grammar": "S -> a", "source": 1}, r"got `int` - at `\$.source`"),
        ({"productions": [{"head": "S"}], "source": ""}, "missing required field `body`"),
        ({"source": "a"}, "exactly one of `grammar`"),
        ({"grammar": "S -> a", "language": "json", "source": "a"}, "exactly one of `grammar`"),
        ({"grammar": "S -> a"}, "exactly one of `source`"),
        ({"grammar": "S -> a", "tokens": [], "lexer": "json"}, "`tokens` were given"),
        ({"language": "json", "source": "", "lexer": "json", "token_rules": [{"pattern": "a"}]}, "not both"),
        ({"language": "jsno", "source": ""}, "no language 'jsno'.* Is it 'json'"),
    ],
)
def test_a_bad_request_names_its_cause(request_, cause):
    with pytest.raises(ll1.RequestError, match=cause):
        ask("parse", **request_)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_body_with_a_byte_order_mark(encoding):
    assert requests.read_json('{"é": 1}'.encode(encoding)) == {"é": 1}


def test_the_cache_keeps_by_content_within_its_bound():
    loader = Loader(REGISTRY, ll1.Limits(), cache_bytes=300_000)

    def prepared(text):
        return loader.predictive(requests.GenerateRequest(grammar=text))

    first = prepared(EXPRESSIONS)
    assert prepared(EXPRESSIONS) is first
    assert [prepared(f"S -> a{n} b").grammar.terminals[0] for n in range(10)] == [f"a{n}" for n in range(10)]
    assert prepared(EXPRESSIONS) is not first
    too_large = "S -> " + "a " * 1000
    assert prepared(too_large) is not prepared(too_large)


def test_ten_thousand_productions_pass_the_default_limits():
    rules = "".join(f"N{n} -> N{n} , t{n % 50} | ( N{n + 1} )\n" for n in range(5000)) + "N5000 -> x"
    assert ask("analyse", grammar=rules)["convertible"]
    assert ask("parse", grammar=rules, source="(" * 5000 + "x" + ")" * 5000, tree="none")["accepted"]


def test_generate_and_parse_share_one_conversion(monkeypatch):
    made = []
    monkeypatch.setattr("ll1.parsing.choice.convert", lambda *given: made.append(1) or convert(*given))
    loader = Loader(ll1.Registry(), ll1.Limits())
    respond(loader, "parse", b'{"grammar": "L -> L a | a", "source": "a"}')
    respond(loader, "generate", b'{"grammar": "L -> L a | a"}')
    assert made == [1]


@pytest.mark.parametrize("operation", ["analyse", "transform"])
def test_the_sets_of_a_grammar_are_computed_once(monkeypatch, operation):
    seen, first_sets = [], sets.first_sets
    monkeypatch.setattr(sets, "first_sets", lambda grammar, *rest: seen.append(grammar) or first_sets(grammar, *rest))
    respond(Loader(ll1.Registry(), ll1.Limits()), operation, b'{"grammar": "L -> L a | a"}')
    assert len(seen) == len(set(seen)) == 2


@pytest.mark.parametrize(("form", "members"), [("nested", {"trees": 2}), ("flat", {"trees": 0, "nodes": 2})])
def test_two_trees_come_in_the_form_that_was_asked_for(form, members):
    request = {"grammar": "S -> a S | b | b", "source": "a" * 200 + "b", "method": "auto", "tree": form}
    answer = json.loads(b"".join(respond(Loader(REGISTRY, ll1.Limits()), "parse", json.dumps(request).encode())))
    ambiguity = answer["ambiguity"]
    assert {name: len(member) for name, member in ambiguity.items()} == members | {"sentence": 201}
    assert answer.get("nodes", answer.get("tree")) == ambiguity.get("nodes", ambiguity["trees"])[0]


def test_every_list_of_conflicts_says_when_it_is_cut():
    request, limits = {"grammar": "S -> A | B\nA -> a | b | c\nB -> a | b | c"}, {"max_conflicts": 2}
    assert "too-many-conflicts" in [w["code"] for w in ask("transform", limits, steps=[], **request)["warnings"]]
    for options in ({"convert": False}, {"method": "lalr1"}):
        with pytest.raises(ll1.LL1Error) as refusal:
            ask("parse", limits, source="a", **request, **options)
        assert [warning.code for warning in refusal.value.facts["warnings"]] == ["too-many-conflicts"]


def test_the_search_for_examples_is_bounded(monkeypatch):
    monkeypatch.setattr("ll1.analysis.examples.MAX_SEARCHED_SYMBOLS", 0)
    answer = ask("analyse", grammar="S -> A T\nA -> B | ε\nB -> ε\nT -> x | y")
    assert [conflict.get("example") for conflict in answer["conflicts"]] == [["x"], None]
    assert answer["warnings"][-1]["code"] == "example-too-costly"
