// Symbols, sets and productions, written the same way in every view.

import { h } from "./dom.js";
import { some } from "./pager.js";
import { figure, visible } from "./words.js";

const SYMBOLS_IN_A_LINE = 40;

export const nonterminal = (name) => h("span.nonterminal", visible(name));

export const terminal = (name) => h(name === "ε" ? "span.epsilon" : "span.terminal", visible(name));

/** The sign for symbols that there is no room for. */
export const elided = (number) => number > 0 && h("span.elided", { title: `${figure(number)} more` }, "… ");

export const spaced = (names, draw, most = SYMBOLS_IN_A_LINE) =>
  h("span.symbols", some(names, most, (name) => [draw(name), " "]));

export const terminals = (names, most) => (names.length ? spaced(names, terminal, most) : h("span.epsilon", "∅"));

export const nonterminals = (names) => spaced(names, nonterminal);

/** Writes with the knowledge of which names are nonterminals. */
export function writerFor(nonterminalNames) {
  const heads = new Set(nonterminalNames);
  const symbol = (name) => (heads.has(name) ? nonterminal(name) : terminal(name));
  const form = (names) => spaced(names.length ? names : ["ε"], symbol);
  const production = ({ head, body }) => h("span.production", nonterminal(head), h("span.arrow", " → "), form(body));
  return { symbol, form, production };
}
