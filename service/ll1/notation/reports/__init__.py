"""The EBNF of the W3C and of language reports, whose rules go down to characters."""

from ll1.notation.reports.detect import likeness_to_report
from ll1.notation.reports.rules import read_report

__all__ = ["likeness_to_report", "read_report"]
