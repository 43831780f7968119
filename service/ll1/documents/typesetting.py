"""Text for pdflatex, for people to edit.

It knows more signs than `latex.escape`, whose output programs rely on, and writes fewer braces.
"""

import re
import unicodedata

from ll1.documents import latex
from ll1.positions import visible

LONGEST_WORD = 30

_COMMANDS = """
    •bullet ⇒Rightarrow ←leftarrow ↔leftrightarrow ↑uparrow ↓downarrow ∧wedge ∨vee ∪cup ∩cap ∈in ∅emptyset ∀forall
    ∃exists ≤leq ≥geq ≠neq ≡equiv ⊥bot ⊤top ⊢vdash ⊣dashv ⟨langle ⟩rangle −mathord- ∗ast ∘circ ϵepsilon
    ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega
"""
_MATHS = {entry[0]: f"$\\{entry[1:]}$" for entry in _COMMANDS.split()} | {"′": "$'$"}
_AS_THEY_ARE = "-<>,[]!?;:…‘’“”ŁłĐđı"
# The pairs that the fonts would join into a dash or a quotation mark.
_LIGATURE = re.compile(r"([-<>,‘’])(?=\1)|([!?])(?=‘)")


def typewritten(text: str) -> str:
    return rf"\texttt{{{escaped(text)}}}"


def escaped(text: str, longest_word: int = LONGEST_WORD) -> str:
    """A line may break inside a longer word, which would else run off the page."""
    words = unicodedata.normalize("NFC", visible(text)).replace(" -> ", " → ").split(" ")
    return " ".join(r"\allowbreak{}".join(map(_run, _cut(word, longest_word))) for word in words)


def length(text: str) -> int:
    """About how many typewriter characters it takes."""
    return len(text) if text.isascii() and text.isprintable() else sum(map(_length, visible(text)))


def _length(character: str) -> int:
    written = _character(character)
    return len(written) if written.startswith("U+") else 2 if written.startswith("$") else 3 if written == "…" else 1


def _cut(word: str, longest: int) -> list[str]:
    return [word] if length(word) <= longest else list(word)


def _run(text: str) -> str:
    return _LIGATURE.sub(r"\g<0>{}", "".join(map(_character, text)))


def _character(character: str) -> str:
    if character in _MATHS:
        return _MATHS[character]
    is_accented = "Ā" <= character <= "ž" and len(unicodedata.normalize("NFD", character)) > 1
    return character if is_accented or character in _AS_THEY_ARE else latex.escape(character)
