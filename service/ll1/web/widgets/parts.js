// Small parts that several views share.

import { copy, download } from "../share.js";
import { button, h } from "./dom.js";
import { paged, some } from "./pager.js";
import { writerFor } from "./symbols.js";
import { message } from "./words.js";

const CHARACTERS_IN_A_PAGE = 100_000;

export const section = (title, ...content) => h("section", h("h3", title), content);

export const empty = (...content) => h("div.empty", content);

export const hint = (...content) => h("p.hint", content);

export const link = (label, onclick, attributes) => button(label, onclick, { class: "link", ...attributes });

/** Buttons of which one is pressed. `onPick` is given the change to the state's `field`. */
export function choice(field, labels, chosen, onPick) {
  function option([name, label]) {
    const pick = ({ currentTarget: picked }) => {
      for (const other of picked.parentNode.children) other.ariaPressed = other === picked;
      onPick({ [field]: name });
    };
    return button(label, pick, { id: `${field}-${name}`, "aria-pressed": name === chosen });
  }
  return h("div.choice", { role: "group", "aria-label": field }, Object.entries(labels).map(option));
}

/** A line and column, which lead there. */
export const placeLink = (editor, at) => link(`${at.line}:${at.column}`, () => editor.goTo(at));

/** `kind` is `good`, `warn` or `bad`. */
export const badge = (kind, text) => h(`strong.badge.${kind}`, text);

export const note = (kind, ...content) => h(`p.note.${kind}`, content);

export const warningNotes = (warnings) =>
  some(warnings, 20, (warning) => note("warn", h("span.tag", warning.code), " ", message(warning.message)));

export const errorNote = (editor, error) => note("bad", placeLink(editor, error), " ", message(error.message));

export const sheet = (titles, rows) =>
  h("table.sheet", h("thead", h("tr", titles.map((title) => h("th", { scope: "col" }, title)))), h("tbody", rows));

export const row = (...cells) => h("tr", cells.map((cell) => h("td", cell)));

/** What the numbers in a table stand for. */
export function productionKey({ productions, nonterminals }) {
  const write = writerFor(nonterminals);
  const line = (production, number) =>
    h("li", { "data-production": number }, h("span.number", number), " ", write.production(production));
  const list = (part, from) => h("ul.key", part.map((production, index) => line(production, from + index)));
  return section("Productions", paged(productions, 100, "Productions", list));
}

/** A text of any length. */
export const listing = (text) =>
  paged(text, CHARACTERS_IN_A_PAGE, "Characters", (part) => h("pre.listing", { tabindex: 0 }, part));

/** A text to take away. */
export const file = (name, text, type, ...more) => [
  h(
    "div.toolbar",
    button(`Download ${name}`, () => download(name, text, type), { class: "primary" }),
    button("Copy", () => copy(text)),
    more,
  ),
  listing(text),
];
