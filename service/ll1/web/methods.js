// The parsing methods: their titles, which one is asked for, and the menu beside the source.

import { byId, fill, h } from "./widgets/dom.js";

export const LR_METHODS = { lr0: "LR(0)", slr1: "SLR(1)", lalr1: "LALR(1)", lr1: "LR(1)" };
export const METHODS = { ll1: "LL(1)", ...LR_METHODS, general: "general" };

const menu = byId("method");

export const declaredMethod = ({ grammar }) => /^[ \t]*%method[ \t]+(\w+)/m.exec(grammar)?.[1];

/** What runs if the user picks nothing. `auto` settles no conflict greedily, so whoever asks for that means `ll1`. */
function usualMethod(state) {
  const greedy = state.greedy || /^[ \t]*%on_conflict[ \t]+greedy/m.test(state.grammar);
  return declaredMethod(state) ?? (greedy ? "ll1" : "auto");
}

export const methodOf = (state) => state.method || usualMethod(state);

/** The automaton that goes with a method. `general` runs on that of LALR(1). */
export const lrMethodFor = (method) => (Object.hasOwn(LR_METHODS, method) ? method : "lalr1");

export function setUpMethods(onPick) {
  const options = Object.entries({ "": "", auto: "auto", ...METHODS });
  fill(menu, options.map(([value, title]) => h("option", { value }, title)));
  menu.addEventListener("change", () => onPick(menu.value));
}

export function showMethod(state) {
  const usual = usualMethod(state);
  const [first, auto] = menu.options;
  first.text = Object.hasOwn(METHODS, usual) ? `${METHODS[usual]} (default)` : "auto";
  auto.hidden = usual === "auto" && state.method !== "auto";
  menu.value = state.method;
}
