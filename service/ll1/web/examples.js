// The menu of examples: those of the page, then the languages that the service has installed.

import { BOTTOM_UP, OF_TOOLS, SOURCES, TOP_DOWN } from "./example-texts.js";
import { DEFAULTS } from "./state.js";
import { byId, fill, h } from "./widgets/dom.js";

const group = (label, states) => ({
  label,
  examples: Object.entries(states).map(([name, state]) => ({ name, state: { ...DEFAULTS, ...state } })),
});

const GROUPS = [
  group("Top down", TOP_DOWN),
  group("Bottom up, and beyond", BOTTOM_UP),
  group("Files of other tools", OF_TOOLS),
];

export const FIRST_EXAMPLE = GROUPS[0].examples[0].state;

/** A language may have a lexer that its text does not name. Sent as text, it has to. */
function standalone({ grammar, lexer }) {
  const text = grammar.replace(/\r\n?/g, "\n");
  return lexer && !/^[ \t]*%lexer\b/m.test(text) ? `%lexer ${lexer}\n${text}` : text;
}

export class ExampleMenu {
  #select = byId("examples");
  #all;

  constructor(onPick) {
    this.#select.addEventListener("change", () => onPick(this.#all[this.#select.value].state));
    this.offer([]);
  }

  offer(languages) {
    const texts = (language) => ({ grammar: standalone(language), source: SOURCES.get(language.name) ?? "" });
    const installed = Object.fromEntries(languages.map((language) => [language.name, texts(language)]));
    const groups = [...GROUPS, group("Installed languages", installed)].filter(({ examples }) => examples.length);
    this.#all = groups.flatMap(({ examples }) => examples);
    const option = (example) => h("option", { value: this.#all.indexOf(example) }, example.name);
    fill(
      this.#select,
      h("option", { value: -1, disabled: "" }, "Examples…"),
      groups.map(({ label, examples }) => h("optgroup", { label }, examples.map(option))),
    );
  }

  /** Name the example that is shown, as long as its texts are untouched. */
  reflect({ grammar, source }) {
    this.#select.value = this.#all.findIndex(({ state }) => state.grammar === grammar && state.source === source);
  }
}
