"""Whether bare brackets and `* + ?` are EBNF's operators or terminals."""

from functools import cached_property
from itertools import chain, pairwise

from ll1.notation.draft import Draft, Rule, Token
from ll1.notation.typed.brackets import MAY_BE_OPERATOR, Pair, infixes, match_brackets, postfixes
from ll1.notation.typed.guesses import Guess, Guesses
from ll1.notation.typed.iso import is_iso
from ll1.notation.typed.signs import BRACKETS, OPERATORS, POSTFIXES, starts_item


def looks_like_ebnf(draft: Draft, rules: list[Rule]) -> bool:
    """Judge, and warn where it is close. Signs that are terminals even so are made words, out of EBNF's way."""
    return IS_EBNF.decide(_Text(draft, rules))


class _Text:
    """The bare `marks` and the `quoted` terminals of some rules. Marks that are no operators of EBNF are `foreign`."""

    def __init__(self, draft: Draft, rules: list[Rule]) -> None:
        self.draft, self.rules = draft, rules
        self.marks = {token.text for rule in rules for token in rule.body if token.kind == "mark"}
        self.marks -= {draft.options.end_marker, draft.options.epsilon or "", *draft.options.terminals}
        self.foreign = self.marks - OPERATORS
        self.quoted = {token.text for rule in rules for token in rule.body if token.kind == "quoted" and token.text}
        self.quoted_marks = {text for text in self.quoted if not text[0].isalnum()}
        self.is_formal = rules[0].arrow.text in ("=", ":")
        self.is_wirths = rules[0].arrow.text == "=" and rules[0].terminated
        signed = rules if self.marks & OPERATORS else []
        self.brackets, self.unmatched = match_brackets(signed)
        self.postfixes = [token for rule in signed for token in postfixes(rule, glued=True)]
        self.infixes = [token for rule in signed for token in infixes(rule)]
        self.like_terminals = [bracket.opener for bracket in self.brackets if bracket.is_primary] + self.infixes

    @property
    def quotes_terminals(self) -> bool:
        """Whether there are quoted terminals, and no bare punctuation but the operators of some EBNF."""
        extended = self.is_formal and bool(self.quoted_marks) and self.foreign.issubset("-.…^~")
        return bool(self.quoted) and (not self.foreign or extended)

    @property
    def quotes_punctuation(self) -> bool:
        """A bar does not count: BNF has to quote it too."""
        return bool(self.quoted_marks - {"|"})

    @cached_property
    def empty_pairs(self) -> list[tuple[Token, Token]]:
        pairs = (pair for rule in self.rules for pair in pairwise(rule.body))
        return [(one, other) for one, other in pairs if BRACKETS.get(one.mark, "none") == other.mark]

    @property
    def has_misfit(self) -> bool:
        """Whether a bracket has no partner, or a sign opens a rule's body and has a symbol after it."""
        openings = (rule.body[:2] for rule in self.rules if len(rule.body) > 1)
        return bool(self.unmatched) or any(one.mark in POSTFIXES and starts_item(other) for one, other in openings)

    @cached_property
    def would_work(self) -> bool:
        """Whether some sign would do something as an operator."""
        loose = any(any(postfixes(rule, glued=False)) for rule in self.rules)
        return loose or not all(bracket.is_idle for bracket in self.brackets)

    @cached_property
    def clear(self) -> list[Token]:
        """The signs that plainly act as operators."""
        choices = [bracket.opener for bracket in self.brackets if bracket.has_choice]
        return self.postfixes + choices + (self._formal_brackets if self.is_wirths else [])

    @cached_property
    def likely(self) -> list[Token]:
        """The signs that probably do."""
        return [bracket.opener for bracket in self.brackets if bracket.is_list] + self._formal_brackets

    @property
    def _formal_brackets(self) -> list[Token]:
        alone = self.is_formal and not self.foreign and not self.infixes
        return [bracket.opener for bracket in self.brackets if alone and bracket.opener.text != "("]


def _warn(draft: Draft, where: Token, reading: str) -> None:
    draft.source.warn(where.offset, "ambiguous-notation", f"{reading}. Set `notation` to bnf or ebnf to settle it.")


def _warn_of_commas(text: _Text, _: bool) -> None:
    if not text.quoted and not text.marks & {"[", "{"} and "," in text.marks:
        _warn(text.draft, text.rules[0].head, "Commas are read as parting symbols, as in ISO EBNF")


def _warn_among_quotes(text: _Text, is_ebnf: bool) -> None:
    # Without brackets, a sign that would do nothing has no reading as EBNF to offer.
    if text.would_work or (text.brackets and (text.quotes_punctuation or not text.like_terminals)):
        where = text.like_terminals[0] if text.like_terminals else text.rules[0].head
        _warn(text.draft, where, f"Bare brackets and * + ? are read as {'EBNF operators' if is_ebnf else 'terminals'}")


