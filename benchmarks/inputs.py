"""Seeded inputs, and the same grammars for ll1 and for Lark."""

import json
import random

STRING = r'"[^"\\\x00-\x1f]*(?:\\(?:["\\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"'
NUMBER = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"

JSON_RULES = """
value: object | array | STRING | NUMBER | "true" | "false" | "null"
object: "{" (member ("," member)*)? "}"
member: STRING ":" value
array: "[" (value ("," value)*)? "]"
"""
JSON_LL1 = f"%token STRING /{STRING}/\n%token NUMBER /{NUMBER}/\n{JSON_RULES}"
JSON_LARK = f"{JSON_RULES}\nSTRING: /{STRING}/\nNUMBER: /{NUMBER}/\n%ignore /[ \\t\\r\\n]+/"

SUM_RULES = """
sum: sum "+" term | sum "-" term | term
term: term "*" factor | term "/" factor | factor
factor: "(" sum ")" | NUMBER | NAME
"""
SUM_LL1 = f"%token NUMBER /[0-9]+/\n%token NAME /[a-z]+/\n{SUM_RULES}"
SUM_LARK = f"{SUM_RULES}\nNUMBER: /[0-9]+/\nNAME: /[a-z]+/\n%ignore /\\s+/"


def json_source(size: int) -> str:
    """An array of records, of about this many bytes."""
    rng = random.Random(size)
    records, length = [], 0
    while length < size:
        record = {
            "id": rng.randrange(10**6),
            "name": "".join(rng.choices("abcdefgh ", k=rng.randint(3, 16))),
            "score": round(rng.uniform(-100, 100), 3),
            "tags": rng.sample(["red", "green", "blue", 'a "quote"', "été"], rng.randint(0, 3)),
            "place": {"x": rng.randrange(1000), "y": rng.randrange(1000), "open": rng.choice([True, False, None])},
        }
        records.append(json.dumps(record))
        length += len(records[-1]) + 2
    return "[" + ",\n".join(records) + "]"


def sum_source(terms: int = 50, depth: int = 2, rng: random.Random | None = None) -> str:
    """About 500 KB of arithmetic, nested so that its tree is shallow enough for Lark's side to serialise."""
    rng = rng or random.Random(1)
    operands = (
        f"({sum_source(terms - 5, depth - 1, rng)})" if depth else rng.choice([str(rng.randrange(1000)), "x", "total"])
        for _ in range(terms)
    )
    return "".join(f" {rng.choice('+-*/')} {operand}" for operand in operands)[3:]


def layered_productions(count: int = 900) -> list[tuple[str, list[str]]]:
    """An LL(1) grammar of stacked operator levels, as programming languages have, in ten families."""
    levels = (count // 10 - 3) // 3
    productions = []
    for family in range(10):
        productions.append(("S", [f"key{family}", f"E{family}_0", "end"]))
        for level in range(levels):
            head, tail, operand = f"E{family}_{level}", f"R{family}_{level}", f"E{family}_{level + 1}"
            productions += [(head, [operand, tail]), (tail, [f"op{level}", operand, tail]), (tail, [])]
        productions += [(f"E{family}_{levels}", ["open", "S", "close"]), (f"E{family}_{levels}", ["name"])]
    return productions
