// The start symbol's attribute.

import { parse } from "../service/calls.js";
import { indented, memberTokens } from "../service/json.js";
import { h } from "../widgets/dom.js";
import { empty, file } from "../widgets/parts.js";

function draw(answer, { text }) {
  if ("value" in answer) return file("value.json", indented(memberTokens(text, "value")), "application/json");
  if (!answer.accepted) return empty(h("p", "A source with errors has no value."));
  return empty(
    h("p", "This grammar computes no value. End its alternatives with attribute expressions, such as:"),
    h("pre.listing", "E -> E + num {: $1 + int($3) :} | num {: int($1) :}"),
  );
}

export default { name: "value", label: "Value", call: parse, draw };
