"""The text of a file, whichever editor saved it."""

import codecs
import re
from typing import NamedTuple

from ll1.errors import RequestError

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)

# Windows reads the five bytes that its code page leaves out as the control characters of the same number.
_WINDOWS_1252 = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0x100)}
_STRAY_BYTES = {0xDC00 + byte: char for byte, char in _WINDOWS_1252.items()}

# The codecs that the detector chooses from, by the names that users know. Each is a superset of its namesake.
_CODE_PAGES = {"gb18030": "GBK", "cp932": "Shift-JIS", "cp949": "EUC-KR", "cp1251": "Windows-1251"}
# Read as Windows-1252, another script is runs of accents and signs. Two small letters, or two in a Latin word, are not.
_FOREIGN_WORD = re.compile(r"[^\x00-\x7f\xa0«»]{3,}|(?<![A-Za-z])(?![ß-ÿ]{2})[^\x00-\x7f\xa0«»]{2}(?![A-Za-z])")
# A grammar may have no word for a detector to go by, but only the right code page gives it these.
_TELLTALES = {"gb18030": "[→ε’′]|[a-z][éèàù][a-z]", "cp932": "[→ε′]|[ぁ-ヶ]{2}", "cp949": "[→ε′]"}


class Decoded(NamedTuple):
    """A file's text. If its encoding had to be guessed, `doubt` says so."""

    text: str
    doubt: str | None = None


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text of some bytes. Line ends are left alone."""
    return decode_file(data, encoding).text


def decode_file(data: bytes, encoding: str | None = None, name: str = "the file") -> Decoded:
    """Follow a byte-order mark, else `encoding`; else try UTF-16 and UTF-8; else guess a code page."""
    for mark, marked in _MARKS:
        if data.startswith(mark):
            return Decoded(data.decode(marked, "replace"))
    if encoding:
        return Decoded(_decode_as(data, encoding, name))
    for codec in (*_unmarked_utf16(data), "utf-8"):
        if (text := _attempt(data, codec)) is not None:
            return Decoded(text)
    text, guess = _guess(data)
    return Decoded(text, f"{name} is not UTF-8, and is read as {guess}. If that is wrong, give --encoding.")


def check_encoding(encoding: str) -> None:
    """Refuse a name that is no encoding of text."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        known = ", ".join(["UTF-8", "Windows-1252", *_CODE_PAGES.values()])
        raise RequestError(f"There is no encoding {encoding!r}; some usual ones are {known}.") from None


def _decode_as(data: bytes, encoding: str, name: str) -> str:
    check_encoding(encoding)
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise RequestError(f"Line {line} of {name} is not valid {encoding}.") from None


def _attempt(data: bytes, codec: str) -> str | None:
    try:
        return data.decode(codec)
    except UnicodeDecodeError:
        return None


def _unmarked_utf16(data: bytes) -> list[str]:
    """In UTF-16 every ASCII character has a zero byte, always on the same side. A stray NUL is not enough."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if abs(even - odd) * 4 <= len(data):
        return []
    return ["utf-16-be" if even > odd else "utf-16-le"]


def _guess(data: bytes) -> tuple[str, str]:
    """The text of bytes that are not valid UTF-8, and the name of their likeliest encoding."""
    # One byte pasted in from another editor should not garble every accent of a UTF-8 file.
    sound = data.decode("utf-8", "ignore")
    accents = len(sound) - len(sound.encode("ascii", "ignore"))
    if accents > len(data) - len(sound.encode()):
        return data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES), "UTF-8 with stray Windows-1252"
    western = data.decode("latin-1").translate(_WINDOWS_1252)
    readings = {codec: text for codec in _CODE_PAGES if (text := _attempt(data, codec)) is not None}
    signs = {codec: len(re.findall(sign, readings.get(codec, ""))) for codec, sign in _TELLTALES.items()}
    if any(signs.values()):
        codec = max(signs, key=signs.__getitem__)
    elif readings and not _is_western(western):
        codec = _detect(data, [*readings, "cp1252"])
    else:
        codec = "cp1252"
    return (readings[codec], _CODE_PAGES[codec]) if codec in readings else (western, "Windows-1252")


def _is_western(text: str) -> bool:
    """A detector takes the few accents of a short French text for Cyrillic, so it is not asked about those."""
    accents = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * sum(map(len, _FOREIGN_WORD.findall(text))) <= accents


def _detect(data: bytes, candidates: list[str]) -> str:
    import chardet  # Its models take a while to load, and most files never need them.

    # The ASCII of a grammar is in no language, and would drown the rest.
    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\x7b\x7d-\xff]*+", data))
    if re.fullmatch(rb"[\xc0-\xdf _]{7,}", words):
        # It knows Russian in small letters only.
        words = words.decode("cp1251").lower().encode("cp1251")
    return chardet.detect(words, include_encodings=candidates, compat_names=False)["encoding"] or "cp1252"
