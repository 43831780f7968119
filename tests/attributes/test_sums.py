import json
import random

import pytest

import ll1
from ll1.attributes import sums

FORMS = [
    ("L -> L id {: $1 + [$2] :} | ε", lambda words: words),
    ("L -> id L {: [$1] + $2 :} | ε", lambda words: words),
    ("L -> id L {: {$1: 1} + $2 :} | ε {: {} :}", lambda words: dict.fromkeys(words, 1)),
    ("L -> L id {: $1 + ' ' + $2 :} | id", " ".join),
    ("L -> L id {: str($1) + ' ' + str($2) :} | id", " ".join),
    ("L -> id L {: join([$1, $2], ' ') :} | id", " ".join),
    ("L -> L id id {: $1 + [$2] + [$3] :} | ε", lambda words: words),
    ("L -> L id {: $1 + [$2] if $2 != 'w0' and $1 != [1] else $1 :} | ε", lambda words: words[1:]),
    (
        "L -> L id {: $1 if $2 in $1 else $1 + {$2: len($1)} :} | ε {: {} :}",
        lambda ws: {w: n for n, w in enumerate(ws)},
    ),
    ("L -> L id {: $1 + [$1[-1] + 1] :} | ε {: [0] :}", lambda words: list(range(len(words) + 1))),
    ("L -> L id {: {'all': $1['all'] + [$2]} :} | ε {: {'all': []} :}", lambda words: {"all": words}),
]


@pytest.mark.parametrize(("text", "expected"), FORMS)
def test_a_value_is_built_without_being_copied(monkeypatch, text, expected):
    copied, items, plain = [], sums.Sum.items, sums.plain

    def counted(value):
        copied.append(len(value) if type(value) is sums.Sum else 0)
        return plain(value)

    monkeypatch.setattr(sums, "plain", counted)
    monkeypatch.setattr("ll1.attributes.functions.plain", counted)
    monkeypatch.setattr(sums.Sum, "items", lambda self: copied.append(len(self) * (self._items is None)) or items(self))
    words = [f"w{n}" for n in range(2000)]
    value = ll1.Parser(ll1.read_grammar(text)).parse(" ".join(words)).value
    assert json.dumps(value) == json.dumps(expected(words))
    assert 0 < sum(copied) < 2 * len(json.dumps(value))


def test_str_refuses_a_long_list_as_it_does_a_short_one():
    parser = ll1.Parser(ll1.read_grammar("S -> L {: str($1) :}\nL -> L id {: $1 + [$2] :} | ε"))
    with pytest.raises(ll1.ActionError, match="takes a single value"):
        _ = parser.parse("a " * 2 * sums.SHORT).value


def random_expression(rng, kind, depth):
    literal = {"list": "[$2]", "str": "$2", "dict": "{$2: len($1)}"}[kind]
    if not depth:
        return rng.choice(["$1", literal])
    one, other = random_expression(rng, kind, depth - 1), random_expression(rng, kind, rng.randrange(depth))
    test = rng.choice([f"{one} == {other}", f"$2 in {one}", f"len({one}) % 2", f"sorted({one})[:1] < [$2]"])
    forms = [f"({one} + {other})", f"({other} + {one})", f"({one} if {test} else {other})", f"[{one}, {other}][1]"]
    if kind != "dict":
        forms += [f"{one}[1:]", f"max({one}, {other})", f"reversed({one})", f"({one} if {one} <= {other} else $1)"]
    if kind == "str":
        forms += [f"keys({{{one}: 1}})[0]", f"join([{one}, {other}], $2)", f"(upper({one}) + ({other} + 'x')[-1])"]
        forms += [f"str({one})"]
    return rng.choice(forms)


@pytest.mark.parametrize(("kind", "empty"), [("list", "[]"), ("str", "''"), ("dict", "{}")])
def test_sums_are_the_values_that_copying_gives(monkeypatch, kind, empty):
    rng = random.Random(60)
    for _ in range(150):
        expression = random_expression(rng, kind, 2)
        text = f"S -> L {{: [$1, {{'k': [$1]}}] :}}\nL -> L id {{: {expression} :}} | ε {{: {empty} :}}"
        parser, source = ll1.Parser(ll1.read_grammar(text)), " ".join(rng.choices("abcd", k=5))
        values = []
        for short in (10**9, rng.choice([0, 3])):
            monkeypatch.setattr("ll1.attributes.functions.SHORT", short)
            values.append(json.dumps(parser.parse(source).value))
        assert values[0] == values[1], text
