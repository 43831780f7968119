// The predictive table, a window of rows and columns at a time.

import { button, fill, h, scrollWithin } from "./dom.js";
import { Pager, some } from "./pager.js";
import { nonterminal, terminal, writerFor } from "./symbols.js";

const ROWS = 50;
const COLUMNS = 40;
const PRODUCTIONS_IN_A_CELL = 4;

export class Table {
  #analysis;
  #write;
  #onConflict;
  #lookaheads;
  #rows;
  #columns;
  #grid = h("table.grid");
  #box = h("div.scroller", { tabindex: 0, role: "group", "aria-label": "Predictive table" }, this.#grid);

  /** `onConflict`, if given, is called with the nonterminal and the terminal of a conflict cell that is pressed. */
  constructor(analysis, endMarker, onConflict) {
    const { grammar } = analysis;
    this.#analysis = analysis;
    this.#write = writerFor(grammar.nonterminals);
    this.#onConflict = onConflict;
    this.#lookaheads = [...grammar.terminals, endMarker];
    this.#rows = new Pager(grammar.nonterminals.length, ROWS, "Rows", () => this.#draw());
    this.#columns = new Pager(this.#lookaheads.length, COLUMNS, "Columns", () => this.#draw());
    this.elements = [h("div.pagers", this.#rows.element, this.#columns.element), this.#box];
    this.#draw();
  }

  /** Light the look-ahead's column and, if `top` is a nonterminal, its row and their cell. */
  light(top, lookahead, production) {
    const row = this.#analysis.grammar.nonterminals.indexOf(top);
    const column = this.#lookaheads.indexOf(lookahead);
    this.#rows.show(row);
    this.#columns.show(column);
    for (const lit of this.#grid.querySelectorAll(".lit, .chosen")) lit.classList.remove("lit", "chosen");
    const at = column < 0 ? -1 : column - this.#columns.from + 1;
    const cells = row < 0 ? [] : this.#grid.rows[row - this.#rows.from + 1].cells;
    for (const lit of [this.#grid.rows[0].cells[at], cells[0], cells[at]]) lit?.classList.add("lit");
    cells[at]?.querySelector(`[data-production="${production}"]`)?.classList.add("chosen");
    if (cells[at]) scrollWithin(this.#box, cells[at], cells[0].offsetWidth);
  }

  #draw() {
    const lookaheads = this.#columns.of(this.#lookaheads);
    const heading = (lookahead) => h("th", { scope: "col" }, terminal(lookahead));
    const line = (head) =>
      h("tr", h("th", { scope: "row" }, nonterminal(head)), lookaheads.map((lookahead) => this.#cell(head, lookahead)));
    fill(
      this.#grid,
      h("thead", h("tr", h("td"), lookaheads.map(heading))),
      h("tbody", this.#rows.of(this.#analysis.grammar.nonterminals).map(line)),
    );
  }

  #cell(head, lookahead) {
    const { table, grammar } = this.#analysis;
    // Empty cells are left out, and every object seems to have a `constructor`.
    const numbers = Object.hasOwn(table[head], lookahead) ? table[head][lookahead] : [];
    const entries = some(numbers, PRODUCTIONS_IN_A_CELL, (number) =>
      h("div", { "data-production": number }, this.#write.production(grammar.productions[number])),
    );
    if (numbers.length < 2) return h("td", entries);
    const explain = () => this.#onConflict(head, lookahead);
    const name = `Explain the conflict of ${head} on ${lookahead}`;
    return h("td.conflict", entries, this.#onConflict && button("conflict", explain, { "aria-label": name }));
  }
}
