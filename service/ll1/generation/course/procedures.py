"""The function of each nonterminal, written from its plan."""

from collections.abc import Iterator, Sequence
from typing import Literal

from ll1.generation.course.plans import Branch, Plan
from ll1.generation.course.results import Results
from ll1.generation.python_text import bracketed, comment, identifiers, literal
from ll1.grammar.model import Grammar, show

# With more branches than this, a table on the look-ahead replaces the chain of tests.
MAX_TESTS = 6

# What is done with the result of a production.
_Use = Literal["return", "v1 =", "items +="]


class Procedures:
    def __init__(self, grammar: Grammar, plans: dict[str, Plan]) -> None:
        self._grammar = grammar
        self._plans = plans
        self._results = Results(grammar)
        self._words = identifiers(grammar.nonterminals)
        self._tables: list[str] = []
        self._positions: set[int] = set()

    def call(self, symbol: str) -> str:
        return f"parse_{self._words[symbol]}()" if symbol in self._words else f"match({literal(symbol)})"

    def definitions(self) -> Iterator[str]:
        """The functions, each under its rule; then the tables that they choose by."""
        for head, plan in self._plans.items():
            numbers = self._grammar.rules[head]
            self._positions = set().union(*map(self._results.positions, numbers))
            bodies = [show(self._grammar.productions[number].body) for number in numbers]
            rule = [comment(f"{head} -> {' | '.join(bodies)}")]
            if len(rule[0]) > 100:
                rule = [comment(f"{head} -> {body}") for body in bodies]
            yield "\n".join([*rule, f"def {self.call(head)}:", *_indented(self._body(head, plan))])
        yield from self._tables

    def _body(self, head: str, plan: Plan) -> list[str]:
        if plan.rounds:
            start = [*self._mark(1), *self._choice(plan.branches, 0, "v1 =")]
            return [*start, *self._loop(plan.rounds, self._choice(plan.rounds, 1, "v1 =", is_sure=True)), "return v1"]
        if rounds := self._rounds_of_repetition(head, plan):
            body = [*self._mark(1), *self._choice(rounds, 0, "items +=", is_sure=True)]
            return ["items = []", *self._loop(rounds, body), "return items"]
        return [*self._mark(1), *self._choice(plan.branches, 0, "return")]

    def _rounds_of_repetition(self, head: str, plan: Plan) -> Sequence[Branch]:
        """The α of each R -> α R, if the rule has just those and ε."""
        if self._grammar.helpers.get(head) != "repetition" or not plan.branches or plan.branches[-1].symbols:
            return ()
        bodies = (self._grammar.productions[number].body for number in self._grammar.rules[head])
        return plan.branches[:-1] if all(body[-1] == head for body in bodies if body) else ()

    def _loop(self, rounds: Sequence[Branch], body: list[str]) -> list[str]:
        return [_test("while", [terminal for branch in rounds for terminal in branch.tests]), *_indented(body)]

    def _choice(self, branches: Sequence[Branch], done: int, use: _Use, *, is_sure: bool = False) -> list[str]:
        """`done` symbols have been read. It `is_sure` that one branch fits, if a loop has just tested for them all.

        It recurses on further choices, which `plans.MAX_DEPTH` bounds.
        """
        if len(branches) < 2:
            return self._steps(branches[0], done, use) if branches else ["fail()"]
        tested = [(branch.tests, self._steps(branch, done, use)) for branch in branches if branch.tests]
        if not branches[-1].tests:
            otherwise = self._steps(branches[-1], done, use)
        else:
            otherwise = tested.pop()[1] if is_sure else ["fail()"]
        if len(branches) > MAX_TESTS:
            return self._by_table(tested, otherwise)
        lines: list[str] = []
        for tests, steps in tested:
            lines += [_test("elif" if lines and use != "return" else "if", tests), *_indented(steps)]
        return lines + (otherwise if use == "return" else ["else:", *_indented(otherwise)])

    def _by_table(self, tested: list[tuple[tuple[str, ...], list[str]]], otherwise: list[str]) -> list[str]:
        name = f"TABLE_{len(self._tables) + 1}"
        entries = (f"{literal(terminal)}: {n}" for n, (tests, _) in enumerate(tested, 1) for terminal in tests)
        self._tables.append(bracketed(f"{name} = {{", entries, "}"))
        cases = [line for n, (_, steps) in enumerate(tested, 1) for line in (f"case {n}:", *_indented(steps))]
        return [f"match choose({name}):", *_indented([*cases, "case _:", *_indented(otherwise)])]

    def _steps(self, branch: Branch, done: int, use: _Use) -> list[str]:
        symbols, number, rest = branch.symbols, branch.production, ""
        if number is not None and self._repeats(number):
            # A round's value comes before the rounds after it are read.
            symbols, rest = symbols[:-1], self.call(symbols[-1]) if use == "return" else ""
        lines = []
        for n, symbol in enumerate(symbols, done + 1):
            lines += [*(self._mark(n) if n > 1 else ()), f"v{n} = {self.call(symbol)}"]
        if number is None:
            return lines + self._choice(branch.further, done + len(symbols), use)
        result = f"{use} {self._results.of(number, rest)}"
        return lines if result == "v1 = v1" else [*lines, result]

    def _repeats(self, number: int) -> bool:
        production = self._grammar.productions[number]
        return bool(production.body) and self._grammar.helpers.get(production.head) == "repetition"

    def _mark(self, symbol: int) -> list[str]:
        return [f"p{symbol} = position"] if symbol in self._positions else []


def _test(keyword: str, terminals: Sequence[str]) -> str:
    return bracketed(f"{keyword} sees(", map(literal, terminals), "):")


def _indented(lines: list[str]) -> list[str]:
    return [f"    {line}" for text in lines or ["pass"] for line in text.split("\n")]
