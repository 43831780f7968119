"""What a reader makes of the text: rules whose symbols are not yet told apart into terminals, nonterminals and ε."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ll1.grammar.model import FIRST_MODE, IDENTIFIER_NAMES, NUMBER_NAMES, STRING_NAMES, Associativity, HelperKind
from ll1.notation.options import Options
from ll1.notation.source import Source

# word, mark    bare text: a name, punctuation
# quoted        a terminal
# angle         a name in angle brackets
# name          a symbol that no spelling convention applies to: a helper, or one given as data
# bar           the separator of alternatives
# action        the contents of {: :}
# prec, label   the operand of %prec, of %label
Kind = Literal["word", "mark", "quoted", "angle", "name", "bar", "action", "prec", "label"]
BARE = ("word", "mark")

# Names that mean a class of tokens to the default lexer, so nobody writes them to mean their letters.
TOKEN_CLASSES = frozenset([*IDENTIFIER_NAMES, *NUMBER_NAMES, *STRING_NAMES])


@dataclass(slots=True)
class Token:
    """A piece of grammar text. It is `glued` if no space comes before it, and `first` if it opens a line."""

    kind: Kind
    text: str
    offset: int
    glued: bool = False
    first: bool = False

    @property
    def mark(self) -> str:
        """The text of bare punctuation; empty for anything else."""
        return self.text if self.kind == "mark" else ""


@dataclass(slots=True)
class Rule:
    """A head, and all that follows its arrow."""

    head: Token
    arrow: Token
    body: list[Token]
    terminated: bool = False


@dataclass(slots=True)
class Alternative:
    """One production to be."""

    head: Token
    offset: int
    symbols: list[Token] = field(default_factory=list)
    action: str | None = None
    prec: str | None = None
    label: str | None = None


@dataclass(slots=True)
class Pattern:
    """One token rule to be. Without a terminal, its text is skipped."""

    terminal: Token | None
    regex: str
    offset: int
    mode: str = FIRST_MODE
    then: list[tuple[str, Token | None]] = field(default_factory=list)


@dataclass(slots=True)
class Draft:
    """The text, the options, and what the directives declare."""

    source: Source
    options: Options
    start: Token | None = None
    lexer: str | None = None
    eof: Token | None = None
    omit: list[Token] = field(default_factory=list)
    declared: list[Token] = field(default_factory=list)
    aliases: dict[str, str] = field(default_factory=dict)
    patterns: list[Pattern] = field(default_factory=list)
    # The regular expressions that stand in bodies, each as one terminal.
    classes: set[str] = field(default_factory=set)
    # The lexer mode of the patterns that come next.
    mode: str = FIRST_MODE
    precedence: list[tuple[Associativity, list[Token]]] = field(default_factory=list)
    helpers: dict[str, HelperKind] = field(default_factory=dict)
    helper_offsets: dict[str, int] = field(default_factory=dict)
    # Further fields of the `Grammar`, by name.
    defaults: dict[str, Any] = field(default_factory=dict)
    terminals: set[str] = field(init=False)

    def __post_init__(self) -> None:
        self.terminals = set(self.options.terminals)

    def declare(self, terminal: Token) -> None:
        """Note that a directive names a terminal."""
        self.declared.append(terminal)
        self.terminals.add(terminal.text)

    def add_pattern(self, terminal: Token | None, regex: str, offset: int) -> None:
        self.patterns.append(Pattern(terminal, regex, offset, self.mode))

    def extend(self, alternative: Alternative, token: Token) -> None:
        """Add a symbol, an attribute expression, a %prec or a %label to an alternative."""
        if token.kind in ("prec", "label"):
            if getattr(alternative, token.kind) is not None:
                raise self.source.error(token.offset, f"An alternative takes only one %{token.kind}.")
            setattr(alternative, token.kind, token.text)
            return
        if alternative.action is not None:
            raise self.source.error(token.offset, "An attribute expression {: :} must end its alternative.")
        if token.kind == "action":
            alternative.action = token.text
            return
        if not alternative.symbols:
            alternative.offset = token.offset
        alternative.symbols.append(token)

    def alternatives(self, rule: Rule, body: list[Token]) -> list[Alternative]:
        """Part a body that has no brackets at its bars."""
        found = [Alternative(rule.head, rule.arrow.offset)]
        for token in body:
            if token.kind == "bar":
                found.append(Alternative(rule.head, token.offset))
            else:
                self.extend(found[-1], token)
        return found
