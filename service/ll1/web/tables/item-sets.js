// A state of an LR automaton: its items, and what it does on each symbol.

import { h } from "../widgets/dom.js";
import { some } from "../widgets/pager.js";
import { nonterminal, terminal, terminals, writerFor } from "../widgets/symbols.js";
import { ACCEPT, reduction, remarksByState } from "./action-goto.js";
import { conflictTag } from "./conflicts.js";

const ITEMS_IN_A_CARD = 12;
const MOVES_IN_A_CARD = 12;

/** The added S' → S, with as many primes as make its name new. */
function addedProduction({ start, nonterminals, terminals: others }) {
  const taken = new Set([...nonterminals, ...others]);
  let head = `${start}'`;
  while (taken.has(head)) head += "'";
  return { head, body: [start] };
}

/** The terminals on which a state reduces by each production. */
function reductionsOf(state) {
  const lookaheads = new Map();
  for (const [symbol, productions] of Object.entries(state.reduce)) {
    for (const number of productions) {
      if (!lookaheads.has(number)) lookaheads.set(number, []);
      lookaheads.get(number).push(symbol);
    }
  }
  return [...lookaheads];
}

/** A function from a state's number to its card. `target` draws the number of a state that a move leads to. */
export function stateCards(automaton, target) {
  const { grammar, states } = automaton;
  const write = writerFor(grammar.nonterminals);
  const added = addedProduction(grammar);
  const remarksOn = remarksByState(automaton);

  function item({ production, dot, kernel, lookaheads }) {
    const { head, body } = production === ACCEPT ? added : grammar.productions[production];
    const [read, rest] = [body.slice(0, dot), body.slice(dot)].map((part) => part.length > 0 && write.form(part));
    return h(
      kernel ? "div.item" : "div.item.closure",
      h("span.production", nonterminal(head), h("span.arrow", " → "), read, h("b.dot", "• "), rest),
      lookaheads.length > 0 && h("span.lookaheads", terminals(lookaheads, 8)),
    );
  }
  const move = ([symbol, to]) => h("span.move", write.symbol(symbol), h("span.arrow", " → "), target(to), " ");
  const reduce = ([production, on]) => h("div", h("span.action", reduction(production)), " on ", terminals(on, 8));
  const remark = (found) => h("span", conflictTag(found), " ", terminal(found.terminal));

  return (number) => {
    const state = states[number];
    const remarks = remarksOn(number);
    const moves = [...Object.entries(state.goto), ...Object.entries(state.shift)];
    return h(
      remarks.some(({ winner }) => !winner) ? "article.card.state.in-conflict" : "article.card.state",
      { tabindex: -1, "data-state": number },
      h("h4", `State ${number}`, some(remarks, 4, remark)),
      h("div", some(state.items, ITEMS_IN_A_CARD, item)),
      h("footer", h("div.moves", some(moves, MOVES_IN_A_CARD, move)), some(reductionsOf(state), 4, reduce)),
    );
  };
}
