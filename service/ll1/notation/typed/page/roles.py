"""Whether a line is passed over. One that is not is read as a rule, or refused as one."""

import re

from ll1.notation.lexical import TRUE_ARROW
from ll1.notation.typed.guesses import Guess, Guesses
from ll1.notation.typed.page.context import Candidate
from ll1.notation.typed.page.declarations import SET_NAME, TUPLE
from ll1.notation.typed.page.labels import REMARKS, is_label
from ll1.notation.typed.page.lines import SHORT_HEAD, name_of
from ll1.notation.typed.page.rule_sets import CLOSING
from ll1.notation.typed.page.slips import IS_SLIP

_RULER = re.compile(r"([-=_*~+—─])\1{3,}+")
_TRUE_ARROW = re.compile(TRUE_ARROW)
_FORMAL = re.compile(r"""(?<!\w)(['"])\S{1,40}?\1|;$""")
_DERIVES = ("=>", "⇒", "⟹")


def _is_heading(it: Candidate) -> bool:
    """A name and a colon, with nothing after. In yacc, that is also an empty rule or the first line of one."""
    if not it.is_weak or it.body or it.is_needed or it.line.is_angled:
        return False
    if it.is_foreign:
        is_named = it.line.arrow != "=" and len(it.head) > 2 and not it.is_attached
        return is_label(it.head) or (bool(it.next and it.next.arrow) and (is_named or it.head in ("P", "R", "G")))
    return _stands_above_rules(it) and len(it.head) > 2


def _is_title(it: Candidate) -> bool:
    """A first line that has the rules' own colon, but nothing to do with them."""
    if (
        not _stands_above_rules(it)
        or it.is_needed
        or it.has_bar
        or it.heads
        or it.line.is_angled
        or _FORMAL.search(it.body)
    ):
        return False
    is_unlike = it.vocabulary.long_heads == 1 and len(it.head) > 3 and all(len(word) > 2 for word in it.words)
    return bool(it.words and it.head[0].isupper() and (is_unlike or REMARKS.search(it.head)))


def _stands_above_rules(it: Candidate) -> bool:
    if it.context.last or it.line.arrow not in (":", "：") or not it.next:
        return False
    return it.next.arrow == it.line.arrow and it.next.head != it.head


def _is_set(it: Candidate) -> bool:
    members = it.body or (it.next.text if it.next else "")
    is_braced = members.startswith("{") and (not it.head.isascii() or not it.head.islower() or is_label(it.head))
    return is_braced or bool(SET_NAME.fullmatch(it.head) and "," in it.body)


def _is_remark(it: Candidate) -> bool:
    if it.head in it.vocabulary.heads or it.line.is_angled or len(it.head) < 3 or it.has_alternatives_below:
        return False
    return is_label(it.head) or (it.is_sentence and not it.has_bar) or bool(_TRUE_ARROW.search(it.body))


def _is_written_as_rule(it: Candidate) -> bool:
    is_head = it.line.is_angled or it.head in it.vocabulary.heads or len(it.head) == 1 or SHORT_HEAD.fullmatch(it.head)
    return bool(is_head or it.heads or it.has_bar or it.has_alternatives_below or _FORMAL.search(it.body))


def _is_derivation(it: Candidate) -> bool:
    """Steps from a head that has rules, with another arrow than theirs. One step alone may be a rule."""
    arrow, rules = it.line.arrow, it.vocabulary.rules
    if not it.line.has_true_arrow or arrow == rules[0].arrow or it.has_bar or it.head not in it.context.defined:
        return False
    has_steps = arrow in it.body or bool(it.next and it.next.text.startswith(arrow))
    return has_steps and (arrow in _DERIVES or it.line.fence != rules[0].fence)


def _is_among_signs(it: Candidate) -> bool:
    """Beside rules with `:`, `=` or `:=`, another of those marks no remark by itself. The words must show one."""
    if not it.is_foreign or not it.body or any(_TRUE_ARROW.fullmatch(arrow) for arrow in it.vocabulary.arrows):
        return False
    if it.line.arrow == "=":
        return not (is_label(it.head) and it.head[0].isupper())
    return not (it.is_sentence or is_label(it.head))


def _is_listed_set(it: Candidate) -> bool:
    """Terminals beside a head that has its rules already, in braces or after another arrow than theirs."""
    if not it.context.in_listing or it.head not in it.context.defined or it.has_bar or it.heads:
        return False
    return it.is_foreign or (it.body.startswith("{") and it.body.endswith("}"))


def _is_appended(it: Candidate) -> bool:
    """Anything but the first rule of a name that the grammar needs."""
    is_new = it.is_own and it.body and it.is_needed and it.head not in it.context.defined
    return it.context.in_appendix and not is_new and not (it.context.rule and it.is_attached)


def _is_preamble(it: Candidate) -> bool:
    if not it.is_foreign or it.context.last or it.has_bar or not it.vocabulary.rules[0].has_true_arrow:
        return False
    return it.body == it.head or (it.body.startswith("{") and "," in it.body and len(it.head) == 1)


