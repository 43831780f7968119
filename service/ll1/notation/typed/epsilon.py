"""Which symbols spell the empty string."""

from collections import Counter, defaultdict
from collections.abc import Set
from dataclasses import dataclass

from ll1.grammar.model import EPSILON
from ll1.notation.draft import BARE, Alternative, Draft, Token
from ll1.notation.typed.guesses import Guess, Guesses

# ε wherever they stand.
_SIGNS = frozenset([*"εϵɛƐЄєԐԑℇ𝜀𝜖𝛆𝛜𝜺𝝐", "%empty", "\\epsilon", "\\varepsilon"])
# The rest are ε only as a whole alternative, and are compared in lower case.
_NAMES = frozenset(["ε", "eps", "epsilon", "épsilon", "epsilone", *"λ𝜆𝛌𝝀𝝺𝞴", "lambda", "\\lambda"])
_LIKELY = frozenset([*"#∅øφϕ€ξέℰ空", "empty", "vide", "vacío", "vacio", "vazio", "leer", "пусто", "epsi", "\\0", "\\l"])
_POSSIBLE = frozenset(["null", "^", "&", "@", "~", "£"])
_UNLIKELY = frozenset(["e", "nil", "none", "nothing", "rien", "!"])
_LOOKALIKES = frozenset("∈∊")
_DOUBTFUL = _LOOKALIKES | _LIKELY | _POSSIBLE | _UNLIKELY
_PHRASES = frozenset(["( empty )", "( vide )", "empty string", "empty word", "mot vide", "chaîne vide"])
# In angle brackets, these are ε in a longer body too.
_NOTHING = frozenset(["空", "empty", "vide"])
# Any letter may be meant as ε, if it is a whole alternative of so many rules and is nowhere else.
_MANY_RULES = 5
_SEPARATORS = frozenset(["+", ",", ";", "\\", "or", "ou"])


def is_spelling(text: str) -> bool:
    """Whether text is commonly meant as ε."""
    return text in _SIGNS or text.lower() in _NAMES or (text.lower() in _LIKELY and text != "#")


def may_be_epsilon(text: str) -> bool:
    """Whether a bare symbol could be read as ε, or be warned about as such."""
    return is_spelling(text) or text.lower() in _DOUBTFUL


def is_sign(draft: Draft, token: Token) -> bool:
    """Whether a token is ε wherever it stands."""
    if token.kind == "quoted":
        return not token.text
    if token.kind not in BARE or (token.text in draft.terminals and token.text != EPSILON):
        return False
    return token.text in _SIGNS or token.text == draft.options.epsilon


def is_sure(draft: Draft, token: Token) -> bool:
    """Whether a token is ε when it stands alone, whatever the rest of the grammar is like."""
    return is_sign(draft, token) or (
        token.kind in BARE and token.text.lower() in _NAMES and token.text not in draft.terminals
    )


def drop_epsilons(draft: Draft, alternatives: list[Alternative], heads: Set[str]) -> None:
    """Take out of the bodies whatever spells ε. Heads and known terminals never do."""
    alone: dict[str, list[Alternative]] = defaultdict(list)
    in_company: dict[str, Token] = {}
    for alternative in alternatives:
        symbols = alternative.symbols = _without_signs(draft, alternative.symbols, heads)
        _warn_of_phrase(draft, symbols, heads)
        for symbol in symbols:
            if symbol.kind in ("quoted", "name") or symbol.text in heads or symbol.text in draft.terminals:
                continue
            if len(symbols) == 1:
                alone[symbol.text].append(alternative)
            else:
                in_company.setdefault(symbol.text, symbol)
    for text, symbol in in_company.items():
        if text.lower() in ("eps", "epsilon") and text not in alone and draft.options.epsilon is None:
            _warn(draft, symbol, False)
    spelt = any(not alternative.symbols and alternative.head.kind != "name" for alternative in alternatives)
    spelt = spelt or any(text.lower() in _NAMES for text in alone)
    for text, uses in alone.items():
        if not spelt and text not in in_company:
            _warn_of_letter(draft, text, uses)
        is_doubtful = may_be_epsilon(text) or (text in ("$", "3", "<>") and len(uses) > 1)
        if is_doubtful and IS_EPSILON.decide(_Lone(draft, uses, alternatives, heads, text in in_company, spelt)):
            # What is ε in full letters is so in a longer body too.
            for alternative in alternatives if text.lower() == "epsilon" else uses:
                alternative.symbols = [s for s in alternative.symbols if s.text != text or s.kind in ("quoted", "name")]


