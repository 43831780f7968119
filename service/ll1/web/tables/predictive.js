// The LL(1) table.

import { h } from "../widgets/dom.js";
import { nonterminal, terminal, writerFor } from "../widgets/symbols.js";
import { Grid, entry, gridCell } from "./grid.js";

const PRODUCTIONS_IN_A_CELL = 4;
const MOST_TERMINALS_IN_FULL = 9;

/** Whether the cells hold numbers. Unless the user has said, they do when productions would not fit. */
export const isCompact = ({ cells }, grammar) =>
  cells ? cells === "numbers" : grammar.terminals.length > MOST_TERMINALS_IN_FULL;

/** `onPress`, if given, is called with the nonterminal and the terminal of a cell that is pressed. */
export function predictiveGrid({ grammar, table }, endMarker, compact, onPress) {
  const write = writerFor(grammar.nonterminals);
  const action = (number) => [
    h("span.action", { "data-action": number }, compact ? number : write.production(grammar.productions[number])),
    " ",
  ];
  function cell(head, lookahead) {
    const numbers = entry(table[head], lookahead);
    if (!numbers) return h("td");
    const shown = compact ? numbers : numbers.slice(0, PRODUCTIONS_IN_A_CELL);
    const rest = numbers.slice(shown.length);
    const conflict = numbers.length > 1;
    return gridCell([shown.map(action), rest.length > 0 && h("span.elided", `and nos. ${rest.join(", ")}`)], {
      kind: conflict ? "conflict" : undefined,
      name: `Explain ${conflict ? "the conflict of " : ""}${head} on ${lookahead}`,
      onPress: onPress && (() => onPress(head, lookahead)),
    });
  }
  return new Grid({
    title: "Predictive table",
    rows: grammar.nonterminals,
    columns: [...grammar.terminals, endMarker],
    rowHeading: nonterminal,
    columnHeading: terminal,
    cell,
    compact,
  });
}