def _warn_of_postfix(text: _Text, _: bool) -> None:
    for postfix in text.postfixes[:1]:
        _warn(text.draft, postfix, f"{postfix.text} is read as a terminal")


def _warn_of_brackets(text: _Text, _: bool) -> None:
    heads = {rule.head.text for rule in text.rules}
    for bracket in text.brackets:
        if bracket.opener.text not in text.draft.options.terminals and MAY_BE_OPERATOR.decide(Pair(bracket, heads)):
            _warn(text.draft, bracket.opener, "Brackets are read as terminals")


def _warn_beside_lone_bracket(text: _Text, verdict: bool) -> None:
    _warn_of_postfix(text, verdict)
    for opener in text.likely[:1]:
        _warn(text.draft, opener, "Brackets are read as terminals")


def _keep_terminals(text: _Text, _: bool) -> None:
    """Where terminals are bare, the signs in `( E )` and `E + T` are terminals in EBNF too."""
    literal = [bracket for bracket in text.brackets if bracket.is_primary or (text.foreign and bracket.is_idle)]
    repeaters = {bracket.body[bracket.end + 1].offset for bracket in text.brackets if bracket.has_choice}
    for token in [
        *text.infixes,
        *chain(*text.empty_pairs),
        *(each.body[index] for each in literal for index in (each.start, each.end)),
    ]:
        if token.offset not in repeaters or token.text not in POSTFIXES:
            token.kind = "word"
    if literal or text.infixes or text.foreign or not text.clear:
        text.draft.source.warn(
            (text.clear + text.likely)[0].offset,
            "ambiguous-notation",
            "Brackets and * + ? are read as EBNF operators wherever they do something as such, and as terminals "
            "elsewhere. Quote the terminals among them, or set `notation` to ebnf or bnf.",
        )


IS_EBNF = Guesses[_Text, bool](
    Guess("ISO's commas", "s = a, b ;", True, lambda text: is_iso(text.draft, text.rules), then=_warn_of_commas),
    Guess(
        "Wirth's form",
        's = "x" .',
        True,
        lambda text: text.is_wirths and text.quoted and text.marks.issubset("-.…"),
    ),
    Guess("no operator", "S -> x S", False, lambda text: not text.marks & OPERATORS),
    Guess(
        "a sign that cannot be an operator, where most signs are bare",
        "S -> f ( ) ; | x , y* | x = '.'",
        False,
        lambda text: text.quoted_marks and len(text.foreign) > len(text.quoted_marks) and text.has_misfit,
        then=_warn_of_postfix,
    ),
    Guess(
        "a bracket both bare and quoted",
        "S -> '[' [ S ] ']'",
        True,
        lambda text: text.quoted & text.marks & OPERATORS - POSTFIXES,
    ),
    Guess(
        "a postfix beside quoted punctuation", "S -> x* ';'", True, lambda text: text.postfixes and text.quoted_marks
    ),
    Guess(
        "EBNF with a slip, which its reader will point at",
        's = { "," a ;',
        True,
        lambda text: (
            text.quotes_terminals and text.unmatched and text.quotes_punctuation and (text.is_formal or text.would_work)
        ),
    ),
    Guess("a lone bracket among quotes", "S -> 'x' (", False, lambda text: text.quotes_terminals and text.unmatched),
    Guess(
        "only operators are bare",
        "S -> 'x' [ 'y' ]",
        True,
        lambda text: (
            text.quotes_terminals
            and (text.quotes_punctuation or not text.like_terminals)
            and (text.is_formal or text.would_work)
        ),
    ),
    Guess(
        "keywords are quoted, and a sign acts as an operator",
        "S -> ( S ) | 'x'*",
        True,
        lambda text: (
            text.quotes_terminals and (text.postfixes or any(each.has_choice or each.is_list for each in text.brackets))
        ),
        then=_warn_among_quotes,
    ),
    Guess(
        "keywords are quoted", "S -> ( S ) | 'x'", False, lambda text: text.quotes_terminals, then=_warn_among_quotes
    ),
    Guess(
        "lists in braces, beside an empty call",
        "<p> ::= main() <s> { <s> }\n<s> ::= <t> { + <t> }",
        True,
        lambda text: (
            text.rules[0].head.kind == "angle"
            and len(text.likely) > 1
            and len(text.unmatched) == len(text.empty_pairs) > 0
        ),
        then=_keep_terminals,
    ),
    Guess("a lone bracket", "S -> x* (", False, lambda text: text.unmatched, then=_warn_beside_lone_bracket),
    Guess(
        "a sign acts as an operator",
        "E -> x { + x }",
        True,
        lambda text: text.clear or text.likely,
        then=_keep_terminals,
    ),
    Guess("every sign may be a terminal", "E -> ( E ) | E * E", False, then=_warn_of_brackets),
)
