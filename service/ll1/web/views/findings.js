// What keeps a grammar from being LL(1), and what it does not need.

import { analyse } from "../service/calls.js";
import { drawTree } from "../tree/drawing.js";
import { flatten } from "../tree/layout.js";
import { h } from "../widgets/dom.js";
import { paged, some } from "../widgets/pager.js";
import { empty, hint, section } from "../widgets/parts.js";
import { nonterminals, terminals, writerFor } from "../widgets/symbols.js";
import { message } from "../widgets/words.js";

const list = (items, noun, draw) => paged(items, 50, noun, (page) => h("ul.plain", page.map((i) => h("li", draw(i)))));

function ambiguity({ sentence, trees }, grammar) {
  return section(
    "Ambiguity",
    h("p", "The sentence ", sentence.length ? terminals(sentence) : "ε", " has two trees."),
    h("div.columns", trees.map((tree) => h("div", drawTree(flatten(tree), grammar)))),
  );
}

function draw(analysis) {
  const { grammar, left_recursion: recursion, common_prefixes: prefixes, unreachable, unproductive } = analysis;
  const write = writerFor(grammar.nonterminals);
  const cycle = (found) => [h("span.tag", found.kind), " ", message(found.message)];
  const prefix = (found) => [
    write.form(found.prefix),
    " begins each of:",
    some(found.productions, 10, (number) => h("div.indented", write.production(grammar.productions[number]))),
  ];
  const sections = [
    recursion.length && section("Left recursion", list(recursion, "Cycles", cycle)),
    prefixes.length && section("Common prefixes", list(prefixes, "Prefixes", prefix)),
    analysis.ambiguity && ambiguity(analysis.ambiguity, grammar),
    unreachable.length && section("Unreachable", hint("The start symbol never leads to:"), nonterminals(unreachable)),
    unproductive.length && section("Unproductive", hint("No sentence derives from:"), nonterminals(unproductive)),
  ].filter(Boolean);
  if (sections.length) return sections;
  return empty(h("p", "No left recursion, common prefix, useless symbol or ambiguity was found."));
}

export default { name: "findings", label: "Findings", call: analyse, draw };
