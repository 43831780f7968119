// Long lists are drawn a page at a time, so that no answer is too large for the browser.

import { button, fill, h } from "./dom.js";
import { isPrinting, onPaper, roomFor } from "./paper.js";
import { figure } from "./words.js";

const PAGES_ON_PAPER = 20;

export class Pager {
  from = 0;
  #total;
  #size;
  #noun;
  #onTurn;
  #label = h("span");
  #buttons;

  constructor(total, size, noun, onTurn) {
    [this.#total, this.#size, this.#noun, this.#onTurn] = [total, size, noun, onTurn];
    const turn = (sign, name, target) =>
      button(sign, () => this.show(target()), { "aria-label": `${name} ${noun.toLowerCase()}`, title: name });
    this.#buttons = [
      turn("«", "First", () => 0),
      turn("‹", "Previous", () => this.from - size),
      turn("›", "Next", () => this.from + size),
      turn("»", "Last", () => total - 1),
    ];
    this.element = total > size && h("div.pager", this.#buttons, this.#label);
    this.#describe();
  }

  of(items) {
    return items.slice(this.from, this.from + this.#size);
  }

  /** Turn to the page that has this item. */
  show(index) {
    const from = index - (index % this.#size);
    if (index < 0 || from >= this.#total || from === this.from) return;
    this.from = from;
    this.#describe();
    this.#onTurn();
  }

  #describe() {
    const to = Math.min(this.from + this.#size, this.#total);
    this.#label.textContent = `${this.#noun} ${figure(this.from + 1)}–${figure(to)} of ${figure(this.#total)}`;
    // `disabled` would drop the keyboard's focus on reaching the last page.
    this.#buttons.forEach((turn, index) => (turn.ariaDisabled = index < 2 ? this.from === 0 : to === this.#total));
  }
}

/** What stands on paper for the items that were too many. */
export const leftOut = (noun, shown, total) =>
  shown < total && h("p.hint", `${noun} ${figure(shown + 1)}–${figure(total)} are too many to print.`);

function printed(items, size, noun, draw) {
  const most = PAGES_ON_PAPER * size;
  return [draw(items.slice(0, most), 0), leftOut(noun, most, items.length)];
}

/** A list to `show` any item of. `draw` is given the items of a page and the index of the first. */
export function pages(items, size, noun, draw) {
  const page = h("div.page.screen");
  const turn = () => fill(page, draw(pager.of(items), pager.from));
  const pager = new Pager(items.length, size, noun, turn);
  const paper = onPaper(() => printed(items, size, noun, draw));
  return { elements: [pager.element, turn(), paper], page, show: (index) => pager.show(index) };
}

export const paged = (...parts) => (isPrinting() ? printed(...parts) : pages(...parts).elements);

/** The first few items in a line, and a button that adds more. */
export function some(items, size, draw) {
  if (items.length <= size) return items.map(draw);
  let shown = 0;
  function rest() {
    const to = shown + roomFor(items.length - shown, shown ? 0 : size);
    return [items.slice(shown, to).map(draw), to < items.length && `+${figure(items.length - to)} more`];
  }
  if (isPrinting()) return rest();
  const more = button("", () => more.before(next()), { class: "more screen" });
  function next() {
    const batch = items.slice(shown, (shown = Math.min(items.length, shown + size * (shown ? 5 : 1))));
    more.textContent = `+${figure(items.length - shown)} more`;
    more.hidden = shown === items.length;
    return fill(new DocumentFragment(), batch.map(draw));
  }
  return [next(), more, onPaper(rest, "span")];
}
