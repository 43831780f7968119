"""Calls every operation through the generated client: `python tour.py URL [TOKEN]`."""

import re
import sys

from ll1_client import Client, models
from ll1_client.api.grammars import analyse, automaton, export, generate, parse, tokens, transform
from ll1_client.api.service import health, list_languages, list_lexers, metrics, readiness

url, *token = sys.argv[1:] or ["http://127.0.0.1:8000"]
headers = {"Authorization": f"Bearer {token[0]}"} if token else {}
client = Client(url, headers=headers, raise_on_unexpected_status=True)


def answer(operation, **arguments):
    result = operation.sync(client=client, **arguments)
    if isinstance(result, models.Problem):
        sys.exit(result.detail)
    return result


def brackets(node):
    return node.text or f"{node.symbol}({' '.join(map(brackets, node.children))})"


grammar = "E -> E - nb {: $1 - int($3) :} | nb {: int($1) :}"

analysis = answer(analyse, body=models.AnalyseRequest(grammar=grammar))
print("follow:", *analysis.follow["E"])
print("cell:", *analysis.table["E"]["nb"])
print("conflict:", analysis.conflicts[0].kind, "on", analysis.conflicts[0].terminal)

slr = answer(automaton, body=models.AutomatonRequest(grammar=grammar, method=models.LRMethod.SLR1))
print("automaton:", slr.method, len(slr.states), "states, E leads to", slr.states[0].goto["E"])

nested = answer(parse, body=models.ParseRequest(grammar=grammar, source="10 - 3 - 2", method=models.Method.LALR1))
print("tree:", brackets(nested.tree), "=", nested.value, "by", nested.method)

flat = answer(parse, body=models.ParseRequest(grammar=grammar, source="10 - 3", tree=models.TreeForm.FLAT))
print("flat:", *(f"{node.symbol}^{'root' if node.parent is None else node.parent}" for node in flat.nodes))

request = models.ParseRequest(productions=[models.Production("S", ["a"])], tokens=[models.InputToken("a")], trace=True)
request.derivation = models.ParseRequestDerivationOrder.LEFTMOST
traced = answer(parse, body=request)
print("trace:", *(row.action for row in traced.trace))
print("derivation:", " => ".join(map(" ".join, traced.derivation)))

rejected = answer(parse, body=models.ParseRequest(grammar=grammar, source="10 -\n- 3"))
for error in rejected.errors:
    print(f"{error.kind} error: {error.line}:{error.column} found {error.found}, expected", *error.expected)

problem = parse.sync(client=client, body=models.ParseRequest(grammar=grammar, source="1", convert=False))
print("problem:", problem.status, problem.code, "in", problem.conflicts[0].nonterminal)

rules = [models.TokenRule(name="WORD", pattern=r"\w+")]
words = answer(tokens, body=models.TokensRequest(source="été là", token_rules=rules)).tokens
print("tokens:", *(f"{word.text}@{word.start}" for word in words))

converted = answer(transform, body=models.TransformRequest(grammar=grammar, steps=[models.StepName.LEFT_RECURSION]))
print("transform:", converted.steps[0].step, "gives", *converted.grammar.nonterminals)

code = answer(generate, body=models.GenerateRequest(grammar=grammar)).code
print("generate:", re.search(r"(?m)^def parse\b", code)[0])

table = answer(export, body=models.ExportRequest(models.Artefact.TABLE, models.ExportFormat.CSV, grammar=grammar))
print("export:", table.media_type)

print("lexers:", *(lexer.name for lexer in answer(list_lexers).lexers))
print("languages:", *(language.name for language in answer(list_languages).languages))
print("probes:", answer(health).status, answer(readiness).status)
print("metrics:", re.search(r"(?m)^ll1_queue_length .*", answer(metrics))[0])
