// The row of tabs, with the keys that ARIA's pattern gives it.

import { button, byId, fill, h, scrollWithin } from "./widgets/dom.js";

const list = byId("tabs");

export function setUpTabs(groups, onPick) {
  const tab = ({ name, label }) =>
    button(label, () => onPick(name), { id: `tab-${name}`, role: "tab", "aria-controls": "panel" });
  fill(list, groups.map((views) => h("div", { role: "none" }, views.map(tab))));
  const tabs = [...list.querySelectorAll("button")];
  list.addEventListener("keydown", (event) => {
    const at = tabs.indexOf(event.target);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    tabs.at(to).focus();
    tabs.at(to).click();
  });
}

export function showTab(name) {
  const chosen = byId(`tab-${name}`);
  for (const tab of list.querySelectorAll("button")) {
    tab.ariaSelected = tab === chosen;
    tab.tabIndex = tab === chosen ? 0 : -1;
  }
  byId("panel").setAttribute("aria-labelledby", chosen.id);
  scrollWithin(list, chosen);
}
