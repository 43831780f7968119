// The lexer's tokens, each linked to its place in the source.

import { tokens as call } from "./calls.js";
import { h } from "./dom.js";
import { paged, some } from "./pager.js";
import { empty, link, note, row, sheet } from "./parts.js";
import { terminal } from "./symbols.js";
import { message, visible } from "./words.js";

function draw({ tokens, errors }, { page }) {
  const editor = page.editors.source;
  const place = (at) => link(`${at.line}:${at.column}`, () => editor.goTo(at));
  function line(token, number) {
    const text = h("span.text", visible(token.text));
    const element = row(number, terminal(token.type), text, place(token), `${token.start}–${token.end}`);
    for (const event of ["pointerenter", "focusin"]) element.addEventListener(event, () => editor.light(token));
    element.addEventListener("pointerleave", () => editor.light(null));
    return element;
  }
  const table = paged(tokens, 200, "Tokens", (part, from) =>
    sheet(["No.", "Type", "Text", "Place", "Offsets"], part.map((token, index) => line(token, from + index))),
  );
  return [
    some(errors, 5, (error) => note("bad", place(error), " ", message(error.message))),
    tokens.length ? table : empty(h("p", "The source has no tokens.")),
  ];
}

export default { name: "tokens", label: "Tokens", call, draw };
