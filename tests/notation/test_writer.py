import random
import re
from dataclasses import replace

import pytest

from ll1.grammar.model import TokenRule
from ll1.notation import from_productions, read_grammar, write_grammar
from tests.notation.fuzz import assert_nothing_is_dropped, assert_reads_back, fuzz
from tests.notation.samples import PAGES, SAMPLES

AWKWARD = [
    *["a b", " ", "'", '"', "'\"", "'x'", "\\", "\n", "|", "||", "#", "//", "(*", "*)", ";", ".", ",", "/", "->", "="],
    *[
        "eps",
        "ε",
        "e",
        "null",
        "$",
        "<x>",
        "<",
        ">",
        "%x",
        "%prec",
        "{:",
        ":}",
        "aS",
        "SS",
        "S'",
        "S’",
        "xy",
        "e\u0301",
    ],
    *"()[]{}*+?",
]


@pytest.mark.parametrize(
    "text",
    [
        "S -> x S y | ε\n",
        "F -> ( F ) | id | F * F | { F } | F <= F\n",
        "S -> x\nA' -> y\nS -> A'\n",
        "V -> true | false | null\n",
        'S -> "xS" | "eps" | "|" | \'S\'\n',
        "<a list> -> x <a list> | ε\n",
        "%start E\n%lexer expr\n%token N /[0-9]+/\n%ignore /#.*/\n%left + -\nS -> E\nE -> - E %prec + {: -$2 :} | N\n",
        "%helper repetition s_rep1\ns -> x s_rep1\ns_rep1 -> , x s_rep1 | ε\n",
    ],
)
def test_tidy_text_is_written_as_it_was(text):
    assert write_grammar(read_grammar(text)) == text


@pytest.mark.parametrize("name", SAMPLES)
def test_samples_read_back(name):
    assert_reads_back(read_grammar(SAMPLES[name]))


@pytest.mark.parametrize("seed", range(4))
def test_awkward_symbols_read_back(seed):
    rng = random.Random(seed)
    for _ in range(200):
        heads = ["S", *rng.sample([name for name in AWKWARD if name not in ("ε", "$", "'x'")], rng.randint(0, 2))]
        symbols = heads + rng.sample(AWKWARD, 4)
        productions = [(head, rng.choices(symbols, k=rng.randint(0, 4))) for head in heads + rng.choices(heads, k=2)]
        assert_reads_back(from_productions(productions, start=rng.choice(heads), end_marker=rng.choice("$@")))


def test_a_grammar_too_large_to_try_reads_back():
    assert_reads_back(from_productions([("S", [name]) for name in AWKWARD] + [("S", AWKWARD * 150)]))


@pytest.mark.parametrize("pattern", ["a\nb", "a/ #b"])
def test_a_pattern_that_cannot_stand_on_a_line_is_escaped(pattern):
    grammar = replace(read_grammar("S -> N"), token_rules=(TokenRule(pattern, "N"),))
    (rule,) = read_grammar(write_grammar(grammar)).token_rules
    assert re.fullmatch(rule.pattern, pattern)


@pytest.mark.parametrize("name", [*SAMPLES, *PAGES])
def test_no_word_is_dropped_in_silence(name):
    text = (SAMPLES | PAGES)[name]
    assert read_grammar(text).productions
    for place in range(len(text) + 1):
        assert_nothing_is_dropped(text, place)


def test_fuzzing_gives_only_grammars_and_refusals():
    assert fuzz(rounds=3000, seed=1) > 1000


@pytest.mark.parametrize("name", ["A..B", ".a", "a-"])
def test_an_alias_of_a_name_with_dots_reads_back(name):
    grammar = read_grammar(f'%token {name} "arrow"\n%%\ns : "arrow" ;')
    assert grammar.aliases == {"arrow": name}
    assert read_grammar(write_grammar(grammar)) == grammar
