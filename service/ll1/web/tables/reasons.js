// Says why terminals are in FIRST and FOLLOW, and lights the rules that put them there.

import { send } from "../service/api.js";
import { analyse } from "../service/calls.js";
import { h } from "../widgets/dom.js";
import { Drawer } from "../widgets/drawer.js";
import { some } from "../widgets/pager.js";
import { note } from "../widgets/parts.js";
import { writerFor } from "../widgets/symbols.js";
import { message } from "../widgets/words.js";

const REASONS_AT_FIRST = 20;
const MOST_CHOICES = 20;

/** The reasons for some members, each `[set, nonterminal, terminal]`, and all that they rest on, conclusions first. */
function chainOf(members, reasons) {
  const wanted = new Set(members.map((member) => JSON.stringify(member)));
  const chain = new Set();
  reasons.forEach(({ set, nonterminal, terminal }, index) => {
    if (wanted.has(JSON.stringify([set, nonterminal, terminal]))) chain.add(index);
  });
  for (const index of chain) reasons[index].because.forEach((earlier) => chain.add(earlier));
  return [...chain].sort((a, b) => b - a).map((index) => reasons[index]);
}

/** Why a production is chosen on a look-ahead: in words, and as the members of sets that this rests on. */
function grounds({ head, body }, lookahead, first) {
  const at = body.findIndex((symbol) => (Object.hasOwn(first, symbol) ? first[symbol] : [symbol]).includes(lookahead));
  const vanishing = (at < 0 ? body : body.slice(0, at)).map((symbol) => ["first", symbol, "ε"]);
  if (at >= 0) {
    return { why: `its body can begin with \`${lookahead}\``, members: [...vanishing, ["first", body[at], lookahead]] };
  }
  const why = `its body ${body.length ? "can derive ε" : "is empty"}, and \`${lookahead}\` is in FOLLOW(${head})`;
  return { why, members: [...vanishing, ["follow", head, lookahead]] };
}

export class Reasons {
  #page;
  #analysis;
  #call;
  #reply;
  #round = 0;
  #drawer = new Drawer(() => this.#light([], []));

  constructor(page, analysis) {
    [this.#page, this.#analysis] = [page, analysis];
    // They are many times the size of the sets, so they are fetched when one is wanted.
    this.#call = analyse(page.state, { explain: true });
    this.element = this.#drawer.element;
  }

  ofMember(set, nonterminal, terminal) {
    this.#explain([{ members: [[set, nonterminal, terminal]] }]);
  }

  /** Why each of some productions is chosen on a look-ahead. */
  ofChoices(numbers, lookahead, preface) {
    const { grammar, first } = this.#analysis;
    const write = writerFor(grammar.nonterminals);
    const part = (number) => {
      const production = grammar.productions[number];
      const { why, members } = grounds(production, lookahead, first);
      const claim = h("p", write.production(production), message(`is chosen on \`${lookahead}\` because ${why}.`));
      return { members, claim, production: number };
    };
    this.#explain(numbers.slice(0, MOST_CHOICES).map(part), preface);
  }

  /** Each part has the `members` to explain; it may have a `claim` that they support, about a `production`. */
  async #explain(parts, preface) {
    const mine = (this.#round += 1);
    const { answer, problem } = await (this.#reply ??= send(this.#call));
    if (problem) this.#reply = null;
    if (mine !== this.#round || !this.element.isConnected) return;
    const chains = parts.map(({ members }) => (problem ? [] : chainOf(members, answer.reasons)));
    const line = (reason) => h("li", message(reason.message));
    const part = ({ claim }, index) => [claim, h("ul.chain", some(chains[index], REASONS_AT_FIRST, line))];
    this.#drawer.show(preface, parts.map(part), problem && note("bad", message(problem.detail)));
    const numbers = [...parts, ...chains.flat()].map(({ production }) => production);
    this.#light(numbers, answer?.reasons ?? []);
  }

  /** Only the reasons say where productions stand in the text. */
  #light(productions, reasons) {
    const numbers = new Set(productions);
    for (const rule of this.element.parentNode.querySelectorAll("[data-production]")) {
      rule.classList.toggle("cited", numbers.has(Number(rule.dataset.production)));
    }
    const placed = reasons.filter(({ production, place }) => place && numbers.has(production));
    const places = new Map(placed.map(({ production, place }) => [production, place]));
    const editor = this.#page.editors.grammar;
    editor.lightAll(Array.from(places.values(), (place) => editor.positions.alternativeAt(place)));
  }
}
