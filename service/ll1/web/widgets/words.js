// Numbers, messages and users' text, made fit to read.

import { h } from "./dom.js";

const ESCAPES = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t" }));

export const figure = (number) => number.toLocaleString("en");

export const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

export const shorten = (text, most) => (text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text);

/** On one line, with a sign for what would not be seen. */
export const visible = (text, most = 80) =>
  shorten(text, most)
    .replace(/[\n\r\t]/g, (character) => ESCAPES.get(character))
    .replace(/^ +$/, (spaces) => "␣".repeat(spaces.length));

/** The service's messages put symbols and options between backquotes. */
export const message = (text) =>
  shorten(text, 4000)
    .split(/`(.+?)`/s)
    .map((part, index) => (index % 2 ? h("code", part) : part));