def _without_signs(draft: Draft, symbols: list[Token], heads: Set[str]) -> list[Token]:
    """`a ε b` is `a b`. Beside `+` or a comma, ε more likely shows that those are meant to part alternatives."""
    kept = []
    for index, symbol in enumerate(symbols):
        is_nothing = symbol.kind == "angle" and symbol.text in _NOTHING
        if is_nothing and symbol.text not in heads and symbol.text not in draft.terminals:
            continue
        if not is_sign(draft, symbol) or (symbol.text in heads and symbol.kind != "quoted"):
            kept.append(symbol)
            continue
        for other in symbols[max(index - 1, 0) : index + 2]:
            if other.kind in BARE and other.text in _SEPARATORS and other.text not in draft.terminals:
                message = f"{other.text} beside ε is read as a terminal. Part alternatives with |, or else drop the ε."
                draft.source.warn(other.offset, "ambiguous-separator", message)
    return kept


def _warn_of_letter(draft: Draft, text: str, uses: list[Alternative]) -> None:
    is_letter = len(text) == 1 and text.isalpha() and not may_be_epsilon(text)
    if is_letter and not draft.options.epsilon and len({use.head.text for use in uses}) >= _MANY_RULES:
        _warn(draft, uses[0].symbols[0], False)


def _warn_of_phrase(draft: Draft, symbols: list[Token], heads: Set[str]) -> None:
    phrase = " ".join([symbol.text for symbol in symbols]) if len(symbols) < 4 else ""
    if phrase.lower() in _PHRASES and all(
        symbol.kind in BARE and symbol.text not in heads and symbol.text not in draft.terminals for symbol in symbols
    ):
        message = f"`{phrase}` is read as terminals. Write ε if it is empty; if not, list them in `terminals`."
        draft.source.warn(symbols[0].offset, "ambiguous-epsilon", message)


@dataclass(frozen=True, slots=True)
class _Lone:
    """A symbol that is the whole of its `uses`. It is `mixed` if in longer bodies too; `spelt` if ε is written too."""

    draft: Draft
    uses: list[Alternative]
    everything: list[Alternative]
    heads: Set[str]
    mixed: bool
    spelt: bool

    @property
    def symbol(self) -> Token:
        return self.uses[0].symbols[0]

    @property
    def text(self) -> str:
        return self.symbol.text.lower()

    @property
    def ends_several_rules(self) -> bool:
        """Whether it is the way out of several rules, one of them recursive, and none of its like is used.

        A word such as `nil` needs more rules, and one that is in longer bodies too must stand alone far more often.
        """
        if self.spelt or self.text not in _UNLIKELY | {"null", "3", "<>"}:
            return False
        rules = {alternative.head.text for alternative in self.uses}
        symbols = Counter(symbol.text for other in self.everything for symbol in other.symbols)
        rest = [other for other in self.everything if other.head.text in rules and len(other.symbols) > 1]
        is_recursive = any(symbol.text in self.heads for other in rest for symbol in other.symbols)
        is_word = len(self.text) > 2
        neighbours = ["true", "TRUE"] if is_word else {"e": "df", "3": "012456789"}.get(self.symbol.text, "")
        is_mostly_alone = len(self.uses) > 4 * (symbols[self.symbol.text] - len(self.uses))
        is_usual = len({other.head.text for other in rest}) >= (4 if is_word else 2) and is_mostly_alone
        return is_recursive and is_usual and not any(map(symbols.__getitem__, neighbours))

    @property
    def is_one_of_a_list(self) -> bool:
        """Whether it is the only alternative of its rule, or stands among its like: `+ | ^`, `true | null`."""
        symbol, rules = self.symbol, {alternative.head.text for alternative in self.uses}
        siblings = [other.symbols for other in self.everything if other.head.text in rules]
        if len(siblings) == len(self.uses):
            return True
        lone = {body[0].text for body in siblings if len(body) == 1 and body[0].text not in self.heads}
        alike = {text for text in lone if text[0].isalnum() == symbol.text[0].isalnum()}
        if symbol.kind == "mark":
            return len(alike) > 1
        return len(rules) == 1 and len(alike) > (1 if symbol.text == "e" else 2 - any(len(name) > 1 for name in alike))


