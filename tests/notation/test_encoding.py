import pytest

from ll1.errors import RequestError
from ll1.notation import decode
from ll1.notation.encoding import decode_file

TEXT = "Début -> élève ’ €\r\n | x\r"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert decode(TEXT.encode(encoding)) == TEXT


def test_big_endian_mark():
    assert decode(f"\ufeff{TEXT}".encode("utf-16-be")) == TEXT


@pytest.mark.parametrize(("data", "text"), [(b"", ""), (b"one\0tw", "one\0tw"), (b"\x81\xe9", "\x81é")])
def test_any_bytes_are_some_text(data, text):
    assert decode(data) == text


def test_a_stray_byte_does_not_garble_utf8():
    assert decode(TEXT.encode() + b"\xe9") == f"{TEXT}é"


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("GBK", "<程序> ::= <语句> | <语句> ; <程序>"),
        ("GBK", "S→aS|ε"),
        ("Shift-JIS", "# これは文法です\n文 -> 主語 述語"),
        ("Shift-JIS", "プログラム -> ステートメント"),
        ("Shift-JIS", "S→aS|ε"),
        ("EUC-KR", "문장 -> 주어 동사"),
        ("EUC-KR", "S→aS|ε"),
        ("Windows-1251", "<выражение> ::= <терм> + <выражение>"),
        ("Windows-1251", "ГРАММАТИКА:\nS -> a S | b"),
        ("Windows-1252", "S -> déjà créé | é | çà"),
        ("Windows-1252", "E’’ -> « x » | £"),
        ("Windows-1252", "<expressão> ::= ação | Größe"),
    ],
)
def test_a_code_page_is_detected_and_named(encoding, text):
    decoded = decode_file(text.encode(encoding))
    assert decoded.text == text
    assert f"read as {encoding}." in decoded.doubt


def test_an_encoding_settles_the_doubt():
    assert decode_file("výraz -> člen".encode("cp1250"), "cp1250") == ("výraz -> člen", None)
    assert decode_file(TEXT.encode()).doubt is None


def test_a_mark_outweighs_the_encoding():
    assert decode(TEXT.encode("utf-16"), "gbk") == TEXT


@pytest.mark.parametrize(
    ("encoding", "cause"), [("utf-8", "Line 2 of the file"), ("klingon", "no encoding"), ("hex", "no encoding")]
)
def test_a_wrong_encoding_is_refused(encoding, cause):
    with pytest.raises(RequestError, match=cause):
        decode(b"S -> A\nA -> \xe9", encoding)
