// An LR table, as textbooks print it: s4, r2 and acc under the terminals, and states under the nonterminals.

import { h } from "../widgets/dom.js";
import { writerFor } from "../widgets/symbols.js";
import { Grid, entry, gridCell } from "./grid.js";

/** The number of the added production S' → S. */
export const ACCEPT = -1;

export const reduction = (production) => (production === ACCEPT ? "acc" : `r${production}`);

/** A function from a state's number to its conflicts and settled cells. */
export function remarksByState({ conflicts, settled }) {
  const remarks = new Map();
  for (const remark of [...conflicts, ...settled]) {
    if (!remarks.has(remark.state)) remarks.set(remark.state, []);
    remarks.get(remark.state).push(remark);
  }
  return (number) => remarks.get(number) ?? [];
}

function actionsOf(state, symbol) {
  const [shift, target] = [entry(state.shift, symbol), entry(state.goto, symbol)];
  if (target !== undefined) return [String(target)];
  return [...(shift === undefined ? [] : [`s${shift}`]), ...(entry(state.reduce, symbol) ?? []).map(reduction)];
}

/** `onPress`, if given, is called with the state and the symbol of a cell that is pressed, and the remarks on it. */
export function actionGotoGrid(automaton, endMarker, onPress) {
  const { grammar, states } = automaton;
  const remarksOn = remarksByState(automaton);
  function cell(number, symbol) {
    const actions = actionsOf(states[number], symbol);
    const remarks = remarksOn(number).filter((remark) => remark.terminal === symbol);
    if (!actions.length && !remarks.length) return h("td");
    const kind = actions.length > 1 ? "conflict" : remarks.length ? "settled" : undefined;
    // Where `%nonassoc` has emptied a cell, there must still be something to press.
    const shown = actions.length ? actions : ["err"];
    return gridCell(shown.map((action) => [h("span.action", { "data-action": action }, action), " "]), {
      kind,
      name: `Explain ${kind === "conflict" ? "the conflict of " : ""}state ${number} on ${symbol}`,
      onPress: onPress && (() => onPress(number, symbol, remarks)),
    });
  }
  return new Grid({
    title: "ACTION and GOTO table",
    rows: [...states.keys()],
    columns: [...grammar.terminals, endMarker, ...grammar.nonterminals],
    rowHeading: String,
    columnHeading: writerFor(grammar.nonterminals).symbol,
    cell,
    compact: true,
  });
}