def _doubt(lone: _Lone, verdict: bool) -> None:
    if lone.draft.options.epsilon is None:
        _warn(lone.draft, lone.symbol, verdict)


IS_EPSILON = Guesses[_Lone, bool](
    Guess("a name of ε", "L -> x L | lambda", True, lambda it: it.text in _NAMES and not it.mixed),
    Guess("eps, though in a body too", "L -> x eps | eps", True, lambda it: "eps" in it.text, then=_doubt),
    Guess("λ, but in a body too", "T -> λ id . T | λ", False, lambda it: it.text in _NAMES, then=_doubt),
    Guess(
        "a name for nothing, in angle brackets",
        "<l> ::= x <l> | <null>",
        True,
        lambda it: it.symbol.kind == "angle" and it.text in {*_LIKELY, "null"},
    ),
    Guess("another name in angle brackets", "<l> ::= x <l> | <e>", False, lambda it: it.symbol.kind == "angle"),
    Guess(
        "the caller named another",
        "L -> x L | @",
        False,
        lambda it: it.draft.options.epsilon is not None,
        options={"epsilon": "e"},
    ),
    Guess(
        "ends several rules, and ε is not written otherwise",
        "S -> A B\nA -> x A | e\nB -> y B | e",
        True,
        lambda it: it.ends_several_rules,
        then=_doubt,
    ),
    Guess("a digit or a sign", "S -> A | 3\nA -> 3 | 4", False, lambda it: it.text in ("3", "<>")),
    Guess("in a longer body too", "L -> @ L | @", False, lambda it: it.mixed),
    Guess("an expression that has no rule", "L -> x L | E", False, lambda it: it.symbol.text == "E"),
    Guess(
        "ε is written otherwise",
        "S -> x S | e | ε",
        False,
        lambda it: it.spelt and it.text not in _LIKELY | _LOOKALIKES,
    ),
    Guess("$ for whole alternatives", "S -> A B\nA -> a | $\nB -> b | $", True, lambda it: it.text == "$", then=_doubt),
    Guess(
        "the end marker",
        "L -> x L | @",
        False,
        lambda it: it.symbol.text == it.draft.options.end_marker != "#",
        options={"end_marker": "@"},
    ),
    Guess(
        "among its like", "V -> true | false | null", False, lambda it: it.text not in _LIKELY and it.is_one_of_a_list
    ),
    Guess("likely, but ε is written otherwise", "S -> x S | empty | ε", False, lambda it: it.spelt, then=_doubt),
    Guess("as often a terminal", "L -> x L | nil", False, lambda it: it.text in _UNLIKELY, then=_doubt),
    Guess("looks like ε", "L -> x L | ∈", True, lambda it: it.text in _LOOKALIKES),
    Guess("stands where ε would", "L -> x L | #", True, then=_doubt),
)


def _warn(draft: Draft, symbol: Token, verdict: bool) -> None:
    draft.source.warn(
        symbol.offset,
        "ambiguous-epsilon",
        f"{symbol.text} is read as {'ε' if verdict else 'a terminal'}. "
        f"Set `epsilon` to {symbol.text} if it is ε; quote it or list it in `terminals` if it is a terminal.",
    )
