"""The nodes of a tree as JSON, nested or flat, at any depth. `trees/tree_json.py` has the plain way."""

from ll1.core.arrays import Ints, filled, with_room

CHUNK_BYTES = 1 << 18
# More than a node takes besides its opening and its text.
SPARE = 200

START, END, LINE, COLUMN = b',"start":', b',"end":', b',"line":', b',"column":'
CHILDREN, PARENT, NO_PARENT = b',"children":[', b',"parent":', b',"parent":null'
HEX_DIGITS = b"0123456789abcdef"
QUOTE, BACKSLASH, COMMA, CLOSE_LIST, CLOSE_OBJECT = b'"\\,]}'
# The letter of each control character's escape.
ESCAPES = b"uuuuuuuubtnufruuuuuuuuuuuuuuuuuu"


class JSONWriter:
    """Gives the text chunk by chunk, so that signals are seen, and the size can be checked on the way.

    `openings` and `leaf_openings` are each some bytes and where their parts begin: by production, and by a leaf's code.
    `line_starts` is empty if no lines are wanted.
    """

    def __init__(
        self,
        tree: tuple[Ints, Ints, Ints, Ints],
        leaves: tuple[Ints, Ints, Ints, str, Ints, Ints],
        openings: tuple[bytes, Ints],
        leaf_openings: tuple[bytes, Ints],
        line_starts: Ints,
        flat: bool,
    ) -> None:
        self.nodes, self.parents, self.firsts, self.afters = tree
        self.codes, self.starts, self.ends, self.text, self.text_starts, self.text_ends = leaves
        self.inner_bytes, self.inner_starts = openings
        self.leaf_bytes, self.leaf_starts = leaf_openings
        self.line_starts, self.line = line_starts, 0
        self.flat = flat
        self.out = bytearray(min(CHUNK_BYTES, 2 * SPARE * len(self.nodes)))
        # The inner nodes whose children are being written, and the next node.
        self.path, self.depth, self.index = filled(16, -1), 0, 0

    def chunk(self) -> bytes:
        """It is empty at the end. Of a flat tree, the brackets around the whole are left to the caller."""
        out, at, count = self.out, 0, len(self.nodes)
        while self.index < count or self.depth:
            index = self.index
            if self.depth and (index == count or self.path[self.depth] != self.parents[index]):
                if at + 2 > len(out):
                    break
                out[at], out[at + 1] = CLOSE_LIST, CLOSE_OBJECT
                at += 2
                self.depth -= 1
                continue
            needed = self._most_bytes(self.nodes[index])
            if at + needed > len(out):
                if at:
                    break
                out = self.out = bytearray(needed)
            if index and (self.flat or self.parents[index] != index - 1):
                out[at] = COMMA
                at += 1
            at = self._inner(out, at, index) if self.nodes[index] >= 0 else self._leaf(out, at, index)
            self.index += 1
        return bytes(out[:at])

    def _most_bytes(self, node: int) -> int:
        if node >= 0:
            return SPARE + self.inner_starts[node + 1] - self.inner_starts[node]
        code, characters = self.codes[-1 - node], self.text_ends[-1 - node] - self.text_starts[-1 - node]
        return SPARE + self.leaf_starts[code + 1] - self.leaf_starts[code] + 6 * max(characters, 0)

    def _inner(self, out: bytearray, at: int, index: int) -> int:
        production = self.nodes[index]
        at = _copy(out, at, self.inner_bytes, self.inner_starts[production], self.inner_starts[production + 1])
        if len(self.firsts):
            first, after = self.firsts[index], self.afters[index]
            end = self.ends[after - 1] if after else 0
            at = self._place(out, at, self.starts[first] if first < after else end, end)
        if self.flat:
            return self._close(out, at, index)
        self.depth += 1
        if self.depth == len(self.path):
            self.path = with_room(self.path, self.depth)
        self.path[self.depth] = index
        return _word(out, at, CHILDREN)

    def _leaf(self, out: bytearray, at: int, index: int) -> int:
        leaf = -1 - self.nodes[index]
        code = self.codes[leaf]
        at = _copy(out, at, self.leaf_bytes, self.leaf_starts[code], self.leaf_starts[code + 1])
        at = _string(out, at, self.text, self.text_starts[leaf], self.text_ends[leaf])
        return self._close(out, self._place(out, at, self.starts[leaf], self.ends[leaf]), index)

    def _place(self, out: bytearray, at: int, start: int, end: int) -> int:
        at = _number(out, _word(out, at, START), start)
        at = _number(out, _word(out, at, END), end)
        if not len(self.line_starts):
            return at
        # Nodes come nearly in the order of the source, so the line is near the last one.
        while self.line + 1 < len(self.line_starts) and self.line_starts[self.line + 1] <= start:
            self.line += 1
        while self.line and self.line_starts[self.line] > start:
            self.line -= 1
        at = _number(out, _word(out, at, LINE), self.line + 1)
        return _number(out, _word(out, at, COLUMN), start - self.line_starts[self.line] + 1)

    def _close(self, out: bytearray, at: int, index: int) -> int:
        if self.flat:
            at = _number(out, _word(out, at, PARENT), self.parents[index]) if index else _word(out, at, NO_PARENT)
        out[at] = CLOSE_OBJECT
        return at + 1


def _copy(out: bytearray, at: int, source: bytes, first: int, last: int) -> int:
    for index in range(first, last):
        out[at] = source[index]
        at += 1
    return at


def _word(out: bytearray, at: int, word: bytes) -> int:
    return _copy(out, at, word, 0, len(word))


def _number(out: bytearray, at: int, number: int) -> int:
    end, power = at + 1, 10
    while number >= power:
        end += 1
        power *= 10
    for index in range(end - 1, at - 1, -1):
        out[index] = 48 + number % 10
        number //= 10
    return end


def _string(out: bytearray, at: int, text: str, first: int, last: int) -> int:
    """Some characters in quotes, escaped, in UTF-8."""
    out[at] = QUOTE
    at += 1
    for index in range(first, last):
        code = ord(text[index])
        if code >= 0x80:
            tails = 1 if code < 0x800 else 2 if code < 0x10000 else 3
            out[at] = (0xFF80 >> tails | code >> 6 * tails) & 0xFF
            for tail in range(tails):
                out[at + tails - tail] = 0x80 | code >> 6 * tail & 0x3F
            at += 1 + tails
        elif code < 0x20:
            out[at], out[at + 1] = BACKSLASH, ESCAPES[code]
            at += 2
            if ESCAPES[code] == ESCAPES[0]:
                out[at], out[at + 1] = HEX_DIGITS[0], HEX_DIGITS[0]
                out[at + 2], out[at + 3] = HEX_DIGITS[code >> 4], HEX_DIGITS[code & 15]
                at += 4
        else:
            if code in (QUOTE, BACKSLASH):
                out[at] = BACKSLASH
                at += 1
            out[at] = code
            at += 1
    out[at] = QUOTE
    return at + 1
