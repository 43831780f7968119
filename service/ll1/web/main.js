// Joins the parts of the page to the state.

import { ExampleMenu, FIRST_EXAMPLE } from "./examples.js";
import { setUpHelp } from "./help.js";
import { setUpMethods, showMethod } from "./methods.js";
import { setUpOptions, showOptions } from "./options.js";
import { outdate, refresh } from "./results.js";
import { send, urlOf } from "./service/api.js";
import { curl } from "./service/curl.js";
import { currentToken, setUpToken } from "./service/token.js";
import { copy } from "./share.js";
import { addressOf, readAddress } from "./state.js";
import { setUpTabs, showTab } from "./tabs.js";
import { GROUPS, viewNamed } from "./views/index.js";
import { byId } from "./widgets/dom.js";
import { Editor } from "./widgets/editor.js";

const TYPING_PAUSE_MS = 200;

const editors = {
  grammar: new Editor(byId("grammar"), (grammar) => type({ grammar })),
  source: new Editor(byId("source"), (source) => type({ source })),
};
const menu = new ExampleMenu(open);
const page = { state: null, editors, change, remember, visit, open };

let typingTimer;

function save() {
  history.replaceState(null, "", addressOf(page.state).address);
}

function type(changes) {
  page.state = { ...page.state, ...changes };
  outdate();
  clearTimeout(typingTimer);
  typingTimer = setTimeout(change, TYPING_PAUSE_MS, {});
}

function change(changes) {
  show({ ...page.state, ...changes });
  save();
}

/** A change that the view has shown by itself. */
function remember(changes) {
  page.state = { ...page.state, ...changes };
  save();
}

/** A change of view by a control that is drawn anew at once, so that the keyboard's focus has to move on. */
function visit(changes) {
  change(changes);
  byId("panel").focus();
}

/** A change that replaces the user's text gets an entry in the history, so that Back undoes it. */
function open(changes) {
  // The entry keeps the state itself too, since a long text does not fit in the address.
  history.replaceState(page.state, "", addressOf(page.state).address);
  history.pushState(null, "");
  change(changes);
}

function show(state) {
  clearTimeout(typingTimer);
  editors.grammar.text = state.grammar;
  editors.source.text = state.source;
  // A textarea changes line ends, and offsets must count in the text that it holds.
  page.state = { ...state, grammar: editors.grammar.text, source: editors.source.text };
  showOptions(page.state);
  showMethod(page.state);
  showTab(viewNamed(state.view));
  menu.reflect(page.state);
  refresh(page);
}

function showAddress() {
  show(history.state ?? readAddress() ?? FIRST_EXAMPLE);
}

async function offerLanguages() {
  const languages = await send({ operation: "languages" });
  if (languages.problem) return;
  menu.offer(languages.answer.languages);
  menu.reflect(page.state);
}

function copyLink() {
  const { address, leftOut } = addressOf(page.state);
  const lack = leftOut.length ? ` without the ${leftOut.join(" and the ")}: too long for a link` : "";
  copy(address, `Link copied${lack}.`);
}

function copyCurl() {
  const { operation, body } = viewNamed(page.state.view).call(page.state);
  const advice = currentToken() ? " Set LL1_TOKEN before you run it." : "";
  copy(curl(urlOf(operation), body, Boolean(currentToken())), `Command copied.${advice}`);
}

setUpHelp();
setUpOptions(type);
setUpMethods((method) => change({ method }));
setUpTabs(GROUPS, (view) => change({ view }));
setUpToken(() => {
  change({});
  offerLanguages();
});
byId("copy-link").addEventListener("click", copyLink);
byId("copy-curl").addEventListener("click", copyCurl);
addEventListener("popstate", showAddress);
showAddress();
offerLanguages();
