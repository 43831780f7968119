"""The functions of a recursive-descent parser, one for each nonterminal."""

from collections.abc import Iterator
from textwrap import indent

from ll1.analysis import graphs
from ll1.generation.python_text import bracketed, comment, identifiers, literal
from ll1.grammar.model import show
from ll1.parsing.predictive.table import PredictiveTable

# With more alternatives than this, a table on the look-ahead replaces the chain of tests.
MAX_TESTS = 4


class Descent:
    """Writes the functions. A production's last nonterminal never deepens the stack if it can lead back to the head."""

    def __init__(self, table: PredictiveTable) -> None:
        self._table = table
        self._grammar = grammar = table.grammar
        self._words = identifiers(grammar.nonterminals)
        ends = {head: [self._last(n) for n in numbers if self._last(n)] for head, numbers in table.rules.items()}
        # Rules that end in each other return the next to run. One that ends only in itself has a `while`.
        self._circle: dict[str, set[str]] = {}
        for cycle in map(set, graphs.cycles(ends)):
            if len(cycle) > 1 or any(len(table.rules[head]) > MAX_TESTS for head in cycle):
                self._circle |= dict.fromkeys(cycle, cycle)

    def name(self, head: str) -> str:
        return f"parse_{self._words[head]}"

    def functions(self) -> Iterator[str]:
        for head, numbers in self._table.rules.items():
            tests: dict[int, list[str]] = {number: [] for number in numbers}
            for terminal, number in self._table.row(head).items():
                tests[number].append(terminal)
            empty = self._table.empty_production(head)
            # Of a greedy parser's alternatives, some are never chosen.
            tests = {number: terminals for number, terminals in tests.items() if terminals and number != empty}
            write = self._by_table if len(numbers) > MAX_TESTS else self._by_tests
            yield from write(head, tests, empty)

    def _by_tests(self, head: str, tests: dict[int, list[str]], empty: int | None) -> Iterator[str]:
        loops = head not in self._circle and any(self._last(number) == head for number in tests)
        lines = []
        if len(tests) + (empty is not None) == 1 and not loops:
            lines += self._steps(next(iter(tests), empty or 0))
        else:
            for number, terminals in tests.items():
                keyword = "elif" if lines else "if"
                lines.append(bracketed(f"{keyword} reader.sees(", map(literal, terminals), "):"))
                lines += _indented(self._steps(number, loops))
            otherwise = ["reader.fail()"] if empty is None else self._steps(empty, loops)
            lines += ["else:", *_indented(otherwise)] if lines else otherwise
        body = indent("\n".join(lines), "    ")
        if loops:
            body = indent(f"while True:\n{body}", "    ")
        yield f"{self._rule(head)}\ndef {self.name(head)}(reader):\n{body}"

    def _by_table(self, head: str, tests: dict[int, list[str]], empty: int | None) -> Iterator[str]:
        table = f"TABLE_{self._words[head]}"
        otherwise = "" if empty is None else f", production_{empty}"
        call = f"{'return ' if head in self._circle else ''}reader.choose({table}{otherwise})(reader)"
        yield f"{self._rule(head)}\ndef {self.name(head)}(reader):\n    {call}"
        for number in sorted({*tests, *([] if empty is None else [empty])}):
            yield "\n".join([f"def production_{number}(reader):", *_indented(self._steps(number))])
        entries = (f"{literal(t)}: production_{number}" for number, terminals in tests.items() for t in terminals)
        yield bracketed(f"{table} = {{", entries, "}")

    def _steps(self, number: int, in_loop: bool = False) -> list[str]:
        production = self._grammar.productions[number]
        head, last = production.head, self._last(number)
        lines = [f"reader.apply({number})", *map(self._call, production.body)]
        if last in self._circle.get(head, ()):
            lines[-1] = f"return {self.name(last)}"
        elif in_loop and last == head:
            lines[-1] = "continue"
        elif in_loop:
            lines.append("return")
        return lines

    def _call(self, symbol: str) -> str:
        if symbol not in self._grammar.rules:
            return f"reader.match({literal(symbol)})"
        return f"reader.loop({self.name(symbol)})" if symbol in self._circle else f"{self.name(symbol)}(reader)"

    def _rule(self, head: str) -> str:
        """The productions with their numbers and director sets."""
        numbers = self._grammar.rules[head]
        texts = [f"{n}: {head} -> {show(self._grammar.productions[n].body)}" for n in numbers]
        width = min(60, max(map(len, texts)))
        directors = (" ".join(self._table.sets.names(self._table.sets.directors[n])) for n in numbers)
        return "\n".join(comment(f"{text:{width}}   director: {on}") for text, on in zip(texts, directors, strict=True))

    def _last(self, number: int) -> str:
        """The nonterminal that ends a production, if one does."""
        body = self._grammar.productions[number].body
        return body[-1] if body and body[-1] in self._grammar.rules else ""


def _indented(lines: list[str]) -> list[str]:
    return [f"    {line}" for line in lines]
