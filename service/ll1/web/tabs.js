// Two rows of tabs, with the keys that ARIA's pattern gives them: the groups, and the views of the open group.

import { button, byId, fill } from "./widgets/dom.js";

const rows = { groups: byId("groups"), views: byId("views") };
const lastSeen = new Map();

let groups;

function press(event) {
  const tabs = [...event.currentTarget.children].filter((tab) => !tab.hidden);
  const at = tabs.indexOf(event.target);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (to === undefined || event.altKey) return;
  event.preventDefault();
  tabs.at(to).focus();
  tabs.at(to).click();
}

/** A group opens at the view in which it was left. */
export function setUpTabs(all, onPick) {
  groups = all;
  const tab = (label, view, id) =>
    button(label, () => onPick(view().name), { id, role: "tab", "aria-controls": "panel" });
  fill(rows.groups, groups.map((group) => tab(group.label, () => lastSeen.get(group) ?? group.views[0])));
  fill(rows.views, groups.map(({ views }) => views.map((view) => tab(view.label, () => view, `tab-${view.name}`))));
  for (const row of Object.values(rows)) row.addEventListener("keydown", press);
}

function select(row, chosen) {
  for (const tab of row.children) {
    tab.ariaSelected = tab === chosen;
    tab.tabIndex = tab === chosen ? 0 : -1;
  }
}

export function showTab(view) {
  const open = groups.find(({ views }) => views.includes(view));
  const tabOf = ({ name }) => byId(`tab-${name}`);
  lastSeen.set(open, view);
  for (const other of groups.flatMap(({ views }) => views)) tabOf(other).hidden = !open.views.includes(other);
  select(rows.groups, rows.groups.children[groups.indexOf(open)]);
  select(rows.views, tabOf(view));
  byId("panel").setAttribute("aria-labelledby", tabOf(view).id);
}
