// The form of request options. Its fields are named as in the state.

import { DEFAULTS } from "./state.js";
import { byId, fill, h } from "./widgets/dom.js";

const form = byId("options");
const toggle = byId("show-options");
const fields = [...form.querySelectorAll("[name]")];

const property = (field) => (field.type === "checkbox" ? "checked" : "value");

export function setUpOptions(onInput) {
  toggle.addEventListener("click", () => {
    form.hidden = !form.hidden;
    toggle.ariaExpanded = !form.hidden;
  });
  form.addEventListener("input", ({ target }) => onInput({ [target.name]: target[property(target)] }));
}

/** The button names the options that are set, since they act while the form is closed too. */
export function showOptions(state) {
  for (const field of fields) field[property(field)] = state[field.name];
  const set = fields.map(({ name }) => name).filter((name) => state[name] !== DEFAULTS[name]);
  fill(toggle, "Options", set.map((name) => [" ", h("span.tag", name === "convert" ? "no convert" : name)]));
}
