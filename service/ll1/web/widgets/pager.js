// Long lists are drawn a page at a time, so that no answer is too large for the browser.

import { button, fill, h } from "./dom.js";
import { figure } from "./words.js";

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

/** A list to `show` any item of. `draw` is given the items of a page and the index of the first. */
export function pages(items, size, noun, draw) {
  const page = h("div.page");
  const turn = () => fill(page, draw(pager.of(items), pager.from));
  const pager = new Pager(items.length, size, noun, turn);
  return { elements: [pager.element, turn()], page, show: (index) => pager.show(index) };
}

export const paged = (...parts) => pages(...parts).elements;

/** The first few items in a line, and a button that adds more. */
export function some(items, size, draw) {
  let shown = 0;
  const more = button("", () => more.before(next()), { class: "more" });
  function next() {
    const batch = items.slice(shown, (shown += size * (shown ? 5 : 1)));
    more.textContent = `+${figure(items.length - shown)} more`;
    more.hidden = shown >= items.length;
    return fill(new DocumentFragment(), batch.map(draw));
  }
  return items.length > size ? [next(), more] : items.map(draw);
}