IS_ASIDE = Guesses[Candidate, bool](
    Guess("a derivation", "S -> a S | b\nS => a S => a b", True, _is_derivation),
    Guess(
        "a further step of a derivation",
        "S -> a S | b\nS => a S\n  => a b",
        True,
        lambda it: it.context.passed and _TRUE_ARROW.match(it.text) and _TRUE_ARROW.search(it.context.passed.text),
    ),
    Guess("under a heading of FIRST or FOLLOW sets", "S -> a | b\n\nFirst sets\nS -> {a, b}", True, _is_listed_set),
    Guess(
        "under a heading of sets or examples, after the rules",
        "S -> a | b\n\nPredict sets\nS -> a    a\nS -> b    b",
        True,
        _is_appended,
    ),
    Guess("a true arrow", "S -> a", False, lambda it: it.line.has_true_arrow),
    Guess("a ruler", "S -> a\n-----\nS -> b", True, lambda it: _RULER.fullmatch(it.text)),
    Guess(
        "outside the fences",
        "Use: a | b\n```\nS -> a\n```",
        True,
        lambda it: it.context.fences and it.line.fence not in it.context.fences and not it.is_needed,
    ),
    Guess(
        "closes a set of rules",
        "P = {\n  S -> a |\n}",
        True,
        lambda it: it.context.in_set and it.context.depth <= 0 and CLOSING.match(it.text),
    ),
    Guess(
        "the tuple",
        "G = (N, T, P, S)\nS = a",
        True,
        lambda it: TUPLE.search(it.text) and not it.is_needed and it.vocabulary.rules != [it.line],
    ),
    Guess(
        "in a list of symbols above the rules",
        "S\nA\nid\n=\nS -> id = A\nA -> id",
        True,
        lambda it: not it.context.last and it.line.start in it.context.blocks,
    ),
    Guess("a heading", "Rules:\nS: a", True, _is_heading),
    Guess(
        "a declaration",
        "Axiom: S\nS -> a",
        True,
        lambda it: it.is_weak and it.declares and not it.is_needed and (it.is_foreign or it.context.has_lists),
    ),
    Guess("a title with the rules' colon", "Author: Nobody\nS: a", True, _is_title),
    Guess(
        "a numbered note",
        "S -> a 1\n1: stores the value",
        True,
        lambda it: it.is_weak and it.head.isdigit() and it.vocabulary.rules[0].has_true_arrow and len(it.words) > 0,
    ),
    Guess("the rules' own arrow", "s = a", False, lambda it: it.is_own),
    Guess(
        "a sentence after a gap",
        "S -> a\n\n  That is all for today.",
        True,
        lambda it: (
            it.line.follows_gap
            and it.text[-1:] in ".:。："
            and it.is_sentence
            and not it.text[0].islower()
            and not it.has_bar
            and it.context.rule
            and it.context.rule.has_true_arrow
        ),
    ),
    Guess(
        "a note in a list of rules",
        "- S -> a\n  - this one comes first",
        True,
        lambda it: it.context.rule and it.text[:2] == it.context.rule.text[:2] == "- " and it.prose > 1,
    ),
    Guess(
        "a sentence with a dash, under a rule",
        "S -> a\n  - this one comes first, as ever",
        True,
        lambda it: it.context.rule and it.text[:2] == "- " and it.is_sentence and it.prose > 3 and not it.has_bar,
    ),
    Guess("continues a rule", "S -> a\n  b", False, lambda it: it.is_attached),
    Guess(
        "a set or the start symbol, above rules that have another arrow",
        "E = {a, b}\nS = S\nS -> a | b | E",
        True,
        _is_preamble,
    ),
    Guess(
        "another arrow, but a rule that is needed", "S -> A\nA = a", False, lambda it: it.is_foreign and it.is_needed
    ),
    Guess("a set", "T = {a}\nS -> a", True, lambda it: it.is_foreign and _is_set(it)),
    Guess(
        "the start symbol that the tuple calls S",
        "G = (N, T, P, S)\nS = E\nE -> a",
        True,
        lambda it: it.is_foreign and it.head == "S" and name_of(it.body) in it.vocabulary.heads and it.context.passed,
    ),
    Guess("one sign for another, where no rule has an arrow", "main = x y\ns : a | b", False, _is_among_signs),
    Guess("a remark with a colon", "S -> a\nNote: S is simple", True, lambda it: it.is_foreign and _is_remark(it)),
    Guess(
        "another arrow, but written as a rule",
        "S = A b\nA -> a",
        False,
        lambda it: it.is_foreign and _is_written_as_rule(it),
    ),
    Guess("another arrow, and nothing of the grammar", "S -> a\nInput: a", True, lambda it: it.is_foreign),
    Guess(
        "one of several lines that have no arrow",
        "S -> PLUS STAR\n\nPLUS is +\nSTAR is *\nS is all",
        True,
        lambda it: it.line.start in it.context.blocks,
    ),
    Guess("a rule with a slip", "S -> a\nT y", False, IS_SLIP.decide),
    Guess("anything else", "My first attempt\nS -> a", True),
)
