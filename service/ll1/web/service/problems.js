// What the service refused, with the button that may mend it.

import { METHODS } from "../methods.js";
import { button, h } from "../widgets/dom.js";
import { isFinal } from "./api.js";
import { askForToken } from "./token.js";

/** No other method helps where the refusal is `forDescent`, that of a generated parser. */
export function remedy(problem, page, forDescent = false) {
  if (problem.status === 401) return button("Enter a token", askForToken);
  if (!isFinal(problem)) return button("Try again", () => page.change({}));
  if (problem.code !== "not-ll1" && problem.code !== "not-lr") return null;
  const { convert, greedy } = page.state;
  const offer = (label, changes) => button(label, () => page.change(changes));
  if (problem.code === "not-ll1" && !convert) return offer("Turn on convert", { convert: true });
  return h(
    "span.remedies",
    problem.method && !forDescent && offer(`Use the ${METHODS[problem.method]} method`, { method: problem.method }),
    !greedy && problem.conflicts?.length > 0 && offer("Parse greedily", { greedy: true }),
  );
}
