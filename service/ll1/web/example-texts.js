// The examples, each as what it sets of the state.

const lines = (...all) => all.join("\n");

export const TOP_DOWN = {
  "Textbook expressions": {
    grammar: lines("E  → TE'", "E' → +TE' | ε", "T  → FT'", "T' → *FT' | ε", "F  → (E) | id"),
    source: "width * height + margin",
  },
  "Calculator, left recursive": {
    grammar: lines(
      "E -> E + T  {: $1 + $3 :}  |  E - T  {: $1 - $3 :}  |  T",
      "T -> T * F  {: $1 * $3 :}  |  T / F  {: $1 / $3 :}  |  F",
      "F -> ( E )  {: $2 :}",
      "   | num    {: float($1) :}",
    ),
    source: "100 - 2 * (3 + 4) - 6",
  },
  "Dangling else": {
    grammar: lines(
      "# Ambiguous. Greedy gives each else to the nearest if.",
      "%on_conflict greedy",
      "Stmt -> if id then Stmt Else | print id",
      "Else -> else Stmt | ε",
    ),
    source: lines("if rain then", "  if wind then print coat", "  else print umbrella"),
    view: "table",
  },
  "Precedence and associativity": {
    grammar: lines(
      "%token INT /[0-9]+/",
      "%left + -",
      "%left *",
      "%right ^",
      "E -> E + E {: $1 + $3 :} | E - E {: $1 - $3 :}",
      "   | E * E {: $1 * $3 :} | E ^ E {: $1 ** $3 :}",
      "   | ( E ) {: $2 :}      | INT   {: int($1) :}",
    ),
    source: "2 ^ 3 ^ 2 - 4 * 5 - 6",
  },
  "Settings file, in EBNF": {
    grammar: lines(
      "%ignore /#.*/",
      "file    = { setting } ;",
      'setting = id "=" value ;',
      'value   = number | string | "[" [ value { "," value } ] "]" ;',
    ),
    source: lines("# A repetition gives siblings in the tree.", 'title = "Atlas"', "sizes = [12, 14, 18]"),
  },
  "Error recovery": {
    grammar: lines(
      "program   = { statement } ;",
      'statement = "let" id "=" sum ";" | "print" sum ";" ;',
      'sum       = term { "+" term } ;',
      'term      = id | number | "(" sum ")" ;',
    ),
    source: lines("let a = (1 + 2;", "let b = a + ;", "print b ?;"),
    recover: true,
  },
};

export const BOTTOM_UP = {
  "Shift and reduce, SLR(1)": {
    grammar: lines("%method slr1", "E -> E + T | T", "T -> T * F | F", "F -> ( E ) | id"),
    source: "a + b * c",
    view: "trace",
  },
  "LALR(1), but not SLR(1)": {
    grammar: lines(
      "# Under SLR(1), state 2 has a conflict on =.",
      "%method lalr1",
      "S -> L = R | R",
      "L -> * R | id",
      "R -> L",
    ),
    source: "*p = q",
    view: "states",
  },
  "LR(1), but not LALR(1)": {
    grammar: lines(
      "# LALR(1) merges the two states that have read x.",
      "%method lr1",
      "S -> ( A ) | [ B ) | ( B ] | [ A ]",
      "A -> x",
      "B -> x",
    ),
    source: "[ x )",
    view: "lr-table",
  },
  "Conflicts that precedence settles": {
    grammar: lines("%method lalr1", "%nonassoc <", "%left +", "%left *", "E -> E < E | E + E | E * E | id"),
    source: "a + b * c < d",
    view: "lr-table",
  },
  "Palindromes, by the general method": {
    grammar: lines("# No look-ahead tells where the middle is.", "S -> a S a | b S b | a | b | ε"),
    source: "a b a a b a",
  },
  "Two trees for one input": {
    grammar: lines("E -> E + E  %label sum", "   | E * E  %label product", "   | id"),
    source: "a + b * c",
  },
};

export const OF_TOOLS = {
  "A search query, in ANTLR": {
    grammar: lines(
      "grammar Search;",
      "query : test EOF ;",
      "test  : 'not' test       # Not",
      "      | test 'and' test  # And",
      "      | test 'or' test   # Or",
      "      | WORD             # Word",
      "      ;",
      "WORD  : [a-z]+ ;",
      "SPACE : [ \\t\\r\\n]+ -> skip ;",
    ),
    source: "tea or milk and not sugar",
  },
  "Settings, in Lark": {
    grammar: lines(
      "start: entry*",
      'entry: CNAME "=" NUMBER  -> setting',
      '     | "[" CNAME "]"     -> section',
      "%import common (CNAME, NUMBER, WS)",
      "%ignore WS",
    ),
    source: "[page] width = 21 height = 29.7",
  },
  "Lists, in the W3C's EBNF": {
    grammar: lines("[1] list ::= '(' (NAME | list)* ')'", "[2] NAME ::= [a-z] [a-z0-9]*"),
    source: "(a1 (b c) ())",
  },
};

// The API gives a language's grammar but no text in it. These are for the bundled ones.
export const SOURCES = new Map(
  Object.entries({
    expr: "-x * (y + 2)",
    json: '{"name": "ll1", "lookahead": 1, "tags": ["top-down", null]}',
    pl0: lines("var n, f;", "begin", "  n := 5; f := 1;", "  while n > 1 do begin f := f * n; n := n - 1 end", "end."),
  }),
);
