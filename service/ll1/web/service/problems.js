// What the service refused, with the button that may mend it.

import { button } from "../widgets/dom.js";
import { isFinal } from "./api.js";
import { askForToken } from "./token.js";

export function remedy(problem, page) {
  if (problem.status === 401) return button("Enter a token", askForToken);
  if (!isFinal(problem)) return button("Try again", () => page.change({}));
  if (problem.code !== "not-ll1") return null;
  if (!page.state.convert) return button("Turn on convert", () => page.change({ convert: true }));
  if (page.state.greedy || !problem.conflicts?.length) return null;
  return button("Parse greedily", () => page.change({ greedy: true }));
}
