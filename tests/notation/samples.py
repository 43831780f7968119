"""A whole grammar in each style, for the tests that damage or re-encode them."""

BNF = """\
# Assignments
%token NAME /[a-z]+/i
%ignore /#.*/
%left + -
%right UMINUS
Début -> Stmt ; Début | ε
Stmt -> NAME := Expr {: {"set": $1, "to": $3} :}
Expr -> Expr + Expr {: $1 + $3 :}
      | - Expr %prec UMINUS  // negation
      | ( Expr ) | "|" Expr '|' | nb
"""

ANGLED = """\
(1) <a list> ::= <item> "," <a list> | <item>
(2) <item> ::= "<" <a list> ">" | id | <empty>
"""

COMPACT = "S → aSbA′ / cA′\nA′ → (S)A′ / id / λ\n"

WIRTH = """\
block = [ "VAR" ident { "," ident } ";" ] statement .
statement = ident ":=" number | "BEGIN" statement { ";" statement } "END" .
"""

ISO = """\
(* Numbers *)
signed number = [ "-" | "+" ], one digit, { one digit } ;
one digit = "0" | "1" ;
"""

PGEN = """\
# Calls
call: NAME '(' [arguments] ')' NEWLINE+
arguments: (argument (',' argument)*
    [','])
argument: NAME ('=' NAME)? | '*' NAME
"""

BISON = r"""
/* A calculator. It's small. */
%{
#include <stdio.h>
static int depth = 7 % 2;  /* not the end: } */
%}
%require "3.2"
%define api.value.type {struct { int n; }}
%code requires { typedef struct { char *s; } text; }
%union {
  int number;
}
%token <number> NUM 258 "number"
%token PLUS "+"
       ARROW _("arrow")
%type <std::vector<int>> sum
      line
%destructor { free($$); } <*>
%left "+" '-'
%precedence NEG
%start input
%%
line: '\n' | sum[value] '\n' { printf("%d }\n", $value); } | error '\n'
input: %empty
     | input { depth++; } line
     ;
sum[result]
  : sum "+" sum  { $$ = $1 + $3; /* } */ if ($1 == '}') { puts("{"); } }
  | '-' sum %prec NEG { $$ = -$2; }  // the sign's rule
  | "number" "arrow"
  ;
%%
int main(void) { return yyparse(); } '
"""

SAMPLES = {"bnf": BNF, "angled": ANGLED, "compact": COMPACT, "wirth": WIRTH, "iso": ISO, "pgen": PGEN, "bison": BISON}

EXERCISE = """\
Exercice 2 : les listes
G = (N, T, P, L)
Terminaux : nil, cons
P = {
  E -> D | ( L ) #close E    1
  L -> cons E L | nil        2
  D -> 0 | 1 | ... | 9       3
}

Cette grammaire est-elle ambiguë ?
"""

LATEX = r"""
\section{Lists}
\begin{align*}
  L  &\to \textbf{id}\, L' && \text{(a list)} \\
  L' &\to , L_{1} \mid \varepsilon \tag{2} \\
  L_1 &\to \nt{L}
\end{align*}
"""

TABLE = """\
| No. | Head | Body | Why |
|---|---|---|---|
| 1 | `L` | x L \\| y | a list |
| 2 | | ε | |
"""

ATTRIBUTED = "(1) L↑n ::= x L↑m    n := m + 1\n(2)       | ε        n := 0\n"

PAGES = {
    "exercise": EXERCISE,
    "latex": LATEX,
    "table": TABLE,
    "attributed": ATTRIBUTED,
    "columns": "S\ta S\nS\tb\n",
    "header": "3\nSum Rest Item\n+ ( ) n\nSum -> Item Rest\nRest -> + Item Rest | e\nItem -> n | ( Sum )\nSum",
    "lexical rules": "List -> Name , List | [0-9]+\nName -> [a-z] [a-z_]*\nBlank -> /[ \\t]+/;\n\nExamples\nab , 1",
    "described": "<s> ::= 'if' <c> 'then' <s> | 'skip'\n<c> ::= any visible character",
    "italics": "<!-- draft -->\nLoop -> *while* Test *do* Loop | *skip*\nTest -> *x* \\< *y*",
    "bare rows": "List Item Rest\nRest , Item Rest\nRest\nItem x",
}
