// A parser's table, a window of rows and columns at a time.

import { fill, h, scrollWithin } from "../widgets/dom.js";
import { Pager, leftOut } from "../widgets/pager.js";
import { onPaper } from "../widgets/paper.js";
import { roving } from "../widgets/roving.js";

const ROWS = 50;
const COLUMNS = 60;
const CELLS_ON_PAPER = 40_000;
const CHARACTERS_ACROSS_PAPER = 92;
const WIDEST_CELL = 20;

/** An answer leaves empty cells out, and every object seems to have a `constructor`. */
export const entry = (row, symbol) => (Object.hasOwn(row, symbol) ? row[symbol] : undefined);

/** About how many characters wide each column is. Actions stand one above another, and long headings may be upright. */
function widthsOf(table) {
  const widths = Array.from(table.rows[0].cells, () => 0);
  for (const part of table.querySelectorAll("th:not(.compact.wide .long), .action")) {
    const at = part.closest("th, td").cellIndex;
    widths[at] = Math.max(widths[at], Math.min(part.textContent.length, WIDEST_CELL));
  }
  return widths.map((width) => Math.max(width, 2) + (table.matches(".compact.wide") ? 1.5 : 3));
}

export class Grid {
  #plan;
  #rows;
  #columns;
  #box;

  /** The plan has a `title`, `rows` and `columns`, and draws each `rowHeading`, `columnHeading` and `cell`. */
  constructor(plan) {
    this.#plan = plan;
    this.#rows = new Pager(plan.rows.length, ROWS, "Rows", () => this.#draw());
    this.#columns = new Pager(plan.columns.length, COLUMNS, "Columns", () => this.#draw());
    this.#box = roving(h("div.scroller.screen", { role: "group", "aria-label": plan.title }));
    const pagers = h("div.pagers", this.#rows.element, this.#columns.element);
    this.elements = [pagers, this.#box, onPaper(() => this.#printed())];
    this.#draw();
  }

  /** Light a row, a column and their cell, where the table has them; and in the cell, the action that is taken. */
  light(rowKey, columnKey, action) {
    const [row, column] = [this.#plan.rows.indexOf(rowKey), this.#plan.columns.indexOf(columnKey)];
    this.#rows.show(row);
    this.#columns.show(column);
    const table = this.#box.firstChild;
    for (const lit of table.querySelectorAll(".lit, .chosen")) lit.classList.remove("lit", "chosen");
    const at = column < 0 ? -1 : column - this.#columns.from + 1;
    const cells = row < 0 ? [] : table.rows[row - this.#rows.from + 1].cells;
    for (const lit of [table.rows[0].cells[at], cells[0], cells[at]]) lit?.classList.add("lit");
    cells[at]?.querySelector(`[data-action="${action}"]`)?.classList.add("chosen");
    if (cells[at]) scrollWithin(this.#box, cells[at], cells[0].offsetWidth, table.tHead.offsetHeight);
  }

  /** Turn to a cell, and give it the keyboard's focus. */
  visit(rowKey, columnKey) {
    this.light(rowKey, columnKey);
    this.#box.querySelector("td.lit button")?.focus();
  }

  #draw() {
    fill(this.#box, this.#table(this.#rows.of(this.#plan.rows), this.#columns.of(this.#plan.columns)));
  }

  /** As many tables as it takes for each to fit the width of a page. */
  #printed() {
    const { rows: all, columns } = this.#plan;
    const rows = all.slice(0, Math.ceil(CELLS_ON_PAPER / columns.length));
    const [first, ...widths] = widthsOf(this.#table(rows, columns));
    const bands = [];
    let room = 0;
    widths.forEach((width, at) => {
      if (width > room) {
        bands.push([]);
        room = CHARACTERS_ACROSS_PAPER - first;
      }
      bands.at(-1).push(columns[at]);
      room -= width;
    });
    return [bands.map((band) => this.#table(rows, band)), leftOut("Rows", rows.length, all.length)];
  }

  #table(rows, columns) {
    const { rowHeading, columnHeading, cell, compact } = this.#plan;
    const heading = (key) => h(key.length > 3 ? "th.long" : "th", { scope: "col", title: key }, columnHeading(key));
    const line = (row) => h("tr", h("th", { scope: "row" }, rowHeading(row)), columns.map((key) => cell(row, key)));
    return h(
      `table.grid${compact ? ".compact" : ""}${this.#plan.columns.length > 16 ? ".wide" : ""}`,
      h("thead", h("tr", h("td"), columns.map(heading))),
      h("tbody", rows.map(line)),
    );
  }
}

/** A cell, which can be pressed if there is something to say of it. `kind` may be `conflict` or `settled`. */
export function gridCell(content, { kind, name, onPress }) {
  const pressable = () => h("button.cell", { type: "button", tabindex: -1, title: name, onclick: onPress }, content);
  return h("td", { class: kind }, onPress ? pressable() : content);
}
