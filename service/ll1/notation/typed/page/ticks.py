"""A word such as `(done)` at the end of many lines, with which somebody ticked off the rules."""

import re

from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.lines import Page

_WORD = r"(?i:done|ok|todo|implemented|completed|tested|fait|hecho|listo|feito|terminado)\b"
_TICK = re.compile(
    rf"(?:(?<= )[(\[]{_WORD}[^()\[\]\n]{{0,60}}+[)\]]|(?<=[^\s=>→:|])(?: {{3}}| ?\t)[ \t]*+{_WORD})[ \t]*+$",
    re.MULTILINE,
)
_MANY_TICKS = 6


def pass_over_ticks(page: Page, asides: Asides) -> None:
    """They are in brackets or after a wide gap, on half the lines."""
    ticks = page.find_bare(_TICK)
    if len(ticks) >= max(_MANY_TICKS, len(page.lines) / 2):
        for tick in ticks:
            asides.add(tick.start(), tick[0])
        page.source.rewrite((*tick.span(), "") for tick in ticks)
