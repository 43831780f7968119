// The generated parser.

import { generate } from "../service/calls.js";
import { file, hint } from "../widgets/parts.js";

const ABOUT = "Recursive descent, in Python. It needs only the standard library.";

const draw = ({ code }) => file("ll1_parser.py", code, "text/x-python", hint(ABOUT));

export default { name: "parser", label: "Parser", call: generate, draw };
