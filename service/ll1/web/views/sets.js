// Nullable, FIRST, FOLLOW and the director sets. Each member can be pressed for its reasons.

import { analyse } from "../service/calls.js";
import { Reasons } from "../tables/reasons.js";
import { button, h } from "../widgets/dom.js";
import { paged } from "../widgets/pager.js";
import { hint, row, section, sheet } from "../widgets/parts.js";
import { roving } from "../widgets/roving.js";
import { nonterminal, spaced, terminal, terminals, writerFor } from "../widgets/symbols.js";

function members(names, title, onPress) {
  const attributes = (name) => ({ class: "member", tabindex: -1, title: `Why is ${name} in ${title}?` });
  const member = (name) => button(terminal(name), () => onPress(name), attributes(name));
  return names.length ? spaced(names, member) : terminals(names);
}

function draw(analysis, { page }) {
  const { grammar, directors } = analysis;
  const write = writerFor(grammar.nonterminals);
  const nullable = new Set(analysis.nullable);
  const reasons = new Reasons(page, analysis);

  const setOf = (set, head) =>
    members(analysis[set][head], `${set.toUpperCase()}(${head})`, (name) => reasons.ofMember(set, head, name));
  const setsOf = (head) =>
    row(nonterminal(head), nullable.has(head) ? "yes" : "no", setOf("first", head), setOf("follow", head));
  const sets = paged(grammar.nonterminals, 100, "Nonterminals", (heads) =>
    sheet(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], heads.map(setsOf)),
  );

  function directorOf(number) {
    const set = members(directors[number], `director set ${number}`, (name) => reasons.ofChoices([number], name));
    const element = row(number, write.production(grammar.productions[number]), set);
    element.dataset.production = number;
    return element;
  }
  const directorSets = paged([...directors.keys()], 100, "Productions", (numbers) =>
    sheet(["No.", "Production", "Director set"], numbers.map(directorOf)),
  );

  const advice = h("div.screen", hint("Press a member to see why it is there."));
  const columns = [section("FIRST and FOLLOW", sets, advice), section("Directors", directorSets)];
  return [h("div.columns", columns.map(roving)), reasons.element];
}

export default { name: "sets", label: "Sets", call: analyse, draw };
