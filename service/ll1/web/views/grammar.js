// How the grammar was read.

import { analyse } from "../service/calls.js";
import { h } from "../widgets/dom.js";
import { paged } from "../widgets/pager.js";
import { listing, row, section, sheet } from "../widgets/parts.js";
import { nonterminal, nonterminals, terminals, writerFor } from "../widgets/symbols.js";

function draw({ grammar }) {
  const write = writerFor(grammar.nonterminals);
  const facts = Object.entries({
    Notation: grammar.notation,
    Start: nonterminal(grammar.start),
    Nonterminals: nonterminals(grammar.nonterminals),
    Terminals: terminals(grammar.terminals),
  });
  const productions = paged(grammar.productions, 100, "Productions", (page, from) =>
    sheet(["No.", "Production"], page.map((production, index) => row(from + index, write.production(production)))),
  );
  return h(
    "div.columns",
    section("Productions", productions),
    h(
      "div",
      section("Symbols", h("dl", facts.map(([name, fact]) => [h("dt", name), h("dd", fact)]))),
      section("In plain BNF", listing(grammar.text)),
    ),
  );
}

export default { name: "grammar", label: "Reading", call: analyse, draw };
