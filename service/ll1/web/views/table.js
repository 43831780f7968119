// The table, and why each conflict arises.

import { analyse } from "../service/calls.js";
import { endMarkerOf } from "../state.js";
import { Table } from "../widgets/data-table.js";
import { fill, h } from "../widgets/dom.js";
import { Pager, some } from "../widgets/pager.js";
import { hint, placeLink, section } from "../widgets/parts.js";
import { nonterminal, terminal, terminals } from "../widgets/symbols.js";
import { count, message } from "../widgets/words.js";

const KINDS = { "first-first": "FIRST/FIRST", "first-follow": "FIRST/FOLLOW" };

function example(input) {
  if (!input) return hint("No input brings the analyser to this cell.");
  const read = input.slice(0, -1);
  const lookahead = h("span.lookahead", terminal(input.at(-1)));
  return h(
    "p.example",
    read.length ? ["Example: after ", terminals(read), " with "] : "Example: at the very start, with ",
    lookahead,
    " next.",
  );
}

function card(conflict, editor) {
  const places = some(conflict.places, 8, (at) => placeLink(editor, at));
  return h(
    "article.card",
    { tabindex: -1 },
    h(
      "h4",
      h("span", nonterminal(conflict.nonterminal), " on ", terminal(conflict.terminal)),
      h("span.tag", KINDS[conflict.kind]),
      places,
    ),
    h("p", message(conflict.message)),
    example(conflict.example),
  );
}

function draw(analysis, { page }) {
  const { conflicts } = analysis;
  const cards = h("div.cards");
  const turn = () => fill(cards, pager.of(conflicts).map((conflict) => card(conflict, page.editors.grammar)));
  const pager = new Pager(conflicts.length, 20, "Conflicts", turn);
  const table = new Table(analysis, endMarkerOf(page.state), (head, lookahead) => {
    const index = conflicts.findIndex((conflict) => conflict.nonterminal === head && conflict.terminal === lookahead);
    pager.show(index);
    cards.children[index - pager.from].focus();
  });
  return [table.elements, conflicts.length > 0 && section(count(conflicts.length, "conflict"), pager.element, turn())];
}

export default { name: "table", label: "Table", call: analyse, draw };
