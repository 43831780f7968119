"""From the page of a course to its rules alone. The source is rewritten, and keeps the places of what was written."""

from ll1.notation.draft import Draft, Token
from ll1.notation.typed.page.actions import pass_over_actions
from ll1.notation.typed.page.arrows import respell_arrows
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.heads import join_phrases, respell_enclosed_heads
from ll1.notation.typed.page.latex import translate_latex
from ll1.notation.typed.page.lines import Page
from ll1.notation.typed.page.markdown import strip_markup
from ll1.notation.typed.page.rule_sets import unwrap_rules
from ll1.notation.typed.page.surroundings import pass_over_surroundings
from ll1.notation.typed.page.tables import read_tables


def keep_rules(draft: Draft, asides: Asides) -> Token | None:
    """Leave only rules, directives and comments in the source. Give the start symbol, if the rest names one."""
    page = Page(draft.source)
    read_tables(draft.source, asides)
    translate_latex(page, asides, draft.options.limits)
    strip_markup(page)
    respell_enclosed_heads(page)
    respell_arrows(page)
    join_phrases(page)
    unwrap_rules(page)
    pass_over_actions(page, asides)
    return pass_over_surroundings(page, draft, asides)
