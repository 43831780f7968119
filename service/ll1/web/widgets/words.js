// Numbers, messages and users' text, made fit to read.

import { h } from "./dom.js";

const ESCAPES = new Map(Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t" }));

const escape = (sign) => ESCAPES.get(sign) ?? `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;

export const figure = (number) => number.toLocaleString("en");

export const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

export const shorten = (text, most) => (text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text);

/** On one line, with a sign for what would not be seen. */
export const visible = (text, most = 80) =>
  shorten(text, most)
    .replace(/[\p{Cc}\ufffe\uffff]/gu, escape)
    .replace(/^ +$/, (spaces) => "␣".repeat(spaces.length));

/** The service's messages put symbols and options between backquotes. */
export const message = (text) =>
  shorten(text, 4000)
    .split(/`(.+?)`/s)
    .map((part, index) => (index % 2 ? h("code", part) : part));
