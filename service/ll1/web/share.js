// Hands text to the user: on the clipboard, or as a file.

import { byId, h } from "./widgets/dom.js";

let toastTimer;

export function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), 4000);
}

export async function copy(text, done = "Copied.") {
  try {
    await navigator.clipboard.writeText(text);
    toast(done);
  } catch {
    // A page served over plain HTTP has no clipboard.
    byId("copy-text").value = text;
    byId("copy-dialog").showModal();
    byId("copy-text").select();
  }
}

export function download(name, text, type) {
  // Without a byte-order mark, Excel reads CSV in the system's code page.
  const url = URL.createObjectURL(new Blob([type === "text/csv" ? "\uFEFF" : "", text], { type }));
  h("a", { href: url, download: name }).click();
  // Some browsers read the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
