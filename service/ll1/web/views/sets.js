// Nullable, FIRST, FOLLOW and the director sets.

import { analyse } from "../service/calls.js";
import { h } from "../widgets/dom.js";
import { paged } from "../widgets/pager.js";
import { row, section, sheet } from "../widgets/parts.js";
import { nonterminal, terminals, writerFor } from "../widgets/symbols.js";

function draw(analysis) {
  const { grammar, first, follow, directors } = analysis;
  const write = writerFor(grammar.nonterminals);
  const nullable = new Set(analysis.nullable);
  const setsOf = (name) =>
    row(nonterminal(name), nullable.has(name) ? "yes" : "no", terminals(first[name]), terminals(follow[name]));
  const sets = paged(grammar.nonterminals, 100, "Nonterminals", (names) =>
    sheet(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], names.map(setsOf)),
  );
  const directorOf = (number) =>
    row(number, write.production(grammar.productions[number]), terminals(directors[number]));
  const directorSets = paged([...directors.keys()], 100, "Productions", (numbers) =>
    sheet(["No.", "Production", "Director set"], numbers.map(directorOf)),
  );
  return h("div.columns", section("FIRST and FOLLOW", sets), section("Directors", directorSets));
}

export default { name: "sets", label: "Sets", call: analyse, draw };
