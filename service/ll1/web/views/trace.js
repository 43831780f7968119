// The analyser at work, one step at a time.

import { send } from "../service/api.js";
import * as calls from "../service/calls.js";
import { READING, endMarkerOf } from "../state.js";
import { Table } from "../widgets/data-table.js";
import { button, fill, h, scrollWithin, whenShown } from "../widgets/dom.js";
import { Pager } from "../widgets/pager.js";
import { badge, hint, note, row, sheet } from "../widgets/parts.js";
import { terminal, writerFor } from "../widgets/symbols.js";
import { figure, message } from "../widgets/words.js";

const STEPS_IN_A_PAGE = 100;
const SYMBOLS_NOW = 200;
const CHARACTERS_IN_A_CELL = 22;

const elided = (number) => number > 0 && h("span.elided", { title: `${figure(number)} more` }, "… ");

/** How many of the first names a cell of the list has room for. */
function fitting(names) {
  let used = 0;
  const over = names.findIndex((name) => (used += name.length + 2) > CHARACTERS_IN_A_CELL);
  return over < 0 ? names.length : Math.max(over, 1);
}

/** The symbols nearest the top, which is last. */
const stackOf = ({ stack }, most, draw) => [elided(stack.length - most), stack.slice(-most).map(draw)];

const inputOf = ({ input }, most, draw) => [input.slice(0, most).map(draw), elided(input.length - most)];

function actionOf(step, grammar, write) {
  if (step.action === "expand") return write.production(grammar.productions[step.production]);
  if (step.action === "match") return ["match ", terminal(step.lookahead)];
  return badge(step.action === "accept" ? "good" : "bad", step.action);
}

/** The list of all steps, in which one is lit. */
function stepList(trace, grammar, write, goTo) {
  const spaced = (name) => [write.symbol(name), " "];
  const box = h("div.scroller.steps");
  function line(step, index) {
    const number = pager.from + index;
    const element = row(
      number + 1,
      stackOf(step, fitting(step.stack.toReversed()), spaced),
      inputOf(step, fitting(step.input), spaced),
      actionOf(step, grammar, write),
    );
    element.addEventListener("click", () => goTo(number));
    return element;
  }
  const turn = () => fill(box, sheet(["Step", "Stack", "Input", "Action"], pager.of(trace).map(line)));
  const pager = new Pager(trace.length, STEPS_IN_A_PAGE, "Steps", turn);
  function light(number) {
    pager.show(number);
    box.querySelector("tr.lit")?.classList.remove("lit");
    const lit = box.querySelector("tbody").rows[number - pager.from];
    lit.classList.add("lit");
    scrollWithin(box, lit.cells[0]);
  }
  return { elements: [pager.element, turn()], light };
}

/** The buttons and the slider. The slider holds the step's number, and gives the arrow keys their meaning. */
function controls(total, onStep) {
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
    "div.toolbar",
    end("«", "First step", -total),
    button("‹ Back", by(-1), { "aria-label": "Back one step" }),
    button("Step ›", by(1), { "aria-label": "Step forwards", class: "primary" }),
    end("»", "Last step", total),
    slider,
    label,
  );
  // Only then can the lit cell and token be scrolled into sight.
  whenShown(element, by(0));
  return { element, goTo };
}

async function draw(answer, { page, analysis }) {
  const { state, editors } = page;
  const { trace, errors } = answer;
  // The trace of a converted grammar numbers that grammar's productions, so the table must be that grammar's too.
  const converted = answer.grammar && calls.analyse({ ...state, ...READING, grammar: answer.grammar.text });
  const [traced, lexed] = await Promise.all([
    converted ? send(converted) : { answer: analysis },
    send(calls.tokens(state)),
  ]);
  const grammar = answer.grammar ?? analysis.grammar;
  const write = writerFor(grammar.nonterminals);
  const table = traced.answer && new Table(traced.answer, endMarkerOf(state));
  const [stack, input, action] = [h("dd.stack"), h("dd.input"), h("dd.action", { "aria-live": "polite" })];
  const titled = (title, content) => h("div", h("dt", title), content);
  const tile = (name) => h("span.tile", write.symbol(name));

  function show(number) {
    const step = trace[number];
    const failed = step.action === "error";
    fill(stack, stackOf(step, SYMBOLS_NOW, tile));
    stack.scrollLeft = stack.scrollWidth;
    fill(input, inputOf(step, SYMBOLS_NOW, tile));
    fill(action, actionOf(step, grammar, write), failed && [" ", message(errors[0].message)]);
    steps.light(number);
    table?.light(step.stack.at(-1), step.lookahead, step.production);
    // The tokens leave illegal text out, but the trace ends there.
    const token = lexed.answer?.tokens[trace[0].input.length - step.input.length];
    if (stack.isConnected) editors.source.light(token?.start > errors[0]?.offset ? null : token);
  }

  const stepper = controls(trace.length, show);
  const steps = stepList(trace, grammar, write, stepper.goTo);
  stepper.goTo(0);
  if (converted) stepper.element.append(hint("The trace and the table are those of the converted grammar."));
  return [
    stepper.element,
    h("dl.now", titled("Stack", stack), titled("Input", input), titled("Action", action)),
    h(
      "div.columns",
      h("div", steps.elements),
      h("div", table ? table.elements : note("bad", message(traced.problem.detail))),
    ),
  ];
}

export default { name: "trace", label: "Trace", call: (state) => calls.parse(state, { trace: true }), draw };
