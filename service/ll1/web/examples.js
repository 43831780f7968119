// The menu of examples: those written here, then the languages that the service has installed.

import { DEFAULTS } from "./state.js";
import { byId, fill, h } from "./widgets/dom.js";

const lines = (...all) => all.join("\n");

const WRITTEN = {
  "Textbook expressions": {
    grammar: lines("E  → TE'", "E' → +TE' | ε", "T  → FT'", "T' → *FT' | ε", "F  → (E) | id"),
    source: "width * height + margin",
  },
  "Calculator, left recursive": {
    grammar: lines(
      "E -> E + T  {: $1 + $3 :}  |  E - T  {: $1 - $3 :}  |  T",
      "T -> T * F  {: $1 * $3 :}  |  T / F  {: $1 / $3 :}  |  F",
      "F -> ( E )  {: $2 :}",
      "   | num    {: float($1) :}",
    ),
    source: "100 - 2 * (3 + 4) - 6",
  },
  "Dangling else": {
    grammar: lines(
      "# Ambiguous. The option greedy gives each else to the nearest if.",
      "Stmt -> if id then Stmt Else | print id",
      "Else -> else Stmt | ε",
    ),
    source: lines("if rain then", "  if wind then print coat", "  else print umbrella"),
    greedy: true,
    view: "table",
  },
  "Precedence and associativity": {
    grammar: lines(
      "%token INT /[0-9]+/",
      "%left + -",
      "%left *",
      "%right ^",
      "E -> E + E {: $1 + $3 :} | E - E {: $1 - $3 :}",
      "   | E * E {: $1 * $3 :} | E ^ E {: $1 ** $3 :}",
      "   | ( E ) {: $2 :}      | INT   {: int($1) :}",
    ),
    source: "2 ^ 3 ^ 2 - 4 * 5 - 6",
  },
  "Settings file, in EBNF": {
    grammar: lines(
      "%ignore /#.*/",
      "file    = { setting } ;",
      'setting = id "=" value ;',
      'value   = number | string | "[" [ value { "," value } ] "]" ;',
    ),
    source: lines("# A repetition gives siblings in the tree.", 'title = "Atlas"', "sizes = [12, 14, 18]"),
  },
  "Error recovery": {
    grammar: lines(
      "program   = { statement } ;",
      'statement = "let" id "=" sum ";" | "print" sum ";" ;',
      'sum       = term { "+" term } ;',
      'term      = id | number | "(" sum ")" ;',
    ),
    source: lines("let a = (1 + 2;", "let b = a + ;", "print b ?;"),
    recover: true,
  },
};

// The API gives a language's grammar but no text in it. These are for the bundled ones.
const SOURCES = new Map(
  Object.entries({
    expr: "-x * (y + 2)",
    json: '{"name": "ll1", "lookahead": 1, "tags": ["top-down", null]}',
    pl0: lines("var n, f;", "begin", "  n := 5; f := 1;", "  while n > 1 do begin f := f * n; n := n - 1 end", "end."),
  }),
);

const examples = Object.entries(WRITTEN).map(([name, state]) => ({ name, state: { ...DEFAULTS, ...state } }));

export const FIRST_EXAMPLE = examples[0].state;

/** A language may have a lexer that its text does not name. Sent as text, it has to. */
function standalone({ grammar, lexer }) {
  const text = grammar.replace(/\r\n?/g, "\n");
  return lexer && !/^[ \t]*%lexer\b/m.test(text) ? `%lexer ${lexer}\n${text}` : text;
}

export class ExampleMenu {
  #select = byId("examples");
  #all = examples;

  constructor(onPick) {
    this.#select.addEventListener("change", () => onPick(this.#all[this.#select.value].state));
    this.offer([]);
  }

  offer(languages) {
    const installed = languages.map((language) => ({
      name: language.name,
      state: { ...DEFAULTS, grammar: standalone(language), source: SOURCES.get(language.name) ?? "" },
    }));
    this.#all = [...examples, ...installed];
    const options = this.#all.map(({ name }, value) => h("option", { value }, name));
    fill(
      this.#select,
      h("option", { value: -1, disabled: "" }, "Examples…"),
      h("optgroup", { label: "Examples" }, options.slice(0, examples.length)),
      installed.length > 0 && h("optgroup", { label: "Installed languages" }, options.slice(examples.length)),
    );
  }

  /** Name the example that is shown, as long as its texts are untouched. */
  reflect({ grammar, source }) {
    this.#select.value = this.#all.findIndex(({ state }) => state.grammar === grammar && state.source === source);
  }
}
