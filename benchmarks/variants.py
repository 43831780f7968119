"""Harder lexers, other forms of tree, and values: each against the plain case, token for token."""

import random
import re
from collections.abc import Iterator
from typing import Any

import orjson

import ll1
from benchmarks import inputs
from benchmarks.contenders import ours
from benchmarks.measure import MB, Row, median_times, require

VALUE_FORMS = {
    "$1 + [$2]": "L -> L id {: $1 + [$2] :} | ε",
    "[$1] + $2": "L -> id L {: [$1] + $2 :} | ε",
    "{$1: 1} + $2": "L -> id L {: {$1: 1} + $2 :} | ε {: {} :}",
    "joined strings": "L -> L id {: $1 + ' ' + $2 :} | id",
    "$1 + [$2] + [$2]": "L -> L id {: $1 + [$2] + [$2] :} | ε",
    "a conditional append": "L -> L id {: $1 + [$2] if $2 != 'w7' else $1 :} | ε",
}


def _requests() -> dict[str, dict[str, Any]]:
    """The same JSON, with one thing made harder."""
    source, grammar, rng = inputs.json_source(MB), inputs.JSON_LL1, random.Random(1)
    plain = {"grammar": grammar, "source": source}
    numbers = grammar.replace(f"NUMBER /{inputs.NUMBER}/", r"INT /-?[0-9]+/" + "\n" + r"%token REAL /-?[0-9]+\.[0-9]+/")
    words = sorted({"".join(rng.choices("abcdefghijklmnop", k=rng.randint(5, 9))) for _ in range(200)})
    keywords = "".join(f"%token K{n} /{word}/i\n" for n, word in enumerate(words)) + "%token NAME /[a-z]+/i\n"
    choices = " | ".join(["NAME", *(f"K{n}" for n in range(len(words)))])
    greek = str.maketrans("abcdefgh", "αβγδ日本語😀")
    return {
        "plain JSON": plain,
        "INT and REAL": plain | {"grammar": numbers.replace("NUMBER", "INT | REAL")},
        "comments": {
            "grammar": r"%ignore /\/\/.*/" + "\n" + r"%ignore /\/\*.*?\*\//s" + f"\n{grammar}",
            "source": source.replace(",\n", ", // a record\n").replace('"place"', '/* where */ "place"'),
        },
        "200 case-blind keywords": {
            "grammar": keywords + grammar.replace('"null"', f'"null" | {choices}'),
            "source": re.sub('true|false|null|"red"|"blue"', lambda _: rng.choice(words).title(), source),
        },
        "text that is not ASCII": plain | {"source": re.sub('"[a-h ]+"', lambda m: m[0].translate(greek), source)},
        "a flat tree": plain | {"tree": "flat"},
        "`lines`": plain | {"lines": True},
        "`spans`": plain | {"spans": True},
        "`omit` and `collapse`": plain | {"omit": [",", ":"], "collapse": True},
    }


def variant_rows() -> Iterator[Row]:
    requests = _requests()
    works = {name: ours(request) for name, request in requests.items()}
    require(all(b'"accepted":true' in work()[0] for work in works.values()), "a variant is rejected")
    tokens = {
        name: len(ll1.tokenize(request["source"], ll1.read_grammar(request["grammar"])).tokens)
        for name, request in requests.items()
    }
    nanoseconds = {name: seconds * 1e9 / tokens[name] for name, seconds in median_times(works, rounds=11).items()}
    plain = nanoseconds.pop("plain JSON")
    for name, own in nanoseconds.items():
        yield Row(f"{name}: time per token over plain JSON's", f"{own:.0f} ns, {plain:.0f} ns", own / plain, most=1.5)


def value_rows() -> Iterator[Row]:
    counts = {"100 KB": MB // 80, "1 MB": MB // 8}
    sources = {size: " ".join(f"w{n:06}" for n in range(count)) for size, count in counts.items()}
    for form, grammar in VALUE_FORMS.items():
        works = {size: ours({"grammar": grammar, "source": source, "tree": "none"}) for size, source in sources.items()}
        require(len(orjson.loads(b"".join(works["100 KB"]()))["value"]) >= counts["100 KB"], "a value is short")
        small, large = (seconds * 1e6 / counts[size] for size, seconds in median_times(works, rounds=3).items())
        work = f"the value of `{form}`" if "$" in form else f"the value of {form}"
        yield Row(
            f"{work}: time per token at 1 MB over 100 KB", f"{large:.1f} µs, {small:.1f} µs", large / small, most=1.5
        )
