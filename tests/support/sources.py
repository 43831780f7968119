"""Random valid PL/0 programs and JSON documents, and the same with one mistake."""

import json
from itertools import pairwise

import ll1


def json_value(rng, depth=4):
    kind = rng.random()
    if depth and kind < 0.3:
        return [json_value(rng, depth - 1) for _ in range(rng.randint(0, 5))]
    if depth and kind < 0.65:
        return {f"key{rng.randint(0, 99)}": json_value(rng, depth - 1) for _ in range(rng.randint(0, 5))}
    text = "".join(rng.choices('ab é"\\/\n😀', k=rng.randint(0, 6)))
    return rng.choice(
        [None, True, False, rng.randint(-999, 999), rng.uniform(-1, 1) * 10 ** rng.randint(-30, 30), text]
    )


def json_document(rng):
    return json.dumps(
        [json_value(rng) for _ in range(4)], indent=rng.choice([None, 1]), ensure_ascii=rng.random() < 0.5
    )


def pl0_program(rng):
    def name():
        return rng.choice(["x", "y", "total", "n"])

    def expression(depth=2):
        operands = [name(), str(rng.randint(0, 99)), *([f"({expression(depth - 1)})"] if depth else [])]
        return f" {rng.choice('+-*/')} ".join(rng.choices(operands, k=rng.randint(1, 3)))

    def condition():
        return rng.choice([f"odd {expression(1)}", f"{expression(1)} {rng.choice(['=', '#', '<', '>='])} {name()}"])

    def compound(depth):
        return "begin\n" + ";\n".join(statement(depth) for _ in range(rng.randint(2, 4))) + "\nend"

    def statement(depth):
        match rng.randint(0, 7 if depth else 4):
            case 3:
                return f"call {name()}"
            case 4:
                return rng.choice([f"? {name()}", f"! {expression()}"])
            case 5:
                return f"if {condition()} then {statement(depth - 1)}"
            case 6:
                return f"while {condition()} do {compound(depth - 1)}"
            case 7:
                return compound(depth - 1)
        return f"{name()} := {expression()}"

    procedures = "".join(f"procedure p{n};\nvar {name()};\n{compound(2)};\n" for n in range(rng.randint(0, 2)))
    return f"const a = 1, b = 2;\nvar x, y, total;\n{procedures}{compound(2)}."


WRITERS = {"json": json_document, "pl0": pl0_program}


def with_one_mistake(rng, language, grammar):
    source = WRITERS[language](rng)
    return _mistaken(rng, source, rng.choice(ll1.tokenize(source, grammar).tokens), grammar)


def _mistaken(rng, source, token, grammar):
    """The token deleted, or a terminal of the language inserted before it or put in its place."""
    terminal = rng.choice(grammar.terminals)
    other = {"string": '"s"', "number": "7", "ident": "z"}.get(terminal, terminal)
    middle = rng.choice(["", f"{other} {token.text}", other])
    return f"{source[: token.start]} {middle} {source[token.end :]}"


def with_five_mistakes(rng, language, grammar, parser):
    """One in each fifth of a source, each an error by itself; and the stretch from each up to the next."""
    while len(tokens := ll1.tokenize(valid := WRITERS[language](rng), grammar).tokens) < 100:
        pass
    source, from_the_end, size = valid, [], len(tokens) // 5
    for first in range(4 * size, -1, -size):
        mistaken = valid
        while parser.parse(mistaken).accepted:
            mistaken = _mistaken(rng, valid, token := rng.choice(tokens[first : first + size]), grammar)
        source = mistaken[: len(mistaken) - len(valid) + token.end] + source[token.end :]
        from_the_end.insert(0, len(source) - token.start)
    return source, list(pairwise([*(len(source) - distance for distance in from_the_end), len(source) + 1]))
