// The generated parser.

import { generate } from "../service/calls.js";
import { h } from "../widgets/dom.js";
import { choice, file, hint } from "../widgets/parts.js";

const ABOUT = "Recursive descent, in Python. It needs only the standard library.";

const STYLES = { default: "For use", course: "As in a course" };

const styleIn = (state) => (Object.hasOwn(STYLES, state.style) ? state.style : "default");
const call = (state) => generate(state, styleIn(state));
const controls = ({ state, change }) => h("div.toolbar", choice("style", STYLES, styleIn(state), change));
const draw = ({ code }) => file("ll1_parser.py", code, "text/x-python", hint(ABOUT));

export default { name: "parser", label: "Parser", call, controls, draw };
