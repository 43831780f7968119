// The scale of a picture in its canvas. It is fitted, also when the canvas changes size, until the user zooms.

import { button } from "../widgets/dom.js";

const STEP = 1.25;
const LARGEST_FIT = 1.3;
// A picture that would have to be smaller than this shows nothing, so it begins at its root, large enough to read.
const SMALLEST_FIT = 0.22;
const READABLE = 0.8;
// A wider picture is printed on a page that lies on its side.
const WIDEST_UPRIGHT = 1200;

export class Zoom {
  #canvas;
  #picture;
  #factor = 1;
  #chosen = false;

  constructor(canvas) {
    this.#canvas = canvas;
    const choose = (factor) => () => {
      this.#chosen = true;
      this.#scale(factor());
    };
    const by = (sign, name, step) =>
      button(sign, choose(() => this.#factor * step), { "aria-label": name, title: name, class: "square" });
    const fit = button("Fit", choose(() => this.#fitting));
    this.buttons = [by("−", "Zoom out", 1 / STEP), by("+", "Zoom in", STEP), fit];
    new ResizeObserver(() => requestAnimationFrame(() => this.#chosen || this.#fit())).observe(canvas);
  }

  show(picture) {
    this.#picture = picture;
    this.#chosen = false;
    this.#canvas.replaceChildren(picture.element);
    this.#canvas.style.setProperty("--width", `${picture.width}px`);
    this.#canvas.classList.toggle("broad", picture.width > Math.max(WIDEST_UPRIGHT, 1.5 * picture.height));
    this.#fit();
  }

  /** The canvas may take its height from the picture, up to a maximum. */
  get #fitting() {
    const { width, height } = this.#picture;
    const { offsetWidth, offsetHeight } = this.#canvas;
    const room = parseFloat(getComputedStyle(this.#canvas).maxHeight) || offsetHeight;
    return Math.min(LARGEST_FIT, (offsetWidth - 4) / width, (room - 4) / height);
  }

  #fit() {
    this.#scale(this.#fitting < SMALLEST_FIT ? READABLE : this.#fitting);
    this.#canvas.scrollTo(this.#picture.rootX * this.#factor - this.#canvas.clientWidth / 2, 0);
  }

  #scale(factor) {
    const { element, width, height } = this.#picture;
    const canvas = this.#canvas;
    const middle = (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
    this.#factor = Math.min(Math.max(factor, 0.02), 3);
    element.setAttribute("width", Math.floor(width * this.#factor));
    element.setAttribute("height", Math.floor(height * this.#factor));
    canvas.scrollLeft = middle * canvas.scrollWidth - canvas.clientWidth / 2;
  }
}
