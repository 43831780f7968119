// A tree to explore, by pointer or by arrow keys. Of a large one, a part is drawn and the rest is folded.

import { button, fill, h, scrollWithin, whenShown } from "../widgets/dom.js";
import { terminal, writerFor } from "../widgets/symbols.js";
import { count, figure, visible } from "../widgets/words.js";
import { choose, extents } from "./layout.js";
import { picture } from "./picture.js";

const WHOLE = { root: 0, from: 1 };
const ZOOM_STEP = 1.25;
const SMALLEST_FIT = 0.8;
const LARGEST_FIT = 1.3;

/** `onPoint` is given the span in the source of the node that is pointed at, or null. */
export const drawTree = (nodes, grammar, onPoint = () => {}) => new Drawing(nodes, grammar, onPoint).elements;

class Drawing {
  #trail = [WHOLE];
  #zoom = 1;
  #boxes;
  #picture;
  #current;
  #size = h("span.hint");
  #caption = h("span.caption");
  #back = button("Back", () => this.#visit(this.#trail.slice(0, -1)));
  #top = button("To the root", () => this.#visit([WHOLE]));
  #canvas = h("div.scroller.tree", {
    role: "tree",
    tabindex: 0,
    "aria-label": "Parse tree. The arrow keys move in it.",
    onkeydown: (event) => this.#press(event),
    onfocus: () => this.#point(this.#current ?? this.#boxes[0]),
    onblur: () => this.#point(null),
  });

  constructor(nodes, grammar, onPoint) {
    Object.assign(this, { nodes, grammar, onPoint, write: writerFor(grammar.nonterminals), ...extents(nodes) });
    const zoom = (sign, name, factor) =>
      button(sign, () => this.#scale(this.#zoom * factor), { "aria-label": name, title: name, class: "square" });
    const fit = button("Fit", () => this.#scale(this.#fitting));
    const zooms = [zoom("−", "Zoom out", 1 / ZOOM_STEP), zoom("+", "Zoom in", ZOOM_STEP), fit];
    this.elements = [h("div.toolbar", zooms, this.#back, this.#top, this.#size, this.#caption), this.#canvas];
    this.#draw();
    whenShown(this.#canvas, () => this.#fit());
  }

  #draw() {
    this.#boxes = choose(this.nodes, this.afters, this.#trail.at(-1));
    this.#picture = picture(this.#boxes, this.nodes);
    for (const box of this.#boxes) {
      box.element.addEventListener("pointerenter", () => this.#point(box));
      box.element.addEventListener("pointerleave", () => this.#point(null));
      box.element.addEventListener("click", () => this.#open(box));
    }
    const drawn = this.#boxes.filter((box) => box.kind === "node").length;
    const all = count(this.nodes.length, "node");
    const fold = this.#boxes.find((box) => box.kind === "fold");
    const advice = fold ? ` Open a fold, such as ${fold.label}, to go on.` : "";
    this.#size.textContent = drawn < this.nodes.length ? `${figure(drawn)} of ${all} are drawn.${advice}` : all;
    this.#back.hidden = this.#top.hidden = this.#trail.length === 1;
    fill(this.#canvas, this.#picture.element);
    this.#scale(this.#zoom);
  }

  get #fitting() {
    const { clientWidth, clientHeight } = this.#canvas;
    return Math.min(LARGEST_FIT, (clientWidth - 2) / this.#picture.width, clientHeight / this.#picture.height);
  }

  /** Show as much of the picture as can still be read, from its root. */
  #fit() {
    this.#scale(Math.max(this.#fitting, SMALLEST_FIT));
    this.#canvas.scrollTo(this.#boxes[0].x * this.#zoom - this.#canvas.clientWidth / 2, 0);
  }

  #scale(zoom) {
    const { element, width, height } = this.#picture;
    const canvas = this.#canvas;
    const middle = (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
    this.#zoom = Math.min(Math.max(zoom, 0.1), 3);
    element.setAttribute("width", Math.floor(width * this.#zoom));
    element.setAttribute("height", Math.floor(height * this.#zoom));
    canvas.scrollLeft = middle * canvas.scrollWidth - canvas.clientWidth / 2;
  }

  #visit(trail) {
    this.#trail = trail;
    this.#draw();
    this.#fit();
    this.#canvas.focus({ preventScroll: true });
    this.#point(this.#boxes[0]);
  }

  #open(box) {
    if (box.kind === "fold") this.#visit([...this.#trail, { root: box.index, from: box.from }]);
    else this.#point(box);
  }

  #point(box) {
    this.#current?.element.classList.remove("current");
    this.#current = box;
    fill(this.#caption, box && this.#describe(box));
    if (!box) {
      this.#canvas.removeAttribute("aria-activedescendant");
      return this.onPoint(null);
    }
    box.element.classList.add("current");
    this.#canvas.setAttribute("aria-activedescendant", box.element.id);
    const start = this.starts[box.from ?? box.index];
    this.onPoint(start < 0 ? null : { start, end: this.ends[box.index] });
  }

  #describe(box) {
    const node = this.nodes[box.index];
    if (box.kind === "fold") return count(box.hidden, "more node");
    if (node.production !== undefined) return this.write.production(this.grammar.productions[node.production]);
    return [terminal(node.symbol), " ", node.error, " ", h("span.text", visible(node.text ?? ""))];
  }

  #press(event) {
    if (event.altKey) return;
    const box = this.#current ?? this.#boxes[0];
    // Breadth first, so a box's neighbours in the list are those to its left and right.
    const beside = (step) => {
      const other = this.#boxes[this.#boxes.indexOf(box) + step];
      return other?.depth === box.depth ? other : box;
    };
    const moves = {
      ArrowUp: box.parent ?? box,
      ArrowDown: box.children[0] ?? box,
      ArrowLeft: beside(-1),
      ArrowRight: beside(1),
      Home: this.#boxes[0],
      End: this.#boxes.at(-1),
    };
    if (event.key === "Enter") this.#open(box);
    else if (event.key === "Backspace" && this.#trail.length > 1) this.#back.click();
    else if (moves[event.key]) {
      this.#point(moves[event.key]);
      scrollWithin(this.#canvas, this.#current.element);
    } else return;
    event.preventDefault();
  }
}
