"""A terminal, by way of rich. Text is never handed to it as markup."""

from contextlib import AbstractContextManager
from typing import TextIO

from rich.cells import cell_len
from rich.console import COLOR_SYSTEMS, Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn
from rich.style import Style
from rich.text import Text

from ll1.cli.screen import Screen, Tone
from ll1.positions import visible

# A conflict is in reverse too, so that it shows without colour.
_STYLES: dict[Tone, str] = {
    "plain": "none",
    "strong": "bold",
    "faint": "dim",
    "token": "cyan",
    "good": "bold green",
    "doubtful": "bold yellow",
    "bad": "bold red",
    "conflict": "bold reverse red",
}


class Terminal(Screen):
    """It heeds NO_COLOR, TERM and COLUMNS."""

    def __init__(self, stream: TextIO) -> None:
        self._console = console = Console(file=stream)
        self.width = console.width
        self._colours = None if console.legacy_windows else COLOR_SYSTEMS.get(console.color_system or "")
        styles = {tone: Style.parse(words) for tone, words in _STYLES.items()}
        self._styles = {tone: style.without_color if console.no_color else style for tone, style in styles.items()}

    def paint(self, text: str, tone: Tone) -> str:
        return self._styles[tone].render(text, color_system=self._colours)

    def fold(self, text: str, width: int) -> list[str]:
        if cell_len(text) <= width:
            return [text]
        return [line.plain.rstrip() for line in Text(text).wrap(self._console, max(width, 2), overflow="fold")]

    def progress(self, name: str, done: int, total: int) -> AbstractContextManager[object]:
        bar = Progress(
            BarColumn(),
            MofNCompleteColumn(),
            TextColumn("{task.description}", markup=False),
            console=self._console,
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
            disable=not self._console.is_interactive,
        )
        bar.add_task(visible(name), completed=done, total=total)
        return bar
