"""Bounds on the size of grammars and answers."""

from dataclasses import dataclass, field

from ll1.errors import LimitError

MIB = 1024 * 1024


@dataclass(frozen=True, slots=True)
class Limits:
    """Each field is also a setting of the service, described by its `help`."""

    max_grammar_chars: int = field(default=4 * MIB, metadata={"help": "characters of grammar text"})
    max_productions: int = field(default=50_000, metadata={"help": "productions in a grammar"})
    max_nesting: int = field(default=200, metadata={"help": "levels of brackets in an EBNF rule"})
    max_table_entries: int = field(default=5_000_000, metadata={"help": "entries in the sets and the table"})
    max_conflicts: int = field(default=20_000, metadata={"help": "conflicts in an answer"})
    max_trace_symbols: int = field(default=5_000_000, metadata={"help": "symbols in all the rows of a trace"})
    max_derivation_symbols: int = field(default=5_000_000, metadata={"help": "symbols in a derivation"})
    max_value_items: int = field(default=10_000_000, metadata={"help": "items in an attribute value"})
    max_errors: int = field(default=100, metadata={"help": "errors reported in one source"})
    max_answer_bytes: int = field(default=512 * MIB, metadata={"help": "bytes in an answer"})
    max_states: int = field(default=20_000, metadata={"help": "states in an LR automaton"})

    def check(self, name: str, amount: int) -> None:
        """Refuse an amount above the limit called `name`."""
        if amount > (limit := getattr(self, name)):
            what = self.__dataclass_fields__[name].metadata["help"]
            raise LimitError(f"More than {limit:,} {what}: the limit is {name}.", limit=name)


DEFAULT_LIMITS = Limits()
