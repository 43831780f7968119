// The bearer token and its prompt. The token is no part of the state, so it cannot reach the address.

import { byId } from "../widgets/dom.js";

const KEY = `ll1 token for ${location.pathname}`;

let token = withStorage((storage) => storage.getItem(KEY)) ?? "";
let asked = false;

function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    // Where storage is blocked, the token lasts until the page is loaded again.
    return null;
  }
}

export const currentToken = () => token;

export function askForToken() {
  asked = true;
  byId("token").value = "";
  byId("token-dialog").showModal();
}

/** The service answered 401. The prompt opens by itself once per token, not at every key that is typed. */
export function tokenWasRefused() {
  byId("show-token").hidden = false;
  byId("token-refused").hidden = !token;
  if (!asked) askForToken();
}

export function setUpToken(onChange) {
  const dialog = byId("token-dialog");
  byId("show-token").hidden = !token;
  byId("show-token").addEventListener("click", askForToken);
  byId("token-cancel").addEventListener("click", () => dialog.close());
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    token = byId("token").value.trim();
    withStorage((storage) => storage.setItem(KEY, token));
    asked = false;
    byId("token-refused").hidden = true;
    dialog.close();
    onChange();
  });
}
