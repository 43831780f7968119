// Reads a value from the text of an answer. `JSON.parse` would round large integers and reorder numeric keys, and
// `JSON.stringify` recurses.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^\s{}[\],:"]+/g;
const DEEPEST_INDENT = 20;

const opens = (token) => token === "{" || token === "[";
const closes = (token) => token === "}" || token === "]";

/** The tokens of one member of the outermost object. */
export function* memberTokens(text, name) {
  let [depth, inside, previous] = [0, false, ""];
  for (const [token] of text.matchAll(TOKEN)) {
    if (inside && depth === 1 && (token === "," || token === "}")) return;
    if (inside) yield token;
    else inside = depth === 1 && token === ":" && previous === `"${name}"`;
    depth += opens(token) - closes(token);
    previous = token;
  }
}

export function indented(tokens) {
  let [text, depth, previous] = ["", 0, ""];
  for (const token of tokens) {
    depth -= closes(token);
    const breaks = previous === "," || opens(previous) !== closes(token);
    text += breaks ? `\n${"  ".repeat(Math.min(depth, DEEPEST_INDENT))}${token}` : token;
    if (token === ":") text += " ";
    depth += opens(token);
    previous = token;
  }
  return text;
}
