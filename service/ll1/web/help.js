// How to write a grammar, on one card. It opens beside the editor, which can still be typed in.

import { byId, fill, h } from "./widgets/dom.js";
import { message } from "./widgets/words.js";

// Each sample is a whole grammar.
const TOPICS = [
  [
    "Rules",
    "S -> a S b | ε",
    "Heads are nonterminals; the first is the start. `→`, `::=` and `:` are arrows too. `eps`, `λ` or nothing is ε.",
  ],
  ["Without spaces", "S → aSb | (S) | λ", "With heads of one letter, as on a blackboard."],
  [
    "Terminals",
    "S -> id := nb | string '|' S",
    "A terminal is its own spelling, but `id`, `nb` and `string` take any name, number or string. Quote a sign that " +
      "could be misread.",
  ],
  [
    "EBNF",
    'list = "[" [ id { "," id } ] "]" ;',
    "`[ ]` or `?` is optional, `{ }` or `*` repeats, `+` repeats once or more, and `( )` groups.",
  ],
  ["Tokens", "%token HEX /0x[0-9a-f]+/\n%ignore /#.*/\nS -> HEX S | ε", "Patterns are Python's regular expressions."],
  [
    "Precedence",
    "%left + -\n%right ^\nE -> E + E | E - E | E ^ E | id",
    "Later lines bind tighter. `%nonassoc` and `%prec` are as in Bison.",
  ],
  [
    "Values",
    "E -> E + nb {: $1 + int($3) :}\n   | nb     {: int($1) :}",
    "`$n` is the value of the nth symbol; a token's is its text.",
  ],
  [
    "Directives",
    "%start S\n%method lalr1\nS -> S a %label more | a",
    "The methods are `ll1`, `lr0`, `slr1`, `lalr1`, `lr1`, `general` and `auto`. A label shows in the tree.",
  ],
];

export function setUpHelp() {
  const topic = ([title, sample, text]) =>
    h("section", h("h3", title), h("pre.listing", sample), h("p", message(text)));
  fill(byId("help-topics"), TOPICS.map(topic));
  addEventListener("keydown", ({ key }) => key === "Escape" && byId("help").hidePopover());
}
