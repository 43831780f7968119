import pytest

import ll1

LIMITS = ll1.Limits(max_productions=50)


@pytest.fixture(autouse=True)
def _no_margin(monkeypatch):
    monkeypatch.setattr("ll1.notation.tally.MARGIN", 0)


@pytest.mark.parametrize(
    "text",
    [
        lambda count: "".join(f"N{n} -> a b c\n" for n in range(count)),
        lambda count: "<s> ::= " + " | ".join(f"'t{n}' x y" for n in range(count)),
        lambda count: "%%\n" + "".join(f"n{n} : a b {{ $$ = $1 | $2; }} ; " for n in range(count)),
    ],
    ids=["lines", "bars", "yacc"],
)
def test_too_many_productions_are_refused_unread(text, monkeypatch):
    assert len(ll1.read_grammar(text(50), limits=LIMITS).productions) == 50
    monkeypatch.delattr("ll1.notation.reader.Draft")
    with pytest.raises(ll1.LimitError, match="max_productions"):
        ll1.read_grammar(text(51), limits=LIMITS)


@pytest.mark.parametrize(
    ("text", "separator"),
    [
        ("S -> x" + " || S" * 200, None),
        ("S -> x" + " | x" * 200, "/"),
        ("S -> x" + " '|' x" * 200, None),
        ("S -> x\n/*\n" + "S -> y | z\n" * 200 + "*/", None),
        (f"%token T /{'a|' * 200}a/\nS -> T", None),
    ],
    ids=["operator", "slash", "quoted", "comment", "pattern"],
)
def test_what_is_no_production_is_not_counted(text, separator):
    assert len(ll1.read_grammar(text, limits=LIMITS, notation="bnf", separator=separator).productions) == 1
