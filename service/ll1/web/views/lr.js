// The two views of an LR automaton: its states, and its table.

import { LR_METHODS, lrMethodFor, methodOf } from "../methods.js";
import { automaton } from "../service/calls.js";
import { endMarkerOf } from "../state.js";
import { actionGotoGrid } from "../tables/action-goto.js";
import { conflictCard, conflictSection } from "../tables/conflicts.js";
import { stateCards } from "../tables/item-sets.js";
import { h } from "../widgets/dom.js";
import { Drawer } from "../widgets/drawer.js";
import { pages, some } from "../widgets/pager.js";
import { badge, choice, hint, link, productionKey } from "../widgets/parts.js";
import { count, figure } from "../widgets/words.js";

const STATES_IN_A_PAGE = 30;
const LONGEST_NARROW_NAME = 8;

const chosen = (state) => lrMethodFor(methodOf(state));

const call = (state) => automaton(state, chosen(state));

function summary({ states, conflicts, settled, deterministic }) {
  return [
    deterministic ? badge("good", "No conflict") : badge("bad", count(conflicts.length, "conflict")),
    settled.length > 0 && badge("warn", `${figure(settled.length)} settled by precedence`),
    hint(count(states.length, "state")),
  ];
}

const controls = (page, answer) =>
  h("div.toolbar", choice("method", LR_METHODS, chosen(page.state), page.change), answer && summary(answer));

function drawStates(answer) {
  function goTo(number) {
    list.show(number);
    list.page.querySelector(`[data-state="${number}"]`).focus();
  }
  const target = (number) => link(number, () => goTo(number), { "aria-label": `State ${number}` });
  const card = stateCards(answer, target);
  const isBroad = answer.grammar.nonterminals.some((name) => name.length > LONGEST_NARROW_NAME);
  const cards = (part) => h(isBroad ? "div.states.broad" : "div.states", part.map(card));
  const list = pages([...answer.states.keys()], STATES_IN_A_PAGE, "States", cards);
  const inConflict = [...new Set(answer.conflicts.map(({ state }) => state))];
  return [
    inConflict.length > 0 && hint("States in conflict: ", some(inConflict, 20, (number) => [target(number), " "])),
    list.elements,
    productionKey(answer.grammar),
  ];
}

function drawTable(answer, { page }) {
  const { conflicts, settled } = answer;
  const editor = page.editors.grammar;
  const drawer = new Drawer();
  const card = stateCards(answer, String);
  const grid = actionGotoGrid(answer, endMarkerOf(page.state), (number, symbol, remarks) => {
    drawer.show(h("div.cards", remarks.map((remark) => conflictCard(remark, editor)), card(number)));
    grid.light(number, symbol);
  });
  return [
    h("div.keyed", h("div", grid.elements), productionKey(answer.grammar)),
    conflictSection(count(conflicts.length, "conflict"), "Conflicts", conflicts, editor, grid),
    conflictSection("Settled by precedence", "Settled cells", settled, editor, grid),
    drawer.element,
  ];
}

export const lrStates = { name: "states", label: "States", call, controls, draw: drawStates };
export const lrTable = { name: "lr-table", label: "Table", call, controls, draw: drawTable };
