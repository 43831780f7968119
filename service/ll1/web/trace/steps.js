// The steps of a trace: the one that is being taken, and the list of all.

import { fill, h, scrollWithin } from "../widgets/dom.js";
import { pages } from "../widgets/pager.js";
import { roomFor } from "../widgets/paper.js";
import { badge, row, sheet } from "../widgets/parts.js";
import { elided, terminal, writerFor } from "../widgets/symbols.js";
import { message } from "../widgets/words.js";

const STEPS_IN_A_PAGE = 100;
const SYMBOLS_NOW = 200;
const CHARACTERS_IN_A_CELL = 24;

/** How many of the first names a cell of the list has room for, if each takes `padding` characters more. */
function fitting(names, padding) {
  let used = 0;
  const over = names.findIndex((name) => (used += name.length + padding) > CHARACTERS_IN_A_CELL);
  return roomFor(names.length, over < 0 ? names.length : Math.max(over, 1));
}

/** The symbols nearest the top, which is last. Under an LR method, each has its state. */
function stackOf({ stack, states }, most, draw) {
  const from = Math.max(0, stack.length - most);
  return [elided(from), stack.slice(from).map((name, index) => draw(name, states?.[from + index]))];
}

function inputOf({ input }, most, draw) {
  return [input.slice(0, most).map((name) => draw(name)), elided(input.length - most)];
}

export class Steps {
  #trace;
  #grammar;
  #write;
  #list;
  #box;
  #now = { Stack: h("dd.stack"), Input: h("dd.input"), Action: h("dd.doing", { "aria-live": "polite" }) };

  /** `goTo` is called with the number of a step that is pressed. */
  constructor(trace, grammar, goTo) {
    [this.#trace, this.#grammar, this.#write] = [trace, grammar, writerFor(grammar.nonterminals)];
    const lines = (part, from) => part.map((_, index) => this.#line(from + index, goTo));
    const table = (part, from) => sheet(["Step", "Stack", "Input", "Action"], lines(part, from));
    this.#list = pages(trace, STEPS_IN_A_PAGE, "Steps", table);
    this.#box = this.#list.page;
    this.#box.classList.add("scroller");
    this.list = h("div.steps", this.#list.elements);
    this.now = h("dl.now", Object.entries(this.#now).map(([title, part]) => h("div", h("dt", title), part)));
  }

  show(number, error) {
    const step = this.#trace[number];
    const { Stack: stack, Input: input, Action: action } = this.#now;
    const tile = (name, state) => h("span.tile", this.#symbol(name, state));
    fill(stack, stackOf(step, SYMBOLS_NOW, tile));
    stack.scrollLeft = stack.scrollWidth;
    fill(input, inputOf(step, SYMBOLS_NOW, tile));
    fill(action, this.#action(number), step.action === "error" && [" ", message(error.message)]);

    this.#list.show(number);
    this.#box.querySelector("tr.lit")?.classList.remove("lit");
    const lit = this.#box.querySelector("tbody").rows[number % STEPS_IN_A_PAGE];
    lit.classList.add("lit");
    scrollWithin(this.#box, lit.cells[0]);
  }

  #symbol(name, state) {
    return [this.#write.symbol(name), state !== undefined && h("sub", state)];
  }

  #action(number) {
    const { action, production, lookahead } = this.#trace[number];
    const rule = () => this.#write.production(this.#grammar.productions[production]);
    if (action === "expand") return rule();
    if (action === "reduce") return ["reduce ", rule()];
    if (action === "match") return ["match ", terminal(lookahead)];
    if (action === "shift") return `shift ${this.#trace[number + 1].states.at(-1)}`;
    return badge(action === "accept" ? "good" : "bad", action);
  }

  #line(number, goTo) {
    const step = this.#trace[number];
    const spaced = (name, state) => [this.#symbol(name, state), " "];
    const element = row(
      number + 1,
      stackOf(step, fitting(step.stack.toReversed(), step.states ? 3 : 2), spaced),
      inputOf(step, fitting(step.input, 2), spaced),
      this.#action(number),
    );
    element.addEventListener("click", () => goTo(number));
    return element;
  }
}
