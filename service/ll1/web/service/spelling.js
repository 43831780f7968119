// Finds a text for a sentence. Only the lexer knows what `id` or `PLUS` stands for, so it is shown likely texts.

import { send } from "./api.js";
import { tokens } from "./calls.js";

// These come before a terminal's own name, which an attribute expression such as `int($1)` could not take.
const LIKELY = ["x", "1", "1.5", '"text"', "X"];
const SIGNS = "+-*/=<>()[]{},;:.!?&|^%~@";

const unquoted = (terminal) => terminal.replace(/^'(.+)'$/s, "$1");

/** A source whose tokens are the sentence, or null. `grammar` is the analysis's. */
export async function spell(sentence, state, grammar) {
  const lex = async (source) => (await send(tokens({ ...state, source }))).answer ?? { tokens: [], errors: [{}] };
  const eof = /^%eof (.+)/m.exec(grammar.text)?.[1];
  const wanted = sentence.filter((terminal) => terminal !== eof);
  const aliases = Array.from(grammar.text.matchAll(/^%token \S+ (["'])(.+)\1$/gm), (match) => match[2]);
  const samples = [[...LIKELY, ...aliases, ...SIGNS], [...new Set(wanted.map(unquoted))], [state.source]];
  const lexed = await Promise.all(samples.map((texts) => lex(texts.join("\n"))));
  const texts = new Map(lexed.flatMap((found) => found.tokens.map(({ type, text }) => [type, text])).reverse());
  if (!wanted.every((terminal) => texts.has(terminal))) return null;
  for (const gap of [" ", ""]) {
    const source = wanted.map((terminal) => texts.get(terminal)).join(gap);
    const { tokens: read, errors } = await lex(source);
    if (!errors.length && JSON.stringify(read.map(({ type }) => type)) === JSON.stringify(wanted)) return source;
  }
  return null;
}
