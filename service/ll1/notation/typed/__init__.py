"""Grammars as people type them: BNF, the compact notation of courses, and EBNF. All the guessing is in here."""

from ll1.grammar.model import Notation
from ll1.notation.draft import Alternative, Draft, Rule
from ll1.notation.typed.angles import settle_angles
from ll1.notation.typed.attributed import Attributes
from ll1.notation.typed.bnf import read_bnf
from ll1.notation.typed.comments import warn_of_remarks
from ll1.notation.typed.compact import read_compact
from ll1.notation.typed.detect_compact import looks_compact, part_glued_heads
from ll1.notation.typed.detect_ebnf import looks_like_ebnf
from ll1.notation.typed.ebnf import read_ebnf
from ll1.notation.typed.layout import split_rules
from ll1.notation.typed.numbering import drop_numbers
from ll1.notation.typed.page import keep_rules
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.punctuation import settle_punctuation
from ll1.notation.typed.ranges import fold_ranges, unfold_ranges
from ll1.notation.typed.series import expand_series
from ll1.notation.typed.spacing import survey
from ll1.notation.typed.tokenizer import scan


def read_typed(draft: Draft) -> tuple[Notation, list[Alternative]]:
    """The notation that the text is in, and its alternatives."""
    asides = Asides(draft.source)
    named_start = keep_rules(draft, asides)
    attributes = Attributes(draft, asides)
    rules = split_rules(draft, attributes.lift(scan(draft)))
    drop_numbers(draft, rules, asides)
    settle_punctuation(draft, rules)
    settle_angles(draft, rules)
    warn_of_remarks(draft, rules)
    expand_series(draft, rules)
    ranges = fold_ranges(draft, rules)
    notation, alternatives = _read(draft, rules)
    attributes.translate(rules, alternatives, notation)
    is_chosen = draft.start or draft.options.start is not None
    asides.warn(None if is_chosen else named_start)
    draft.start = draft.start or named_start
    return notation, unfold_ranges(draft, alternatives, ranges)


def _read(draft: Draft, rules: list[Rule]) -> tuple[Notation, list[Alternative]]:
    notation = draft.options.notation
    if notation == "auto":
        return _choose(draft, rules)
    if notation == "ebnf":
        return "ebnf", read_ebnf(draft, rules)
    return ("bnf", read_bnf(draft, rules)) if notation == "bnf" else ("compact", read_compact(draft, rules))


def _choose(draft: Draft, rules: list[Rule]) -> tuple[Notation, list[Alternative]]:
    spacing = survey(draft, rules)
    plainly_compact = spacing.crowded and spacing.short_heads and not spacing.spaced
    if not plainly_compact and looks_like_ebnf(draft, rules):
        part_glued_heads(draft, rules, spacing)
        return "ebnf", read_ebnf(draft, rules)
    if looks_compact(draft, rules, spacing):
        return "compact", read_compact(draft, rules)
    # Rules with colons and no bare punctuation mean the same in yacc and in BNF.
    docstrings = all(rule.arrow.text == ":" and not any(token.mark for token in rule.body) for rule in rules)
    return "yacc" if docstrings else "bnf", read_bnf(draft, rules, spacing.crowded.keys())
