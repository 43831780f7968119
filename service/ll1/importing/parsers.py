"""From a module, a class or an object to the PLY or SLY parser in it."""

import inspect
import sys
from contextlib import suppress
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from ll1.errors import Notice, RequestError
from ll1.grammar.model import PrecedenceLevel
from ll1.importing.project import Project, failure
from ll1.importing.rules import ToolRule, levels_in, ply_rules, rule_functions, sly_rules
from ll1.lexing.plugins.finding import last_heirs, takes
from ll1.lexing.plugins.looks import attributes


@dataclass(frozen=True, slots=True)
class ToolParser:
    """`members` are those of the module or the object that holds the rules.

    `holder` is the object that was named or made, which may hold the lexer too, and `modules` are where all these
    are written. `starts` are the start symbols that it was seen to be built with.
    """

    rules: list[ToolRule]
    precedence: tuple[PrecedenceLevel, ...]
    members: dict[str, Any]
    holder: Any
    modules: list[ModuleType]
    starts: list[str]
    is_slr: bool


def find_parser(project: Project, module: ModuleType, thing: Any) -> ToolParser:
    if isinstance(thing, ModuleType):
        thing = _in_module(project, thing)
    earlier = len(project.calls)
    holder = _made(project, thing)
    if _is_sly_parser(holder):
        grammar = holder._grammar
        members, rules, starts, is_slr = members_of(holder), sly_rules(grammar), [grammar.Start], False
    else:
        members = _members_with_rules(holder, project.calls[0 if isinstance(holder, ModuleType) else earlier :])
        if not (rules := ply_rules(members)):
            raise RequestError(f"{_name(thing)} has no PLY rules (`p_` functions), and is no SLY parser.")
        calls = [call for call in project.calls if _same_rules(call["pdict"], members)]
        ready = [holder] if _is_built(holder) else filter(_is_built, attributes(holder).values())
        starts = [str(parser.productions[0]).split()[-1] for parser in ready if _runs(parser, rules)]
        starts = starts or [call.get("start") or members.get("start") or rules[0].head for call in calls]
        is_slr = any(call.get("method") == "SLR" for call in calls)
    kinds = holder.__mro__ if isinstance(holder, type) else type(holder).__mro__
    homes = [getattr(thing, "__module__", ""), *(rule.action.__module__ for rule in rules)]
    homes += [kind.__module__ for kind in kinds if kind.__module__ != "builtins"]
    modules = [module, *(sys.modules[name] for name in homes if name in sys.modules)]
    modules = [one for one in dict.fromkeys(modules) if not {"ParserMeta", "ParserReflect"} & vars(one).keys()]
    precedence = levels_in(members.get("precedence"))
    return ToolParser(rules, precedence, members, holder, modules, list(dict.fromkeys(starts)), is_slr)


def members_of(thing: Any) -> dict[str, Any]:
    """With the inherited ones, as PLY takes them."""
    members = {}
    for name in dir(thing):
        with suppress(Exception):
            members[name] = getattr(thing, name)
    return members


def _name(thing: Any) -> str:
    return str(getattr(thing, "__name__", f"The {type(thing).__name__}"))


def _is_sly_parser(thing: Any) -> bool:
    return hasattr(thing, "_lrtable") and hasattr(thing, "_grammar")


def _is_built(thing: Any) -> bool:
    """Whether it is what `yacc` returns."""
    return {"productions", "action", "goto"} <= attributes(thing).keys()


def _runs(parser: Any, rules: list[ToolRule]) -> bool:
    return len(parser.productions) == len(rules) + 1


def _same_rules(one: dict[str, Any], other: dict[str, Any]) -> bool:
    return [f.__doc__ for f in rule_functions(one)] == [f.__doc__ for f in rule_functions(other)]


def _in_module(project: Project, module: ModuleType) -> Any:
    """Its own rules come first, then its own class of rules, then what it builds or imports."""
    members = attributes(module)
    if rule_functions(members):
        return module
    classes = {name: kind for name, kind in members.items() if isinstance(kind, type)}
    parsers = {name: kind for name, kind in classes.items() if _is_sly_parser(kind) or rule_functions(members_of(kind))}
    own = {name: kind for name, kind in parsers.items() if kind.__module__ == module.__name__}
    if not own and (built := list(filter(_is_built, members.values()))):
        return module if project.calls else built[0]
    if not (found := last_heirs(own or parsers)):
        inner = [one for one in members.values() if isinstance(one, ModuleType) and rule_functions(attributes(one))]
        return inner[0] if len(inner) == 1 else module
    if len(found := [kind for kind in found if hasattr(kind, "tokens")] or found) > 1:
        names = ", ".join(sorted(map(_name, found)))
        raise RequestError(f"{module.__name__} has several parsers ({names}); name one, as MODULE:CLASS.")
    return found[0]


def _made(project: Project, thing: Any) -> Any:
    """A class is made an instance of if it can be, since that is where most call `yacc` and make their lexer."""
    if not (isinstance(thing, type) or inspect.isroutine(thing)) or not takes(thing, 0):
        return thing
    try:
        return thing()
    except (Exception, SystemExit) as error:  # noqa: BLE001
        message = f"{_name(thing)}() {failure(error)}, so what it would set up is not known."
        project.warnings.append(Notice("import-cut-short", message))
        return thing


def _members_with_rules(holder: Any, calls: list[dict[str, Any]]) -> dict[str, Any]:
    if rule_functions(members := members_of(holder)):
        return members
    if _is_built(holder):
        action = holder.productions[-1].callable
        return members_of(action.__self__) if inspect.ismethod(action) else dict(action.__globals__)
    return dict(calls[-1]["pdict"]) if calls else {}
