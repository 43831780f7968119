// A plain textarea with line numbers and marks behind it. Only the lines in sight are drawn, so long texts are cheap.

import { Positions } from "../positions.js";
import { fill, h } from "./dom.js";
import { onPaper } from "./paper.js";
import { listing } from "./parts.js";

const MOST_MARKS = 300;

export class Editor {
  #area;
  #gutter;
  #backdrop;
  #marks = [];
  #lit = [];

  constructor(area, onInput) {
    this.#area = area;
    this.#gutter = area.parentNode.querySelector(".gutter");
    this.#backdrop = area.parentNode.querySelector(".marks");
    area.parentNode.after(onPaper(() => listing(area.value)));
    this.#reset();
    area.addEventListener("input", () => {
      this.#reset();
      onInput(area.value);
    });
    area.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(area);
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    if (text === this.#area.value) return;
    this.#area.value = text;
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    this.#reset();
  }

  /** Each mark is `{start, end, kind}`, in code points. */
  mark(marks) {
    this.#marks = marks.slice(0, MOST_MARKS);
    this.#draw();
  }

  /** Light one span and bring it into sight; or, given nothing, none. */
  light(span) {
    this.lightAll(span ? [span] : []);
  }

  lightAll(spans) {
    this.#lit = spans.slice(0, MOST_MARKS).map(({ start, end }) => ({ start, end, kind: "lit" }));
    this.#draw();
    if (spans.length) this.#scrollToLit();
  }

  /** Put the caret at a line and column. */
  goTo({ line, column }) {
    const offset = this.positions.offsetAt(line, column);
    const unit = this.positions.unitAt(offset);
    this.#area.focus();
    this.#area.setSelectionRange(unit, unit);
    this.light(this.positions.spanAt(offset));
  }

  get #lineHeight() {
    return parseFloat(getComputedStyle(this.#area).lineHeight);
  }

  #reset() {
    this.positions = new Positions(this.#area.value);
    this.#marks = [];
    this.#lit = [];
    const [{ style }, lines] = [this.#area.parentNode, this.positions.lineStarts.length];
    style.setProperty("--lines", lines);
    style.setProperty("--digits", Math.max(2, String(lines).length));
    this.#draw();
  }

  #scrollToLit() {
    const area = this.#area;
    const top = this.positions.rowOf(this.positions.unitAt(this.#lit[0].start)) * this.#lineHeight;
    if (top < area.scrollTop || top + 2 * this.#lineHeight > area.scrollTop + area.clientHeight) {
      area.scrollTop = top - area.clientHeight / 3;
      this.#draw();
    }
    const left = this.#backdrop.querySelector(".lit")?.offsetLeft ?? 0;
    if (left < area.scrollLeft || left + 40 > area.scrollLeft + area.clientWidth) {
      area.scrollLeft = left - area.clientWidth / 3;
    }
  }

  #draw() {
    const { scrollTop, scrollLeft, clientHeight } = this.#area;
    const { lineStarts, text } = this.positions;
    const height = this.#lineHeight;
    const first = Math.min(Math.max(0, Math.floor(scrollTop / height)), lineStarts.length - 1);
    const last = Math.min(lineStarts.length, first + Math.ceil(clientHeight / height) + 1);
    this.#gutter.textContent = Array.from({ length: last - first }, (_, index) => first + index + 1).join("\n");
    fill(this.#backdrop, this.#layers(lineStarts[first], (lineStarts[last] ?? text.length + 1) - 1));
    this.#gutter.style.translate = `0 ${first * height - scrollTop}px`;
    this.#backdrop.style.translate = `${-scrollLeft}px ${first * height - scrollTop}px`;
  }

  /** Lit spans may overlap the marks, so they have a layer of their own. */
  #layers(from, to) {
    const { positions } = this;
    return [this.#lit, this.#marks].map((marks) => {
      const layer = h("div");
      let done = from;
      for (const mark of marks.toSorted((a, b) => a.start - b.start)) {
        const [start, end] = [positions.unitAt(mark.start), positions.unitAt(mark.end)];
        if (end < done || start > to) continue;
        const [left, right] = [Math.max(start, done), Math.min(end, to)];
        if (left === right && start !== end) continue;
        layer.append(positions.text.slice(done, left), h(`mark.${mark.kind}`, positions.text.slice(left, right)));
        done = right;
      }
      return layer;
    });
  }
}
