// Why a cell of a table has two actions, or had until precedence chose.

import { h } from "../widgets/dom.js";
import { paged, some } from "../widgets/pager.js";
import { hint, link, placeLink, section } from "../widgets/parts.js";
import { nonterminal, terminal, terminals } from "../widgets/symbols.js";
import { message } from "../widgets/words.js";

const KINDS = {
  "first-first": "FIRST/FIRST",
  "first-follow": "FIRST/FOLLOW",
  "shift-reduce": "shift/reduce",
  "reduce-reduce": "reduce/reduce",
};

function example(input) {
  if (!input) return hint("No input was found that brings the analyser to this cell.");
  const read = input.slice(0, -1);
  const lookahead = h("span.lookahead", terminal(input.at(-1)));
  return h(
    "p.example",
    read.length ? ["Example: after ", terminals(read), " with "] : "Example: at the very start, with ",
    lookahead,
    " next.",
  );
}

export const conflictTag = ({ winner, kind }) =>
  winner ? h("span.tag.warn", `settled: ${winner}`) : h("span.tag.bad", KINDS[kind]);

/** Given the `grid` of its table, the card leads to its cell. */
export function conflictCard(conflict, editor, grid) {
  const { state, winner } = conflict;
  const row = state === undefined ? nonterminal(conflict.nonterminal) : `State ${state}`;
  const visit = () => grid.visit(state ?? conflict.nonterminal, conflict.terminal);
  return h(
    "article.card",
    h(
      "h4",
      h("span", row, " on ", terminal(conflict.terminal)),
      conflictTag(conflict),
      some(conflict.places, 8, (at) => placeLink(editor, at)),
      grid && h("span.screen", link("in the table", visit)),
    ),
    h("p", message(conflict.message)),
    (conflict.example || !winner) && example(conflict.example),
  );
}

export function conflictSection(title, noun, conflicts, editor, grid) {
  const cards = (part) => h("div.cards", part.map((conflict) => conflictCard(conflict, editor, grid)));
  return conflicts.length > 0 && section(title, paged(conflicts, 20, noun, cards));
}
