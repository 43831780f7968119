"""From the page of a course to its rules alone. The source is rewritten, and keeps the places of what was written."""

from ll1.notation.draft import Draft, Token
from ll1.notation.typed.page.actions import pass_over_actions, pass_over_markers
from ll1.notation.typed.page.arrows import respell_arrows
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.descriptions import pass_over_descriptions
from ll1.notation.typed.page.heads import drop_captions, join_phrases, respell_enclosed_heads
from ll1.notation.typed.page.latex import translate_latex
from ll1.notation.typed.page.lines import Page
from ll1.notation.typed.page.markdown import strip_markup
from ll1.notation.typed.page.patterns import declare_patterns
from ll1.notation.typed.page.rule_sets import unwrap_rules
from ll1.notation.typed.page.shorthands import spell_out_shorthands
from ll1.notation.typed.page.surroundings import pass_over_surroundings
from ll1.notation.typed.page.tables import read_tables
from ll1.notation.typed.page.ticks import pass_over_ticks


def keep_rules(draft: Draft, asides: Asides) -> Token | None:
    """Leave only rules, directives and comments in the source. Give the start symbol, if the rest names one."""
    page = Page(draft.source)
    read_tables(draft.source, asides)
    translate_latex(page, asides, draft.options.limits)
    strip_markup(page, asides)
    respell_enclosed_heads(page)
    respell_arrows(page)
    drop_captions(page, asides)
    join_phrases(page)
    if draft.options.notation == "auto":
        spell_out_shorthands(page)
    unwrap_rules(page)
    pass_over_actions(page, asides)
    start = pass_over_surroundings(page, draft, asides)
    pass_over_markers(page, draft, asides)
    pass_over_ticks(page, asides)
    pass_over_descriptions(page, draft, asides)
    declare_patterns(page, draft)
    return start
