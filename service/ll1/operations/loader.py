"""From the fields of a request to grammars, parsers and lexers, which a bounded cache keeps by content."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from operator import attrgetter
from typing import Any, TypeVar

from cachetools import LRUCache

from ll1.documents.json_bytes import json_bytes
from ll1.errors import RequestError
from ll1.grammar.model import Grammar, TokenRule
from ll1.lexing import Lexer, make_lexer
from ll1.lexing.registry import Registry
from ll1.lexing.tokens import Tokens
from ll1.limits import MIB, Limits
from ll1.notation import from_productions, read_grammar
from ll1.operations.requests import (
    GenerateRequest,
    GrammarRequest,
    InputRequest,
    MethodRequest,
    ParseRequest,
    TokensRequest,
)
from ll1.parsing.choice import prepare, prepare_for_descent
from ll1.parsing.method import Method
from ll1.parsing.predictive import Predictive
from ll1.parsing.prepared import PreparedGrammar
from ll1.parsing.run import ParseRun
from ll1.trees.options import TreeOptions, tree_options

# What a cached thing is taken to weigh, in bytes, once its tables have filled. These err on the heavy side.
BYTES_PER_THING = 30_000
BYTES_PER_SYMBOL = 600
BYTES_PER_CELL = 400
BYTES_PER_CHARACTER = 40

_T = TypeVar("_T")
_key = attrgetter(*GrammarRequest.__struct_fields__)


class Loader:
    """What is installed, the limits, and the cache. It serves one request at a time."""

    def __init__(self, registry: Registry, limits: Limits, cache_bytes: int = 128 * MIB) -> None:
        self.registry = registry
        self.limits = limits
        self._cache: LRUCache[Hashable, tuple[Any, int]] = LRUCache(cache_bytes, lambda entry: entry[1])

    def grammar(self, request: GrammarRequest) -> Grammar:
        return self._cached(
            ("grammar", _key(request)), lambda: self._read(request), lambda made: BYTES_PER_SYMBOL * made.size
        )

    def optional_grammar(self, request: GrammarRequest) -> Grammar | None:
        return self.grammar(request) if _ways_given(request) else None

    def prepared(self, request: InputRequest) -> PreparedGrammar[Method]:
        return self._cached(
            ("method", _key(request), request.method, request.convert, request.on_conflict),
            lambda: prepare(self.grammar(request), request.method, request.convert, request.on_conflict, self.limits),
            _weight,
        )

    def predictive(self, request: GenerateRequest) -> PreparedGrammar[Predictive]:
        """It is the same thing as `prepared`, unless the grammar names a method."""
        grammar = self.grammar(request)
        return self._cached(
            ("method", _key(request), grammar.method and "descent", request.convert, request.on_conflict),
            lambda: prepare_for_descent(grammar, request.convert, request.on_conflict, self.limits),
            _weight,
        )

    def lexer(self, request: InputRequest | TokensRequest) -> Lexer:
        return self._cached(
            ("lexer", _key(request), request.lexer, request.token_rules),
            lambda: make_lexer(self.optional_grammar(request), request.lexer, token_rules(request), self.registry),
            lambda _: BYTES_PER_THING * len(request.token_rules),
        )

    def tree_options(self, request: InputRequest) -> TreeOptions:
        lines, spans = (request.lines, request.spans) if isinstance(request, ParseRequest) else (False, False)
        return tree_options(self.grammar(request), lines, spans, request.omit, request.collapse)

    def run(self, request: InputRequest) -> ParseRun:
        """The parser's run on the request's input."""
        if (request.source is None) == (request.tokens is None):
            raise RequestError("Give exactly one of `source` and `tokens`.")
        prepared = self.prepared(request)
        if request.source is not None:
            return ParseRun.of_source(prepared, self.lexer(request), request.source, request.recover)
        if request.lexer is not None or request.token_rules:
            raise RequestError("`lexer` and `token_rules` make tokens of a `source`, and `tokens` were given.")
        pairs = ((token.type, token.type if token.text is None else token.text) for token in request.tokens or ())
        return ParseRun(prepared, Tokens.given(pairs, prepared.grammar), request.recover)

    def _cached(self, key: Hashable, make: Callable[[], _T], weigh: Callable[[_T], int]) -> _T:
        try:
            thing: _T = self._cache[key][0]
        except KeyError:
            thing = make()
            weight = BYTES_PER_THING + BYTES_PER_CHARACTER * len(json_bytes(key)) + weigh(thing)
            if weight <= self._cache.maxsize:
                self._cache[key] = thing, weight
        return thing

    def _read(self, request: GrammarRequest) -> Grammar:
        if _ways_given(request) != 1:
            raise RequestError("Give exactly one of `grammar`, `productions` and `language`.")
        options: dict[str, Any] = {
            "start": request.start,
            "terminals": request.terminals,
            "end_marker": request.end_marker,
            "epsilon": request.epsilon,
            "limits": self.limits,
        }
        if request.productions is not None:
            return from_productions(((p.head, p.body) for p in request.productions), **options)
        options |= {"notation": request.notation, "separator": request.separator}
        if request.language is None:
            return read_grammar(request.grammar or "", **options)
        lexer = self.registry.language(request.language).lexer
        return replace(read_grammar(self.registry.languages[request.language], **options), lexer=lexer)


def token_rules(request: MethodRequest | TokensRequest) -> list[TokenRule]:
    return [TokenRule(rule.pattern, rule.name, rule.ignore) for rule in request.token_rules]


def _ways_given(request: GrammarRequest) -> int:
    return sum(way is not None for way in (request.grammar, request.productions, request.language))


def _weight(prepared: PreparedGrammar[Method]) -> int:
    symbols = prepared.grammar.size + 2 * prepared.method.traced_grammar.size
    return BYTES_PER_SYMBOL * symbols + BYTES_PER_CELL * prepared.method.table_entries
