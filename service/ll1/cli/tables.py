"""Tables that fit the screen. rich's own measure every cell several times, which a parsing table is too large for."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from ll1.cli.screen import Screen, Tone
from ll1.documents.fitting import bands, narrowed
from ll1.documents.sheets import Sheet, is_conflict
from ll1.positions import visible, width

GAP = "  "


class Table:
    """Its widest columns are folded, if need be."""

    def __init__(self, sheet: Sheet) -> None:
        self._rows = [[visible(cell) for cell in row] for row in (sheet.header, *sheet.rows)]
        self._widths = [max(map(width, column)) for column in zip(*self._rows, strict=True)]

    def lines(self, screen: Screen) -> Iterator[str]:
        return self._part(range(len(self._widths)), screen)

    def _tone(self, column: int, cell: str) -> Tone:
        return "plain"

    def _part(self, columns: Sequence[int], screen: Screen) -> Iterator[str]:
        widths = narrowed([self._widths[column] for column in columns], screen.width - len(GAP) * (len(columns) - 1))
        for number, row in enumerate(self._rows):
            tones: list[Tone] = [self._tone(column, row[column]) if number else "strong" for column in columns]
            folded = (screen.fold(row[column], size) for column, size in zip(columns, widths, strict=True))
            for pieces in zip_longest(*folded, fillvalue=""):
                cells = zip(pieces, tones, widths, strict=True)
                yield GAP.join(screen.paint(s, tone) + " " * (size - width(s)) for s, tone, size in cells).rstrip()
            if not number:
                yield screen.paint(GAP.join("─" * size for size in widths), "faint")


class Grid(Table):
    """A parsing table, whose cells hold numbers or actions. It is cut into bands, each with the first column."""

    def lines(self, screen: Screen) -> Iterator[str]:
        for index, band in enumerate(bands(self._widths, len(GAP), screen.width)):
            yield from [""] * bool(index)
            yield from self._part(band, screen)

    def _tone(self, column: int, cell: str) -> Tone:
        return "conflict" if column and is_conflict(cell) else "plain"
