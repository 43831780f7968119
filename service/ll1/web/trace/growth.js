// The tree that a trace builds. Each node knows its steps: it is there `since` one, its own part of the work is
// `done` from another, and a third has it `inHand`.

import { flatten } from "../tree/layout.js";

const textOf = (token, symbol) => ({ text: token?.text ?? symbol, start: token?.start, end: token?.end });

/** A node comes with its parent's expansion, and waits on the stack for its own, or for its token. */
function topDown(trace, grammar, tokens) {
  const heads = new Set(grammar.nonterminals);
  const predicted = (symbol, since) => ({ symbol, since, done: Infinity, ...(!heads.has(symbol) && { text: symbol }) });
  const root = predicted(grammar.start, 0);
  const stack = [root];
  let read = 0;
  trace.forEach(({ action, production }, step) => {
    const top = Object.assign(stack.pop() ?? {}, { inHand: step });
    if (action === "match") Object.assign(top, textOf(tokens[read++], top.symbol), { done: step + 1 });
    if (action !== "expand") return;
    const children = grammar.productions[production].body.map((symbol) => predicted(symbol, step + 1));
    Object.assign(top, { production, children, done: step + 1 });
    for (const child of children.toReversed()) stack.push(child);
  });
  return root;
}

/** A node comes when it is shifted or reduced to. After an error, the stack's trees get a root that never does. */
function bottomUp(trace, grammar, tokens) {
  const stack = [];
  let read = 0;
  trace.forEach(({ action, production, lookahead }, step) => {
    const steps = { since: step + 1, done: step + 1 };
    if (action === "shift") stack.push({ symbol: lookahead, ...textOf(tokens[read++], lookahead), ...steps });
    if (action !== "reduce") return;
    const { head, body } = grammar.productions[production];
    const children = stack.splice(stack.length - body.length);
    for (const child of children) child.inHand = step;
    stack.push({ symbol: head, production, children, ...steps });
  });
  return trace.at(-1).action === "accept" ? stack[0] : { symbol: grammar.start, children: stack, since: Infinity };
}

export const treeOfTrace = ({ trace, method }, grammar, tokens) =>
  flatten((method === "ll1" ? topDown : bottomUp)(trace, grammar, tokens));
