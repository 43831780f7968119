// Calls every operation through the generated types: `node tour.js URL [TOKEN]`.

import createClient from "openapi-fetch";
import type { components, paths } from "./schema.js";

type Schemas = components["schemas"];

const [baseUrl = "http://127.0.0.1:8000", token] = process.argv.slice(2);
const client = createClient<paths>({ baseUrl, headers: token ? { Authorization: `Bearer ${token}` } : {} });

async function answer<T>(call: Promise<{ data?: T; error?: Schemas["Problem"] }>): Promise<T> {
  const { data, error } = await call;
  if (data === undefined) throw new Error(error?.detail);
  return data;
}

function brackets(node: Schemas["Node"]): string {
  return node.children ? `${node.symbol}(${node.children.map(brackets).join(" ")})` : `${node.text}`;
}

const grammar = "E -> E - nb {: $1 - int($3) :} | nb {: int($1) :}";

const analysis = await answer(client.POST("/v1/analyse", { body: { grammar } }));
console.log("follow:", analysis.follow["E"]?.join(" "));
console.log("cell:", analysis.table["E"]?.["nb"]?.join(" "));
console.log("conflict:", analysis.conflicts[0]?.kind, "on", analysis.conflicts[0]?.terminal);

const slr = await answer(client.POST("/v1/automaton", { body: { grammar, method: "slr1" } }));
console.log("automaton:", slr.method, slr.states.length, "states, E leads to", slr.states[0]?.goto["E"]);

const nested = await answer(client.POST("/v1/parse", { body: { grammar, source: "10 - 3 - 2", method: "lalr1" } }));
console.log("tree:", nested.tree && brackets(nested.tree), "=", nested.value, "by", nested.method);

const flat = await answer(client.POST("/v1/parse", { body: { grammar, source: "10 - 3", tree: "flat" } }));
console.log("flat:", flat.nodes?.map((node) => `${node.symbol}^${node.parent ?? "root"}`).join(" "));

const productions = [{ head: "S", body: ["a"] }];
const traced = await answer(
  client.POST("/v1/parse", { body: { productions, tokens: [{ type: "a" }], trace: true, derivation: "leftmost" } }),
);
console.log("trace:", traced.trace?.map((row) => row.action).join(" "));
console.log("derivation:", traced.derivation?.map((form) => form.join(" ")).join(" => "));

const rejected = await answer(client.POST("/v1/parse", { body: { grammar, source: "10 -\n- 3" } }));
for (const error of rejected.errors) {
  console.log(`${error.kind} error: ${error.line}:${error.column} found ${error.found}, expected`, ...error.expected);
}

const { error: problem } = await client.POST("/v1/parse", { body: { grammar, source: "1", convert: false } });
console.log("problem:", problem?.status, problem?.code, "in", problem?.conflicts?.[0]?.nonterminal);

const token_rules = [{ name: "WORD", pattern: "\\w+" }];
const { tokens } = await answer(client.POST("/v1/tokens", { body: { source: "été là", token_rules } }));
console.log("tokens:", ...tokens.map((word) => `${word.text}@${word.start}`));

const converted = await answer(client.POST("/v1/transform", { body: { grammar, steps: ["left-recursion"] } }));
console.log("transform:", converted.steps[0]?.step, "gives", ...converted.grammar.nonterminals);

const { code } = await answer(client.POST("/v1/generate", { body: { grammar } }));
console.log("generate:", code.match(/^def parse\b/m)?.[0]);

const table = await answer(client.POST("/v1/export", { body: { grammar, artefact: "table", format: "csv" } }));
console.log("export:", table.media_type);

const { lexers } = await answer(client.GET("/v1/lexers"));
console.log("lexers:", ...lexers.map((lexer) => lexer.name));
const { languages } = await answer(client.GET("/v1/languages"));
console.log("languages:", ...languages.map((language) => language.name));
console.log("probes:", (await answer(client.GET("/healthz"))).status, (await answer(client.GET("/readyz"))).status);
const metrics = await answer(client.GET("/metrics", { parseAs: "text" }));
console.log("metrics:", metrics.match(/^ll1_queue_length .*/m)?.[0]);
