"""A plugin's tokens, as the terminals of a grammar."""

from ll1.errors import LexerError, Notice
from ll1.grammar.model import Grammar
from ll1.lexing.plugins import Plugin
from ll1.lexing.ply_run import PlyRun, complaint_of
from ll1.lexing.tokens import ILLEGAL, Terminals, Tokens


class PluginLexer:
    """A token is the terminal named like its type, else like its text."""

    def __init__(self, plugin: Plugin, grammar: Grammar | None) -> None:
        self._plugin = plugin
        self._terminals = Terminals(grammar)

    def scan(self, source: str, max_errors: int) -> Tokens:
        """The tokens of a source. It stops after one error more than `max_errors`."""
        try:
            with self._plugin.fresh() as lexer:
                run = PlyRun(lexer, source, max_errors)
        except MemoryError:
            raise
        except Exception as error:
            raise LexerError(f"The lexer could not run. {complaint_of(error)}") from error
        tokens = Tokens.cut(source, run.types, run.starts, run.ends)
        terminals, spelt = self._terminals, self._terminals.by_spelling.get
        named = {kind: terminals.named(str(kind)) for kind in set(run.types)}
        foreign = {kind: terminals.foreign(str(kind)) for kind in named}
        tokens.kinds = [
            ILLEGAL if kind is None else named[kind] or spelt(text) or foreign[kind]
            for kind, text in zip(run.types, tokens.texts, strict=True)
        ]
        tokens.values, tokens.complaints = run.values, run.complaints
        tokens.cut_short = len(run.illegal) > max_errors
        if run.displaced:
            message = "The plugin changed the source before reading it, so texts and positions may be wrong."
            tokens.warnings = [Notice("plugin-changed-source", message)]
        return tokens
