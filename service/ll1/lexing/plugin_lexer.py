"""A plugin's tokens, as the terminals of a grammar."""

from typing import cast

from ll1.core.columns import as_ints, coded
from ll1.errors import LexerError, Notice
from ll1.grammar.model import Grammar
from ll1.lexing.plugins import Plugin
from ll1.lexing.plugins.faults import complaint_of
from ll1.lexing.plugins.reading import Reading
from ll1.lexing.plugins.spans import Columns
from ll1.lexing.tokens import ILLEGAL, Kinds, Terminals, Tokens


class PluginLexer:
    """A token is the terminal named like its type, else like its text."""

    def __init__(self, plugin: Plugin, grammar: Grammar | None) -> None:
        self._plugin = plugin
        self._terminals = Terminals(grammar)
        self._discard = grammar.discard if grammar else ()

    def scan(self, source: str, max_errors: int) -> Tokens:
        """The tokens of a source. It stops after one error more than `max_errors`."""
        try:
            reading = self._plugin.read(source, max_errors)
        except MemoryError:
            raise
        except Exception as error:
            raise LexerError(f"The lexer could not run. {complaint_of(error)}") from error
        found, illegal = reading.tokens, reading.faults.illegal
        found.drop(self._discard)
        tokens = Tokens(source, self._kinds(found, source), as_ints(found.starts), as_ints(found.ends))
        tokens.values, tokens.warnings = found.values, _warnings(reading)
        if illegal:
            rows = zip(found.types, found.values, found.starts, strict=True)
            tokens.complaints = {start: value for kind, value, start in rows if kind is None and value}
        tokens.cut_short = len(illegal) > max_errors
        return tokens

    def _kinds(self, found: Columns, source: str) -> Kinds:
        terminals, spelt = self._terminals, self._terminals.by_spelling
        codes, types = coded(found.types)
        named = [ILLEGAL if kind is None else terminals.named(str(kind)) for kind in types]
        names = [
            terminals.foreign(str(kind)) if name is None else name for kind, name in zip(types, named, strict=True)
        ]
        if spelt and None in named:
            kinds = list(map(named.__getitem__, codes))
            for index in [index for index, kind in enumerate(kinds) if kind is None]:
                kinds[index] = spelt.get(found.spelling(index, source)) or names[codes[index]]
            return Kinds.of(cast(list[str], kinds))
        # No text is needed, so the codes of the types serve.
        return Kinds(codes, tuple(names))


def _warnings(reading: Reading) -> list[Notice]:
    warnings = []
    if reading.displaced:
        message = "The plugin read a text other than the source, so texts and positions may be wrong."
        warnings.append(Notice("plugin-changed-source", message))
    if reading.lost:
        message = f"{reading.lost:,} of the plugin's tokens could not be found in the source, so they have no text."
        warnings.append(Notice("plugin-token-not-found", message))
    return warnings
