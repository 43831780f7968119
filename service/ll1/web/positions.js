// The API counts code points, and JavaScript's strings count UTF-16 units.

/** How many of the sorted numbers are below `limit`. */
function countBelow(sorted, limit) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Places in the text of a textarea, whose lines all end in LF. */
export class Positions {
  constructor(text) {
    this.text = text;
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
    this.pairUnits = Array.from(text.matchAll(/[\u{10000}-\u{10ffff}]/gu), (match) => match.index);
    this.pairOffsets = this.pairUnits.map((unit, before) => unit - before);
  }

  unitAt(offset) {
    return Math.min(offset + countBelow(this.pairOffsets, offset), this.text.length);
  }

  /** Lines and columns count from 1, as in the API. */
  offsetAt(line, column) {
    const start = this.lineStarts[line - 1] ?? this.text.length;
    return start - countBelow(this.pairUnits, start) + column - 1;
  }

  /** The line of a unit, counted from 0. */
  rowOf(unit) {
    return countBelow(this.lineStarts, unit + 1) - 1;
  }

  /** A production has no end either. It is taken to run to a bar, an attribute expression or the end of its line. */
  alternativeAt({ line, column }) {
    const start = this.offsetAt(line, column);
    const rest = this.text.slice(this.unitAt(start), this.unitAt(start + 200));
    const [written] = /^(?:(["'])\|+\1|(?!\{:)[^|\n])*/.exec(rest);
    return { start, end: start + [...written.trimEnd()].length };
  }

  /** An error has no end, so it is given that of `found` if that is written there, else that of the word. */
  spanAt(offset, found = "") {
    const rest = this.text.slice(this.unitAt(offset), this.unitAt(offset + 200));
    const word = /^(?:[\p{L}\p{N}_]+|"[^"\n]*"|.|)/u.exec(rest)[0];
    const text = found.length > word.length && rest.startsWith(found) ? found : word;
    return { start: offset, end: offset + [...text].length };
  }
}
