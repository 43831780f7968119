"""The words by which courses announce the parts of a grammar, in the languages that they are often written in."""

import re

_WORD_START = "(?<![a-zа-я])"


def _any_of(stems: str) -> re.Pattern[str]:
    """A stem must begin a word, except in the scripts that have no spaces."""
    return re.compile(rf"{_WORD_START}(?:{'|'.join(stems.split())})", re.IGNORECASE)


START = _any_of(
    r"""axiom assioma start initial ini[cz]ial d[ée]part racine ra[ií]z root goal
    аксиом начальн стартов 开始符 起始符 识别符 開始(?:記|符) 出発記 시작"""
)
NONTERMINALS = _any_of(
    r"""n(?:on?|[aã]o|icht)[-_\s]?termina variab vari[aá]ve нетермина 非终[结止] 非終[端結] 비단말 논터미널"""
)
TERMINALS = _any_of(r"termina(?:l|ux|is) tokens alphabet alfabeto термина алфавит 终[结止] 終[端結] 단말 터미널")
RULES = _any_of(
    r"""gramm?[aá][rit] produ[ckzç] rules r[eè]gles regras reglas regeln regole
    грамматик правила продукци 文法 语法 产生式 生成式 規則 규칙 문법"""
)
REMARKS = _any_of(
    r"""not[ea]s?\b nb\b remar[kq] e[xj][ae]mpl e[xj]erc[ií][cs] question tit[lr]e\b t[ií]tulo aut(?:h?o|eu)r date\b
    пример примечани задани 例 注 说明"""
)
SETS = re.compile(
    r"(?<![a-z])(?:firsts?|follows?|select|predict|premiers?|suivants?|primei?ros?|siguientes?|seguintes?)(?![a-z])",
    re.IGNORECASE,
)
_SET = _any_of(
    r"sets? ensembles? conjuntos? insiem[ei] tables? tab[el]{1,2}a множеств[оа] non-?terminals? and et [ye]\b de"
)
# A heading that names sets and nothing else, and one of examples of the language.
SET_HEADING = re.compile(
    rf"(?=.{{0,60}}$)(?=.*{SETS.pattern})(?:[\W集合表]|{SETS.pattern}|{_SET.pattern})*+", re.IGNORECASE
)
EXAMPLES = re.compile(
    r"\W*+(?:(?:code|programs?|test) )?(?:e[xj][ae]mpl[eo]s?|esempio?|samples?|примеры?|示例)(?: \w++){0,2}\W*+",
    re.IGNORECASE,
)
_KINDS = (START, NONTERMINALS, TERMINALS, RULES, REMARKS)
_LABEL = re.compile(
    _WORD_START + "(?:{})".format("|".join(words.pattern.removeprefix(_WORD_START) for words in _KINDS)), re.IGNORECASE
)


def is_label(text: str) -> bool:
    """Whether some words announce a part of a grammar, or a remark."""
    return bool(_LABEL.search(text))
