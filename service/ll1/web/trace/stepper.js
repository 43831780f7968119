// The buttons and the slider. The slider holds the step's number, and gives the arrow keys their meaning.

import { button, h, whenShown } from "../widgets/dom.js";
import { figure } from "../widgets/words.js";

export function stepper(total, onStep) {
  const slider = h("input", { id: "step", type: "range", min: 1, max: total, value: 1, "aria-label": "Step" });
  const label = h("span.step");
  function goTo(number) {
    slider.value = number + 1;
    label.textContent = `Step ${figure(slider.valueAsNumber)} of ${figure(total)}`;
    onStep(slider.valueAsNumber - 1);
  }
  const by = (steps) => () => goTo(slider.valueAsNumber - 1 + steps);
  slider.addEventListener("input", by(0));
  const end = (sign, name, steps) => button(sign, by(steps), { "aria-label": name, title: name, class: "square" });
  const element = h(
    "div.toolbar.stepper",
    end("«", "First step", -total),
    button("‹ Back", by(-1), { "aria-label": "Back one step" }),
    button("Step ›", by(1), { "aria-label": "Step forwards", class: "primary" }),
    end("»", "Last step", total),
    slider,
    label,
  );
  // Only then can the lit cell and token be scrolled into sight.
  whenShown(element, by(0));
  return { element, goTo, again: by(0) };
}
