// The lexer's tokens, each linked to its place in the source.

import { tokens as call } from "../service/calls.js";
import { h } from "../widgets/dom.js";
import { paged, some } from "../widgets/pager.js";
import { empty, errorNote, placeLink, row, sheet } from "../widgets/parts.js";
import { terminal } from "../widgets/symbols.js";
import { visible } from "../widgets/words.js";

function draw({ tokens, errors }, { page }) {
  const editor = page.editors.source;
  function line(token, number) {
    const text = h("span.text", visible(token.text));
    const element = row(number, terminal(token.type), text, placeLink(editor, token), `${token.start}–${token.end}`);
    for (const event of ["pointerenter", "focusin"]) element.addEventListener(event, () => editor.light(token));
    element.addEventListener("pointerleave", () => editor.light(null));
    return element;
  }
  const table = paged(tokens, 200, "Tokens", (part, from) =>
    sheet(["No.", "Type", "Text", "Place", "Offsets"], part.map((token, index) => line(token, from + index))),
  );
  return [
    some(errors, 5, (error) => errorNote(editor, error)),
    tokens.length ? table : empty(h("p", "The source has no tokens.")),
  ];
}

export default { name: "tokens", label: "Tokens", call, draw };
