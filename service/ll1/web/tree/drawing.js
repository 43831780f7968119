// A tree to explore, by pointer or by arrow keys. Of a large one, a part is drawn and the rest is folded.

import { button, fill, h, scrollWithin } from "../widgets/dom.js";
import { writerFor } from "../widgets/symbols.js";
import { count, figure, visible } from "../widgets/words.js";
import { WHOLE, choose, extents } from "./layout.js";
import { picture } from "./picture.js";
import { saveTree } from "./saving.js";
import { Zoom } from "./zoom.js";

/** `onPoint` is given the span in the source of the node that is pointed at, or null. */
export const drawTree = (...parts) => new Drawing(...parts).elements;

export class Drawing {
  #trail = [WHOLE];
  #step;
  #boxes;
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
    onfocus: () => this.#point(this.#current ?? this.#shown[0]),
    onblur: () => this.#point(null),
  });
  #zoom = new Zoom(this.#canvas);

  constructor(nodes, grammar, onPoint = () => {}) {
    Object.assign(this, { nodes, grammar, onPoint, write: writerFor(grammar.nonterminals), ...extents(nodes) });
    const save = button("Save as SVG", () => saveTree(nodes, this.afters));
    const toolbar = h("div.toolbar", this.#zoom.buttons, save, this.#back, this.#top, this.#size, this.#caption);
    this.elements = [toolbar, this.#canvas];
    this.#draw();
  }

  /** Show the tree as it stands at a step of its trace. Its nodes keep the places that they have in the whole. */
  grow(step) {
    this.#step = step;
    for (const box of this.#boxes) {
      const { done, inHand } = this.nodes[box.index];
      const since = (box.since ??= this.#since(box));
      for (const [part, from] of [[box.element, since], [box.edge, Math.max(since, box.parent?.since)]]) {
        part?.classList.toggle("unborn", step < from);
        part?.classList.toggle("never", from === Infinity);
      }
      if (box.kind !== "node") continue;
      box.element.classList.toggle("pending", step < done);
      box.element.classList.toggle("in-hand", step === inHand);
      if (step === inHand) scrollWithin(this.#canvas, box.element);
    }
  }

  #since({ kind, index, from }) {
    if (kind !== "fold") return this.nodes[index][kind === "node" ? "since" : "done"];
    return this.nodes.slice(from, this.afters[index]).reduce((first, { since }) => Math.min(first, since), Infinity);
  }

  get #shown() {
    return this.#boxes.filter((box) => !(this.#step < box.since));
  }

  #draw() {
    this.#boxes = choose(this.nodes, this.afters, this.#trail.at(-1));
    this.#zoom.show(picture(this.#boxes, this.nodes));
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
    if (this.#step !== undefined) this.grow(this.#step);
  }

  #visit(trail) {
    this.#trail = trail;
    this.#draw();
    this.#canvas.focus({ preventScroll: true });
    this.#point(this.#shown[0]);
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
    return [this.write.symbol(node.symbol), " ", node.error, " ", h("span.text", visible(node.text ?? ""))];
  }

  #press(event) {
    const shown = this.#shown;
    const box = this.#current ?? shown[0];
    if (event.altKey || !box) return;
    // Breadth first, so a box's neighbours in the list are those to its left and right.
    const beside = (step) => {
      const other = shown[shown.indexOf(box) + step];
      return other?.depth === box.depth ? other : box;
    };
    const moves = {
      ArrowUp: shown.includes(box.parent) ? box.parent : box,
      ArrowDown: shown.includes(box.children[0]) ? box.children[0] : box,
      ArrowLeft: beside(-1),
      ArrowRight: beside(1),
      Home: shown[0],
      End: shown.at(-1),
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
