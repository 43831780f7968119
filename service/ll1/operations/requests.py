"""The requests, as `openapi.yaml` describes them. A test fails if the two differ."""

import codecs
import difflib
import re
from typing import Annotated, Literal, TypeVar

import msgspec

from ll1.conversion.stage import StepName
from ll1.documents import Artefact, Format
from ll1.errors import LL1Error, RequestError
from ll1.generation import Style
from ll1.grammar.model import LRMethod, MethodName, Notation, OnConflict
from ll1.trees.derivations import Order

_GZIP_MARK = b"\x1f\x8b"

Name = Annotated[str, msgspec.Meta(min_length=1)]


class JSONError(LL1Error):
    """A body that is not JSON."""

    code = "bad-json"


class Model(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Frozen, so that parts of a request can be the key of a cache."""


class Production(Model, frozen=True):
    head: Name
    body: tuple[Name, ...]


class TokenRule(Model, frozen=True):
    pattern: str
    name: Name | None = None
    ignore: bool = False


class InputToken(Model, frozen=True):
    type: Name
    text: str | None = None


class GrammarRequest(Model, frozen=True):
    grammar: str | None = None
    productions: tuple[Production, ...] | None = None
    language: str | None = None
    notation: Literal["auto", Notation] = "auto"
    start: Name | None = None
    terminals: tuple[Name, ...] = ()
    end_marker: Name = "$"
    epsilon: Name | None = None
    separator: Literal["|", "/"] | None = None


class AnalyseRequest(GrammarRequest, frozen=True):
    first_of: tuple[tuple[str, ...], ...] | None = None
    classify: bool = False
    explain: bool = False
    sentences: Annotated[int, msgspec.Meta(ge=0)] | None = None


class AutomatonRequest(GrammarRequest, frozen=True):
    method: LRMethod | None = None


class TransformRequest(GrammarRequest, frozen=True):
    steps: tuple[StepName, ...] | None = None


class TokensRequest(GrammarRequest, frozen=True, kw_only=True):
    source: str
    lexer: str | None = None
    token_rules: tuple[TokenRule, ...] = ()


class MethodRequest(GrammarRequest, frozen=True):
    token_rules: tuple[TokenRule, ...] = ()
    convert: bool = True
    on_conflict: OnConflict | None = None


class GenerateRequest(MethodRequest, frozen=True):
    style: Style = "default"


class InputRequest(MethodRequest, frozen=True):
    source: str | None = None
    tokens: tuple[InputToken, ...] | None = None
    lexer: str | None = None
    recover: bool = False
    method: MethodName | None = None
    omit: tuple[Name, ...] | None = None
    collapse: bool | None = None


class ParseRequest(InputRequest, frozen=True):
    tree: Literal["nested", "flat", "none"] = "nested"
    lines: bool = False
    trace: bool = False
    derivation: Order | None = None
    spans: bool | None = None


class ExportRequest(InputRequest, frozen=True, kw_only=True):
    artefact: Artefact
    format: Format


_Request = TypeVar("_Request", bound=Model)


def read_json(body: bytes) -> object:
    """The data of a body. A byte-order mark is passed over, and believed."""
    # Not orjson, which crashes when memory runs out, or says that the JSON is at fault.
    try:
        if body.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return msgspec.json.decode(body.decode("utf-16"))
        return msgspec.json.decode(body.removeprefix(codecs.BOM_UTF8))
    except RecursionError:
        raise JSONError("The body's JSON is nested too deeply.") from None
    except msgspec.ValidationError:
        raise JSONError("The body's JSON has a number that is out of range.") from None
    except UnicodeDecodeError as error:
        raise JSONError(f"The body is not valid {error.encoding.upper()}: {error.reason}.") from None
    except msgspec.DecodeError as error:
        if body.startswith(_GZIP_MARK):
            raise JSONError("The body is gzip, which needs the header `Content-Encoding: gzip`.") from None
        cause = str(error).removeprefix("JSON is malformed: ") if body else "it is empty"
        raise JSONError(f"The body is not JSON: {cause}.") from None


def validate(data: object, model: type[_Request]) -> _Request:
    try:
        return msgspec.convert(data, model)
    except msgspec.ValidationError as error:
        raise RequestError(f"{error}.{_hint(str(error), model)}") from None


def _hint(message: str, model: type[Model]) -> str:
    if unknown := re.fullmatch(r"Object contains unknown field `(.{1,40})`", message):
        return "".join(
            f" Is it `{name}`?" for name in difflib.get_close_matches(unknown[1], model.__struct_fields__, 1)
        )
    if choice := re.fullmatch(r"Invalid enum value .* - at `\$\.(\w+)(?:\[\d+\])?`", message):
        schema = msgspec.json.schema(next(f.type for f in msgspec.structs.fields(model) if f.name == choice[1]))
        options = schema.get("anyOf", [schema])
        values = (value for option in options for value in option.get("items", option).get("enum", ()))
        return f" The choices are {', '.join(filter(None, values))}."
    return ""
