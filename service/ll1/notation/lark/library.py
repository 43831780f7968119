"""The terminals that `%import` can name. They are all here, since reading a grammar opens no file."""

_INT = "[0-9]+"
_EXPONENT = f"[eE][-+]?{_INT}"
_DECIMAL = rf"(?:{_INT}\.[0-9]*|\.{_INT})"
_FLOAT = f"(?:{_INT}{_EXPONENT}|{_DECIMAL}(?:{_EXPONENT})?)"
_NUMBER = f"(?:{_DECIMAL}|{_INT})(?:{_EXPONENT})?"

MODULES = {
    "common": {
        "DIGIT": "[0-9]",
        "HEXDIGIT": "[0-9A-Fa-f]",
        "INT": _INT,
        "DECIMAL": _DECIMAL,
        "FLOAT": _FLOAT,
        "NUMBER": _NUMBER,
        "SIGNED_INT": f"[-+]?{_INT}",
        "SIGNED_FLOAT": f"[-+]?{_FLOAT}",
        "SIGNED_NUMBER": f"[-+]?{_NUMBER}",
        "_EXP": _EXPONENT,
        "LCASE_LETTER": "[a-z]",
        "UCASE_LETTER": "[A-Z]",
        "LETTER": "[A-Za-z]",
        "WORD": "[A-Za-z]+",
        "CNAME": "[A-Za-z_][A-Za-z0-9_]*",
        "ESCAPED_STRING": r'"(?:[^"\\\n]|\\.)*"',
        "_STRING_INNER": ".*?",
        "_STRING_ESC_INNER": r"(?:[^\\\n]|\\.)*?",
        "CR": r"\r",
        "LF": r"\n",
        "NEWLINE": r"(?:\r?\n)+",
        "WS": r"[\t\n\f\r ]+",
        "WS_INLINE": r"[\t ]+",
        "C_COMMENT": r"\/\*[\s\S]*?\*\/",
        "CPP_COMMENT": r"\/\/.*",
        "SH_COMMENT": "#.*",
        "SQL_COMMENT": "--.*",
    },
    "unicode": {"WS": r"[\t\n\f\r \xa0]+", "WS_INLINE": r"[\t \xa0]+"},
}
