"""Whether a final `;`, `.` or `,` closes its rule, or is a terminal."""

from itertools import pairwise

from ll1.notation.draft import Draft, Rule
from ll1.notation.typed.epsilon import is_sure
from ll1.notation.typed.guesses import Guess, Guesses


def drop_terminators(draft: Draft, rules: list[Rule]) -> None:
    """Take the signs that close rules out of their bodies."""
    unclosed = [rule for rule in rules if not rule.terminated]
    endings = [rule.body[-1].mark if rule.body else "" for rule in unclosed]
    if len(rules) > 1 and set(endings[:-1]) == {","} and all(rule.body[-1].glued for rule in unclosed[:-1]):
        signs = {",", "."}
    else:
        signs = {sign for sign in ";." if sign in endings and TERMINATES.decide(_Ending(draft, rules, sign))}
    for rule, ending in zip(unclosed, endings, strict=True):
        if ending in signs - draft.terminals:
            rule.body.pop()
            rule.terminated = True


class _Ending:
    """A sign that ends the `closed` rules. It is `inside` if it stands elsewhere too."""

    def __init__(self, draft: Draft, rules: list[Rule], sign: str) -> None:
        self.draft, self.rules, self.sign = draft, rules, sign
        self.arrow = rules[0].arrow.text
        self.closed = [rule for rule in rules if not rule.terminated and rule.body and rule.body[-1].mark == sign]
        self.tokens = tokens = [token for rule in rules for token in rule.body]
        self.inside = sum(token.mark == sign for token in tokens) > len(self.closed)
        self.quoted = {token.text for token in tokens if token.kind == "quoted"}
        self.other_marks = {token.mark for token in tokens} - {"", sign}
        self.has_bars = any(token.kind == "bar" for token in tokens)
        terminated = sum(rule.terminated for rule in rules)
        self.left_open = len(rules) - len(self.closed) - terminated
        self.is_evident = terminated > 0 or any(_cannot_be_terminal(draft, rule) for rule in self.closed)
        self.has_bare_punctuation = not self.other_marks.issubset("()[]{}*+?,")
        self.quotes_punctuation = not self.has_bare_punctuation and not all(map(str.isalnum, self.quoted))


def _cannot_be_terminal(draft: Draft, rule: Rule) -> bool:
    """Whether the last token of a rule follows ε or an attribute expression, or has a line to itself."""
    if len(rule.body) < 2:
        return False
    before, last = rule.body[-2:]
    return (last.first and before.kind != "bar") or before.kind in ("action", "prec", "label") or is_sure(draft, before)


def _warn(end: _Ending, terminates: bool) -> None:
    end.draft.source.warn(
        end.closed[0].body[-1].offset,
        "ambiguous-terminator",
        f"The last {end.sign} is read as {'the end of its rule' if terminates else 'a terminal'}. "
        "For a terminal, quote it or list it in `terminals`; rules need no terminator.",
    )


def _warn_if_close(end: _Ending, terminates: bool) -> None:
    if end.inside or (end.sign == ";" and len(end.rules) + end.has_bars < 3):
        _warn(end, terminates)


TERMINATES = Guesses[_Ending, bool](
    Guess("a known terminal", "%token ;\nS -> x ;", False, lambda end: end.sign in end.draft.terminals),
    Guess(
        "EBNF was asked for",
        "S -> x ;",
        True,
        lambda end: end.draft.options.notation == "ebnf",
        options={"notation": "ebnf"},
    ),
    Guess("where no terminal could be", "S -> x S | ε ;", True, lambda end: not end.inside and end.is_evident),
    Guess("quoted where it is a terminal", "S -> x ';' ;", True, lambda end: not end.inside and end.sign in end.quoted),
    Guess("in bodies, and ends only some", "S -> A ; S\nA -> x ;", False, lambda end: end.left_open and end.inside),
    Guess(
        "would be quoted like the other punctuation",
        "s : '(' a ')' ;\na : x",
        True,
        lambda end: (
            end.left_open
            and end.quotes_punctuation
            and (end.arrow in (":", "=") or 2 * len(end.closed) > len(end.rules))
        ),
    ),
    Guess(
        "ends few, among quotes",
        "S -> '(' A ')'\nA -> x ;",
        False,
        lambda end: end.left_open and end.quotes_punctuation,
    ),
    Guess(
        "Bison's, which may be left out",
        "s : a ;\na : x",
        True,
        lambda end: end.left_open and not end.has_bare_punctuation and (end.arrow, end.sign) == (":", ";"),
        then=_warn,
    ),
    Guess(
        "perhaps forgotten once",
        "S -> A ;\nA -> B ;\nB -> C ;\nC -> x",
        False,
        lambda end: end.left_open and 2 < len(end.closed) == len(end.rules) - 1,
        then=_warn,
    ),
    Guess("ends only some rules", "S -> A S\nA -> x ;", False, lambda end: end.left_open),
    Guess("ends all, and once evidently", "S -> x ; S | ε ;", True, lambda end: end.is_evident),
    Guess("ends all, and terminals are quoted", "S -> 'x' ;", True, lambda end: end.quoted),
    Guess(
        "ends alternatives too",
        "S -> x ; | y ;",
        False,
        lambda end: any(one.mark == end.sign == ";" and other.kind == "bar" for one, other in pairwise(end.tokens)),
    ),
    Guess("usual with this arrow", "s = x ;", True, lambda end: end.arrow in (":", "=")),
    Guess("ends several rules", "S -> A ;\nA -> x ;", True, lambda end: len(end.rules) > 1, then=_warn_if_close),
    Guess("a full stop", "S -> x y .", True, lambda end: end.sign == ".", then=_warn_if_close),
    Guess(
        "the only sign, after the last alternative",
        "S -> x | y ;",
        True,
        lambda end: end.has_bars and not end.other_marks,
        then=_warn_if_close,
    ),
    Guess("ends a lone statement", "S -> id = id ;", False, then=_warn_if_close),
)
