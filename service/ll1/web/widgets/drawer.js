// Holds the explanation of what was pressed, at the foot of a view and in sight however that is scrolled.

import { button, fill, h } from "./dom.js";

export class Drawer {
  #content = h("div.content", { tabindex: 0 });
  #opener;
  #onClose;

  constructor(onClose = () => {}) {
    this.#onClose = onClose;
    const close = button("×", () => this.#close(), { class: "square", "aria-label": "Close", title: "Close" });
    const attributes = { "aria-label": "Explanation", "aria-live": "polite", hidden: "" };
    this.element = h("aside.drawer", attributes, this.#content, close);
  }

  /** The focus stays on what was pressed, so that the keys go on from there. */
  show(...content) {
    if (!this.element.contains(document.activeElement)) this.#opener = document.activeElement;
    fill(this.#content, content).scrollTo(0, 0);
    this.element.hidden = false;
    this.#opener?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #close() {
    this.element.hidden = true;
    this.#opener?.focus({ preventScroll: true });
    this.#onClose();
  }
}

addEventListener("keydown", ({ key }) => {
  if (key === "Escape") document.querySelector(".drawer:not([hidden]) > button")?.click();
});
