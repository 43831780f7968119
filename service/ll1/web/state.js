// All that the user chose, and how the address holds it. It is in the fragment, which no server sees.

// Browsers refuse or cut addresses not much longer than this.
const LONGEST_ADDRESS = 200_000;

export const READING = { notation: "auto", start: "", epsilon: "", separator: "", terminals: "" };

export const DEFAULTS = {
  view: "tree",
  ...READING,
  end_marker: "",
  method: "",
  convert: true,
  greedy: false,
  recover: false,
  omit: "",
  collapse: false,
  spans: false,
  cells: "",
  sentences: "20",
  beside: "tree",
  order: "leftmost",
  artefact: "table",
  style: "default",
  format: "markdown",
  grammar: "",
  source: "",
};

/** The state in the address, or null if there is none. */
export function readAddress() {
  if (!location.hash) return null;
  const given = new URLSearchParams(location.hash.slice(1));
  const state = { ...DEFAULTS };
  for (const [name, usual] of Object.entries(DEFAULTS)) {
    if (given.has(name)) state[name] = typeof usual === "boolean" ? given.get(name) === "true" : given.get(name);
  }
  return state;
}

/** The address of a state, and the names of the texts that were too long to go in it. */
export function addressOf(state) {
  const changed = Object.keys(DEFAULTS).filter((name) => name === "view" || state[name] !== DEFAULTS[name]);
  const fields = new URLSearchParams(changed.map((name) => [name, state[name]]));
  const leftOut = [];
  for (const name of ["source", "grammar"]) {
    if (fields.has(name) && String(fields).length > LONGEST_ADDRESS) {
      fields.delete(name);
      leftOut.push(name);
    }
  }
  return { address: `${location.origin}${location.pathname}#${fields}`, leftOut };
}

export const endMarkerOf = (state) => state.end_marker.trim() || "$";
