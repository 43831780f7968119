"""The parts of a course's parser that are the same for every grammar. A module has those that it uses."""

HEADER = '''"""A recursive-descent parser, written by ll1. It parses one text at a time.

parse(text) returns {result}, or raises ParseError.
"""

import bisect
import json
import re
import sys'''

SCANNER = '''class ParseError(Exception):
    def __init__(self, kind, message, token, expected=()):
        self.kind, self.offset, self.expected = kind, token["start"], list(expected)
        self.line, self.column = place(self.offset)
        super().__init__(f"line {self.line}, column {self.column}: {message}")


def place(offset):
    line = bisect.bisect_right(lines, offset)
    return line, offset - lines[line - 1] + 1


def scan(text):
    """The longest match wins, then the earlier rule. Text that none takes has the symbol ""."""
    rules, start = [(re.compile(regex), symbol) for regex, symbol in TOKEN_RULES], 0
    while start < len(text):
        found = [(m.end(), symbol) for rule, symbol in rules if (m := rule.match(text, start))]
        end, symbol = max(found, key=lambda each: each[0], default=(start + 1, ""))
        if symbol is not None:
            yield {"symbol": symbol, "text": text[start:end], "start": start, "end": end}
        start = end
    yield {"symbol": TERMINALS[-1], "text": "", "start": start, "end": start}


def sees(*terminals):
    sought.update(terminals)
    return lookahead in terminals


def fail():
    token, expected = tokens[position], [each for each in TERMINALS if each in sought]
    message = f"found {token['text'] or lookahead!r}, expected one of {expected}"
    raise ParseError("syntax" if lookahead else "lexical", message, token, expected)'''

MATCH = """def match(terminal):
    global position, lookahead, sought
    if not sees(terminal):
        fail()
    position += 1
    lookahead, sought = tokens[position]["symbol"], set()
    return tokens[position - 1]{part}"""

PARSE = """def parse(text):
    global lines, tokens, position, lookahead, sought{failures}
    lines = [0, *(m.end() for m in re.finditer(r"\\r\\n?|\\n", text))]
    tokens, limit = list(scan(text)), sys.getrecursionlimit()
    position, lookahead, sought{failures} = 0, tokens[0]["symbol"], set(){no_failures}
    try:
        sys.setrecursionlimit(max(limit, 20_000))
        result = {start}
        if not sees(TERMINALS[-1]):
            fail(){second_pass}
    except RecursionError:
        raise ParseError("syntax", "nested too deeply", tokens[position]) from None
    finally:
        sys.setrecursionlimit(limit){raise_failure}
    return result"""

RAISE_FAILURE = """
    if failures:
        raise failures[0]"""

SCRIPT = """if __name__ == "__main__":
    try:
        with open(sys.argv[1] if sys.argv[1:] else 0, encoding="utf-8-sig", newline="") as file:
            print(json.dumps(parse(file.read())))
    except (ParseError, OSError, ValueError, RecursionError) as error:
        sys.exit(str(error))"""

ON_DEMAND = {
    "node": """def node(symbol, production, *children):
    return {"symbol": symbol, "production": production, "children": list(children)}""",
    "choose": """def choose(table):
    sought.update(table)
    return table.get(lookahead)""",
    "attribute": """def attribute(first, expression):
    try:
        return expression()
    except (ArithmeticError, LookupError, TypeError, ValueError) as error:
        # It is kept for later, since a syntax error further on comes first.
        failures.append(ParseError("action", f"an expression failed: {error}", tokens[first]))""",
    "span": """def span(first, after):
    end = tokens[after - 1]["end"] if after else 0
    start = tokens[first]["start"] if first < after else end
    line, column = place(start)
    return {"start": start, "end": end, "line": line, "column": column}""",
    "left_parse": """def left_parse(tree):
    pending = [tree]
    while pending:
        if "children" in (top := pending.pop()):
            yield top["production"]
            pending += (child for child in reversed(top["children"]) if isinstance(child, dict))""",
    "replay": '''def replay(symbol, numbers):
    """Read the tokens again, by the written productions that `numbers` gives."""
    if symbol not in NONTERMINALS:
        return match(symbol)
    body, result = RULES[next(numbers)]
    starts, parts = [], []
    for each in body:
        starts.append(position)
        parts.append(replay(each, numbers))
    return result(numbers, *parts, *starts)''',
}
