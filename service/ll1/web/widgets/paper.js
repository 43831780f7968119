// Paper has no buttons and no scroll bars. What the screen shows in part is drawn again, whole, for printing.

import { fill, h } from "./dom.js";

// More than this would hang the browser. A note then stands for the rest.
const MOST_ITEMS = 50_000;

const drawers = new WeakMap();

let room = null;

export const isPrinting = () => room !== null;

/** An element that only shows in print, and is filled just before. What it replaces has the class `screen`. */
export function onPaper(draw, tag = "div") {
  const element = h(`${tag}.paper`);
  drawers.set(element, draw);
  return element;
}

/** How many of some items to draw: the `usual` number on the screen, and all that there is room for on paper. */
export function roomFor(total, usual) {
  const number = Math.min(total, Math.max(usual, room ?? 0));
  if (isPrinting()) room -= number;
  return number;
}

addEventListener("beforeprint", () => {
  room = MOST_ITEMS;
  for (const element of document.querySelectorAll(".paper:not(.screen *)")) fill(element, drawers.get(element)());
  room = null;
});

addEventListener("afterprint", () => document.querySelectorAll(".paper").forEach((element) => fill(element)));
