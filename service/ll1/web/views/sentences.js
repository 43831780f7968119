// The shortest sentences. One that is pressed becomes the source, and its tree is drawn beside the list.

import { send } from "../service/api.js";
import { analyse, tree } from "../service/calls.js";
import { spell } from "../service/spelling.js";
import { drawTree } from "../tree/drawing.js";
import { button, fill, h } from "../widgets/dom.js";
import { onPaper } from "../widgets/paper.js";
import { choice, empty, hint, note, row, sheet } from "../widgets/parts.js";
import { roving } from "../widgets/roving.js";
import { elided, terminal } from "../widgets/symbols.js";
import { count, message } from "../widgets/words.js";

const HOW_MANY = { 5: "5", 20: "20", 100: "100" };
const SYMBOLS_IN_A_SENTENCE = 40;

const wantedIn = ({ sentences }) => (Object.hasOwn(HOW_MANY, sentences) ? sentences : "20");

const call = (state) => analyse(state, { sentences: Number(wantedIn(state)) });

function controls({ state, change }, answer) {
  const found = answer?.sentences.length;
  const whole = found < Number(wantedIn(state)) && `The language has only ${count(found, "sentence")}. `;
  const about = found > 0 && hint(whole, h("span.screen", "Press one to parse it."));
  return h("div.toolbar", "The shortest", choice("sentences", HOW_MANY, wantedIn(state), change), about);
}

function words(sentence) {
  const spelt = (names) => names.map((name) => [terminal(name), " "]);
  const rest = sentence.slice(SYMBOLS_IN_A_SENTENCE);
  const more = [h("span.screen", elided(rest.length)), onPaper(() => spelt(rest), "span")];
  return h("span.symbols", spelt(sentence.length ? sentence.slice(0, SYMBOLS_IN_A_SENTENCE) : ["ε"]), more);
}

function outcome({ answer, problem }, grammar) {
  // Precedence or a greedy choice can reject a sentence of the rules.
  if (!answer?.accepted) return note("bad", message(problem?.detail ?? answer.errors[0].message));
  return drawTree(answer.nodes, grammar);
}

function draw({ sentences, grammar }, { page }) {
  if (!sentences.length) return empty(h("p", "The grammar derives no sentence."));
  const beside = h("div");

  async function pick(sentence, line) {
    list.querySelector(".cited")?.classList.remove("cited");
    line.classList.add("cited");
    const isStillWanted = () => line.isConnected && line.classList.contains("cited");
    const source = await spell(sentence, page.state, grammar);
    if (!isStillWanted()) return;
    const input = source === null ? { source: undefined, tokens: sentence.map((type) => ({ type })) } : { source };
    if (source !== null) page.open({ source });
    const reply = await send(tree(page.state, input));
    const unspelt = source === null && hint("No text was found for this sentence, so its terminals were parsed.");
    if (isStillWanted()) fill(beside, unspelt, outcome(reply, grammar)).scrollIntoView({ block: "nearest" });
  }

  function line(sentence) {
    const press = button(words(sentence), () => pick(sentence, element), { class: "cell", tabindex: -1 });
    const element = row(sentence.length, press);
    return element;
  }
  const table = sheet(["Length", "Sentence"], sentences.map(line));
  const list = roving(h("div.scroller", { role: "group", "aria-label": "Sentences" }, table));
  return h("div.columns", h("div", list), beside);
}

export default { name: "sentences", label: "Sentences", call, controls, draw };
