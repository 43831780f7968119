openapi: 3.1.0
info:
  title: ll1
  version: 0.1.0
  description: |
    LL(1) grammars as a service. Send a grammar and get its sets, table and conflicts, an equivalent LL(1) grammar,
    or a recursive-descent parser. Send source text too, and get its parse tree or the position of its error.

    A grammar with conflicts, or a source with errors, is an answer: status 200. A request that cannot be answered
    gets an RFC 9457 problem with a stable `code`. Offsets count code points from 0, `end` excluded; lines and
    columns count from 1. Productions are numbered from 0, as written.
servers:
  - url: /
security:
  - {}
  - bearer: []
tags:
  - name: grammars
    description: Work on a grammar, and on source text.
  - name: service
    description: What is installed, and how the service is doing.
paths:
  /v1/analyse:
    post:
      operationId: analyse
      tags: [grammars]
      summary: The artefacts of a grammar
      description: Nullable, FIRST, FOLLOW, director sets, the table and the conflicts, for the grammar as written.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AnalyseRequest"}
            examples:
              textbook:
                value: {grammar: "E → TE'\nE' → +TE' | ε\nT → FT'\nT' → *FT' | ε\nF → (E) | id", first_of: [["T'", "E'"]]}
              ambiguous:
                value: {grammar: "E -> E + E | nb | nb !", classify: true}
              productions:
                value: {productions: [{head: S, body: [a, S, b]}, {head: S, body: []}]}
      responses:
        "200":
          description: The artefacts.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AnalyseAnswer"}
        "400": {$ref: "#/components/responses/BadJSON"}
        "401": {$ref: "#/components/responses/Unauthorised"}
        "408": {$ref: "#/components/responses/Timeout"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Unanswerable"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/automaton:
    post:
      operationId: automaton
      tags: [grammars]
      summary: The states and the table of an LR method
      description: LR(0), SLR(1), LALR(1) or canonical LR(1), for the grammar as written, with each conflict explained.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AutomatonRequest"}
            examples:
              textbook:
                value: {grammar: "S -> L = R | R\nL -> * R | id\nR -> L", method: slr1}
              precedence:
                value: {grammar: "%left +\nE -> E + E | E * E | id"}
      responses:
        "200":
          description: The automaton.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AutomatonAnswer"}
        "400": {$ref: "#/components/responses/BadJSON"}
        "401": {$ref: "#/components/responses/Unauthorised"}
        "408": {$ref: "#/components/responses/Timeout"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Unanswerable"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/parse:
    post:
      operationId: parse
      tags: [grammars]
      summary: The parse tree of a source, or its errors
      description: >-
        A PLY lexer makes the tokens and a `method` parses them. For `ll1`, the default, a grammar is converted first if
        need be. The tree, the derivation, the value and the errors are always in the rules that were written.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ParseRequest"}
            examples:
              calculator:
                value: {grammar: "E -> E - nb {: $1 - int($3) :} | nb {: int($1) :}", source: 10 - 3 - 2, trace: true, derivation: leftmost}
              shiftReduce:
                value: {grammar: "E -> E + T | T\nT -> id", source: a + b, method: lalr1, trace: true}
              ambiguous:
                value: {grammar: "E -> E + E | id", source: a + b + c, method: auto}
              language:
                value: {language: json, source: '{"a": [1, true]}', tree: flat, lines: true}
              errors:
                value: {language: pl0, source: "var x y; x := .", recover: true}
              tokens:
                value: {grammar: "S -> id = nb", tokens: [{type: id, text: x}, {type: "="}, {type: nb, text: "1"}]}
      responses:
        "200":
          description: The verdict, with the tree or the errors.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ParseAnswer"}
        "400": {$ref: "#/components/responses/BadJSON"}
        "401": {$ref: "#/components/responses/Unauthorised"}
        "408": {$ref: "#/components/responses/Timeout"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Unanswerable"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/tokens:
    post:
      operationId: tokens
      tags: [grammars]
      summary: The tokens of a source
      description: A grammar is optional. With one, the types are its terminals wherever a token matches one.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TokensRequest"}
            examples:
              rules:
                value: {source: "3.14 7 ? # note", token_rules: [{name: INT, pattern: "[0-9]+"}, {name: REAL, pattern: '[0-9]+\.[0-9]+'}, {pattern: "#.*", ignore: true}]}
              plugin:
                value: {source: "x := 1.", lexer: pl0}
      responses:
        "200":
          description: The tokens and the lexical errors.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TokensAnswer"}
        "400": {$ref: "#/components/responses/BadJSON"}
        "401": {$ref: "#/components/responses/Unauthorised"}
        "408": {$ref: "#/components/responses/Timeout"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Unanswerable"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/transform:
    post:
      operationId: transform
      tags: [grammars]
      summary: An equivalent grammar, LL(1) where that can be reached
      description: It always ends. What cannot be cured is reported as conflicts.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransformRequest"}
            examples:
              leftRecursion:
                value: {grammar: "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"}
              factoring:
                value: {grammar: "S -> if id then S | if id then S else S | go", steps: [left-factor]}
      responses:
        "200":
          description: The new grammar and the steps.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TransformAnswer"}
        "400": {$ref: "#/components/responses/BadJSON"}
        "401": {$ref: "#/components/responses/Unauthorised"}
        "408": {$ref: "#/components/responses/Timeout"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Unanswerable"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/generate:
    post:
      operationId: generate
      tags: [grammars]
      summary: A recursive-descent parser in Python
      description: >-
        One module that needs only the standard library. Its `parse(text)` returns the value if the grammar has
        attributes, else the tree as dicts, and raises `ParseError`.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/GenerateRequest"}
            examples:
              list:
                value: {grammar: "L -> L , id | id"}
      responses:
        "200":
          description: The module's source.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/GenerateAnswer"}
        "400": {$ref: "#/components/responses/BadJSON"}
        "401": {$ref: "#/components/responses/Unauthorised"}
        "408": {$ref: "#/components/responses/Timeout"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Unanswerable"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/export:
    post:
      operationId: export
      tags: [grammars]
      summary: An artefact as a document
      description: >-
        The `grammar`, `sets`, `table` and `trace` come as `markdown`, `latex` or `csv`; the `tree` as `dot` or
        `latex`; the `automaton` in all four. The trace and the tree need an input. The table and the trace are those of
        the `method`. The `solution`, in `markdown` or `latex`, goes from the grammar to its table, and with an input on
        to the tree.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ExportRequest"}
            examples:
              table:
                value: {grammar: "S -> a S b | ε", artefact: table, format: markdown}
              tree:
                value: {language: expr, source: 1 + x, artefact: tree, format: dot}
      responses:
        "200":
          description: The document.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ExportAnswer"}
        "400": {$ref: "#/components/responses/BadJSON"}
        "401": {$ref: "#/components/responses/Unauthorised"}
        "408": {$ref: "#/components/responses/Timeout"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Unanswerable"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/lexers:
    get:
      operationId: listLexers
      tags: [service]
      summary: The installed lexers
      description: Each name can be a request's `lexer`.
      responses:
        "200":
          description: The lexers, by name.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/LexerList"}
        "401": {$ref: "#/components/responses/Unauthorised"}
  /v1/languages:
    get:
      operationId: listLanguages
      tags: [service]
      summary: The installed languages
      description: Each name can be a request's `language`.
      responses:
        "200":
          description: The languages, by name.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/LanguageList"}
        "401": {$ref: "#/components/responses/Unauthorised"}
  /healthz:
    get:
      operationId: health
      tags: [service]
      summary: Liveness
      description: Answers as long as the server does, however busy the workers are.
      security: []
      responses:
        "200":
          description: The server is alive.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
  /readyz:
    get:
      operationId: readiness
      tags: [service]
      summary: Readiness
      description: Answers 200 while a worker is running.
      security: []
      responses:
        "200":
          description: The service can take requests.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /metrics:
    get:
      operationId: metrics
      tags: [service]
      summary: Prometheus metrics
      description: Requests by route and status, their durations, the workers and the queue.
      responses:
        "200":
          description: The metrics, in Prometheus's text format.
          content:
            text/plain:
              schema: {type: string}
        "401": {$ref: "#/components/responses/Unauthorised"}
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: Needed only where the operator has set `LL1_API_TOKENS`.
  responses:
    BadJSON:
      description: "`bad-json`: the body is not JSON, or not the gzip that it claims to be."
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unauthorised:
      description: "`unauthorised`: the service needs a valid bearer token."
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Timeout:
      description: "`timeout`: the body took too long to arrive."
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    TooLarge:
      description: "`too-large`: the body is over the limit, as sent or once inflated."
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    UnsupportedEncoding:
      description: "`unsupported-encoding`: the body's `Content-Encoding` is not gzip."
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unanswerable:
      description: "`bad-request`, `bad-grammar`, `bad-lexer`, `bad-action`, `not-ll1`, `not-lr` or `limit-exceeded`."
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unavailable:
      description: "`overloaded` or `worker-lost`: the same request may succeed later."
      headers:
        Retry-After:
          description: Seconds to wait.
          schema: {type: integer}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
  # No YAML aliases: openapi-generator allows only a few. Requests share a field by $ref, unless it has a default,
  # which the Python client would lose, or is an anyOf, which would become a class of its own in Java.
  schemas:
    AnalyseRequest:
      type: object
      description: Give exactly one of `grammar`, `productions` and `language`.
      additionalProperties: false
      properties:
        grammar: {$ref: "#/components/schemas/GrammarText"}
        productions: {$ref: "#/components/schemas/GivenProductions"}
        language: {$ref: "#/components/schemas/LanguageName"}
        notation: {$ref: "#/components/schemas/Notation"}
        start: {$ref: "#/components/schemas/StartSymbol"}
        terminals: {$ref: "#/components/schemas/KnownTerminals"}
        end_marker: {type: string, minLength: 1, default: $, description: The name of the end of input.}
        epsilon: {$ref: "#/components/schemas/EpsilonSpelling"}
        separator: {$ref: "#/components/schemas/Separator"}
        first_of:
          type: [array, "null"]
          items: {$ref: "#/components/schemas/Symbols"}
          description: Sentential forms whose FIRST is wanted.
        classify:
          type: boolean
          default: false
          description: Also say which `classes` the grammar is in.
        explain:
          type: boolean
          default: false
          description: Also give the `reasons` for FIRST and FOLLOW.
        sentences:
          type: [integer, "null"]
          minimum: 0
          description: Also give this many of the shortest `sentences`.
    AutomatonRequest:
      type: object
      description: Give exactly one of `grammar`, `productions` and `language`.
      additionalProperties: false
      properties:
        grammar: {$ref: "#/components/schemas/GrammarText"}
        productions: {$ref: "#/components/schemas/GivenProductions"}
        language: {$ref: "#/components/schemas/LanguageName"}
        notation: {$ref: "#/components/schemas/Notation"}
        start: {$ref: "#/components/schemas/StartSymbol"}
        terminals: {$ref: "#/components/schemas/KnownTerminals"}
        end_marker: {type: string, minLength: 1, default: $, description: The name of the end of input.}
        epsilon: {$ref: "#/components/schemas/EpsilonSpelling"}
        separator: {$ref: "#/components/schemas/Separator"}
        method:
          anyOf: [{$ref: "#/components/schemas/LRMethod"}, {type: "null"}]
          description: By default the grammar's `%method`, if that is one of these, else `lalr1`.
    TransformRequest:
      type: object
      description: Give exactly one of `grammar`, `productions` and `language`.
      additionalProperties: false
      properties:
        grammar: {$ref: "#/components/schemas/GrammarText"}
        productions: {$ref: "#/components/schemas/GivenProductions"}
        language: {$ref: "#/components/schemas/LanguageName"}
        notation: {$ref: "#/components/schemas/Notation"}
        start: {$ref: "#/components/schemas/StartSymbol"}
        terminals: {$ref: "#/components/schemas/KnownTerminals"}
        end_marker: {type: string, minLength: 1, default: $, description: The name of the end of input.}
        epsilon: {$ref: "#/components/schemas/EpsilonSpelling"}
        separator: {$ref: "#/components/schemas/Separator"}
        steps:
          type: [array, "null"]
          items: {$ref: "#/components/schemas/StepName"}
          description: The steps to apply; by default, whichever are needed.
    TokensRequest:
      type: object
      description: Give a grammar, a `lexer` or `token_rules`.
      additionalProperties: false
      required: [source]
      properties:
        grammar: {$ref: "#/components/schemas/GrammarText"}
        productions: {$ref: "#/components/schemas/GivenProductions"}
        language: {$ref: "#/components/schemas/LanguageName"}
        notation: {$ref: "#/components/schemas/Notation"}
        start: {$ref: "#/components/schemas/StartSymbol"}
        terminals: {$ref: "#/components/schemas/KnownTerminals"}
        end_marker: {type: string, minLength: 1, default: $, description: The name of the end of input.}
        epsilon: {$ref: "#/components/schemas/EpsilonSpelling"}
        separator: {$ref: "#/components/schemas/Separator"}
        source:
          type: string
          description: The text to cut into tokens.
        lexer: {$ref: "#/components/schemas/LexerName"}
        token_rules: {$ref: "#/components/schemas/TokenRules"}
    GenerateRequest:
      type: object
      description: Give exactly one of `grammar`, `productions` and `language`.
      additionalProperties: false
      properties:
        grammar: {$ref: "#/components/schemas/GrammarText"}
        productions: {$ref: "#/components/schemas/GivenProductions"}
        language: {$ref: "#/components/schemas/LanguageName"}
        notation: {$ref: "#/components/schemas/Notation"}
        start: {$ref: "#/components/schemas/StartSymbol"}
        terminals: {$ref: "#/components/schemas/KnownTerminals"}
        end_marker: {type: string, minLength: 1, default: $, description: The name of the end of input.}
        epsilon: {$ref: "#/components/schemas/EpsilonSpelling"}
        separator: {$ref: "#/components/schemas/Separator"}
        token_rules: {$ref: "#/components/schemas/TokenRules"}
        convert: {type: boolean, default: true, description: Whether to convert a grammar that is not LL(1).}
        on_conflict:
          anyOf: [{$ref: "#/components/schemas/OnConflict"}, {type: "null"}]
          description: By default the grammar's `%on_conflict`, else `refuse`.
        style:
          type: string
          enum: [default, course]
          default: default
          description: With `course`, a short parser whose functions return their node or attribute.
    ParseRequest:
      type: object
      description: Give exactly one of `grammar`, `productions` and `language`, and one of `source` and `tokens`.
      additionalProperties: false
      properties:
        grammar: {$ref: "#/components/schemas/GrammarText"}
        productions: {$ref: "#/components/schemas/GivenProductions"}
        language: {$ref: "#/components/schemas/LanguageName"}
        notation: {$ref: "#/components/schemas/Notation"}
        start: {$ref: "#/components/schemas/StartSymbol"}
        terminals: {$ref: "#/components/schemas/KnownTerminals"}
        end_marker: {type: string, minLength: 1, default: $, description: The name of the end of input.}
        epsilon: {$ref: "#/components/schemas/EpsilonSpelling"}
        separator: {$ref: "#/components/schemas/Separator"}
        source: {$ref: "#/components/schemas/SourceText"}
        tokens: {$ref: "#/components/schemas/InputTokens"}
        lexer: {$ref: "#/components/schemas/LexerName"}
        token_rules: {$ref: "#/components/schemas/TokenRules"}
        convert: {type: boolean, default: true, description: Whether to convert a grammar that is not LL(1).}
        on_conflict:
          anyOf: [{$ref: "#/components/schemas/OnConflict"}, {type: "null"}]
          description: By default the grammar's `%on_conflict`, else `refuse`.
        recover: {type: boolean, default: false, description: "Go on after an error, to give all errors and a partial tree."}
        tree: {$ref: "#/components/schemas/TreeForm"}
        lines:
          type: boolean
          default: false
          description: Give each node that has a `start` its `line` and `column`.
        trace:
          type: boolean
          default: false
          description: Give the analyser's steps, up to the first error.
        derivation:
          anyOf: [{title: DerivationOrder, type: string, enum: [leftmost, rightmost]}, {type: "null"}]
          description: Give the sentential forms of this derivation.
        method:
          anyOf: [{$ref: "#/components/schemas/Method"}, {type: "null"}]
          description: By default the grammar's `%method`, else `ll1`.
        omit: {$ref: "#/components/schemas/OmittedSymbols"}
        collapse: {$ref: "#/components/schemas/Collapse"}
        spans:
          type: [boolean, "null"]
          description: Give inner nodes their `start` and `end`. By default, as the grammar's `%spans` says.
    ExportRequest:
      type: object
      description: Give exactly one of `grammar`, `productions` and `language`; for a trace or a tree, an input too.
      additionalProperties: false
      required: [artefact, format]
      properties:
        artefact: {$ref: "#/components/schemas/Artefact"}
        format: {$ref: "#/components/schemas/ExportFormat"}
        grammar: {$ref: "#/components/schemas/GrammarText"}
        productions: {$ref: "#/components/schemas/GivenProductions"}
        language: {$ref: "#/components/schemas/LanguageName"}
        notation: {$ref: "#/components/schemas/Notation"}
        start: {$ref: "#/components/schemas/StartSymbol"}
        terminals: {$ref: "#/components/schemas/KnownTerminals"}
        end_marker: {type: string, minLength: 1, default: $, description: The name of the end of input.}
        epsilon: {$ref: "#/components/schemas/EpsilonSpelling"}
        separator: {$ref: "#/components/schemas/Separator"}
        source: {$ref: "#/components/schemas/SourceText"}
        tokens: {$ref: "#/components/schemas/InputTokens"}
        lexer: {$ref: "#/components/schemas/LexerName"}
        token_rules: {$ref: "#/components/schemas/TokenRules"}
        convert: {type: boolean, default: true, description: Whether to convert a grammar that is not LL(1).}
        on_conflict:
          anyOf: [{$ref: "#/components/schemas/OnConflict"}, {type: "null"}]
          description: By default the grammar's `%on_conflict`, else `refuse`.
        recover: {type: boolean, default: false, description: "Go on after an error, to give all errors and a partial tree."}
        method:
          anyOf: [{$ref: "#/components/schemas/Method"}, {type: "null"}]
          description: By default the grammar's `%method`, else `ll1`.
        omit: {$ref: "#/components/schemas/OmittedSymbols"}
        collapse: {$ref: "#/components/schemas/Collapse"}
    OmittedSymbols:
      type: [array, "null"]
      items: {type: string, minLength: 1}
      description: >-
        These terminals are left out of the tree, and these nonterminals give way to their children; the root stays. By
        default, those of the grammar's `%omit`.
    Collapse:
      type: [boolean, "null"]
      description: >-
        After `omit`, a node with one child and no label gives way to that child. By default, as the grammar's
        `%collapse` says.
    GrammarText:
      type: [string, "null"]
      description: The grammar as text, in any of the notations.
    GivenProductions:
      type: [array, "null"]
      items: {$ref: "#/components/schemas/Production"}
      description: The grammar as data.
    LanguageName:
      type: [string, "null"]
      description: The name of an installed language.
    StartSymbol:
      type: [string, "null"]
      minLength: 1
      description: The start symbol; by default, the first head.
    KnownTerminals:
      type: array
      items: {type: string, minLength: 1}
      description: Names known to be terminals, which text without spaces keeps whole.
    EpsilonSpelling:
      type: [string, "null"]
      minLength: 1
      description: A further spelling of ε, such as `e` or `#`.
    Separator:
      type: [string, "null"]
      pattern: "^[|/]$"
      maxLength: 1
      description: What stands between alternatives, `|` or `/`; by default it is read from the text.
    LexerName:
      type: [string, "null"]
      description: The name of an installed lexer. A token is the terminal named like its type, else like its text.
    TokenRules:
      type: array
      items: {$ref: "#/components/schemas/TokenRule"}
      description: Rules that add to the default ones. The longest match wins, then a literal, then the earlier rule.
    SourceText:
      type: [string, "null"]
      description: The text to parse.
    InputTokens:
      type: [array, "null"]
      items: {$ref: "#/components/schemas/InputToken"}
      description: Ready tokens, in place of `source`. Offsets then count tokens.
    Notation:
      type: string
      enum: [auto, bnf, compact, ebnf, yacc, antlr, lark]
      default: auto
      description: How the text is written. `auto` picks one of the others.
    StepName:
      type: string
      enum: [remove-useless, precedence, left-recursion, substitute, left-factor]
    OnConflict:
      type: string
      enum: [refuse, greedy]
      description: "`greedy` consumes rather than derives ε, or shifts rather than reduces, then takes the earlier rule, and warns."
    Method:
      type: string
      enum: [ll1, lr0, slr1, lalr1, lr1, general, auto]
      description: "`general` takes any grammar. `auto` is the first of `ll1`, `lalr1` and `general` that keeps all trees."
    LRMethod:
      type: string
      enum: [lr0, slr1, lalr1, lr1]
    TreeForm:
      type: string
      enum: [nested, flat, none]
      default: nested
      description: "`flat` gives `nodes` in place of `tree`, for clients whose JSON reader recurses."
    Artefact:
      type: string
      enum: [grammar, sets, table, trace, tree, automaton, solution]
    ExportFormat:
      type: string
      enum: [markdown, latex, csv, dot]
    Production:
      type: object
      additionalProperties: false
      required: [head, body]
      properties:
        head: {type: string, minLength: 1}
        body:
          type: array
          items: {type: string, minLength: 1}
          description: The symbols; none for ε.
    TokenRule:
      type: object
      additionalProperties: false
      required: [pattern]
      properties:
        pattern: {type: string, description: A regular expression in Python's syntax.}
        name: {type: [string, "null"], minLength: 1, description: The terminal that it makes.}
        ignore: {type: boolean, default: false, description: Skip what it matches.}
    InputToken:
      type: object
      additionalProperties: false
      required: [type]
      properties:
        type: {type: string, minLength: 1, description: A terminal.}
        text: {type: [string, "null"], description: "By default, the type."}

    AnalyseAnswer:
      type: object
      required:
        [grammar, is_ll1, nullable, first, follow, directors, table, conflicts, left_recursion, common_prefixes,
         unreachable, unproductive, convertible, warnings]
      properties:
        grammar: {$ref: "#/components/schemas/Grammar"}
        is_ll1: {type: boolean, description: No conflict and no left recursion.}
        nullable: {$ref: "#/components/schemas/Symbols"}
        first: {$ref: "#/components/schemas/SetsByNonterminal"}
        follow: {$ref: "#/components/schemas/SetsByNonterminal"}
        directors:
          type: array
          items: {$ref: "#/components/schemas/Symbols"}
          description: The director set of each production.
        table: {$ref: "#/components/schemas/Table"}
        first_of:
          type: array
          items: {$ref: "#/components/schemas/Symbols"}
          description: FIRST of each form in the request's `first_of`.
        conflicts: {$ref: "#/components/schemas/Conflicts"}
        left_recursion:
          type: array
          items: {$ref: "#/components/schemas/LeftRecursion"}
        common_prefixes:
          type: array
          items: {$ref: "#/components/schemas/CommonPrefix"}
        unreachable: {$ref: "#/components/schemas/Symbols"}
        unproductive: {$ref: "#/components/schemas/Symbols"}
        convertible:
          type: boolean
          description: Whether `/v1/parse` takes the grammar without `greedy`, after converting it if need be.
        ambiguity: {$ref: "#/components/schemas/Ambiguity"}
        classes: {$ref: "#/components/schemas/Classes"}
        reasons:
          type: array
          items: {$ref: "#/components/schemas/Reason"}
          description: One for each member of each FIRST and FOLLOW. Each rests only on earlier ones.
        sentences:
          type: array
          items: {$ref: "#/components/schemas/Symbols"}
          description: Shortest first, then in the order of the terminals. Fewer than were asked for are all there are.
        warnings: {$ref: "#/components/schemas/Warnings"}
    AutomatonAnswer:
      type: object
      required: [grammar, method, deterministic, states, conflicts, settled, warnings]
      properties:
        grammar: {$ref: "#/components/schemas/Grammar"}
        method: {$ref: "#/components/schemas/LRMethod"}
        deterministic: {type: boolean, description: "Whether no cell has two actions, once precedence has chosen."}
        states:
          type: array
          items: {$ref: "#/components/schemas/State"}
          description: State 0 is the first.
        conflicts: {$ref: "#/components/schemas/Conflicts"}
        settled:
          type: array
          items: {$ref: "#/components/schemas/Conflict"}
          description: The choices that precedence made, each with its `winner`.
        warnings: {$ref: "#/components/schemas/Warnings"}
    ParseAnswer:
      type: object
      required: [accepted, errors, warnings]
      properties:
        accepted: {type: boolean}
        errors: {$ref: "#/components/schemas/SourceErrors"}
        tree: {$ref: "#/components/schemas/Node"}
        nodes:
          type: array
          items: {$ref: "#/components/schemas/Node"}
          description: The flat tree, in preorder.
        value:
          description: The start symbol's attribute, if the grammar has attribute expressions and the input is accepted.
        trace:
          type: array
          items: {$ref: "#/components/schemas/TraceRow"}
          description: If the grammar was converted, the trace is in the converted one, which is then `grammar`.
        grammar: {$ref: "#/components/schemas/Grammar"}
        derivation:
          type: array
          items: {$ref: "#/components/schemas/Symbols"}
        warnings: {$ref: "#/components/schemas/Warnings"}
        method: {$ref: "#/components/schemas/Method"}
        ambiguity: {$ref: "#/components/schemas/Ambiguity"}
    TokensAnswer:
      type: object
      required: [tokens, errors, warnings]
      properties:
        tokens:
          type: array
          items: {$ref: "#/components/schemas/Token"}
        errors: {$ref: "#/components/schemas/SourceErrors"}
        warnings: {$ref: "#/components/schemas/Warnings"}
    TransformAnswer:
      type: object
      required: [grammar, is_ll1, conflicts, steps, warnings]
      properties:
        grammar: {$ref: "#/components/schemas/Grammar"}
        is_ll1: {type: boolean}
        conflicts: {$ref: "#/components/schemas/Conflicts"}
        steps:
          type: array
          items: {$ref: "#/components/schemas/Step"}
        warnings: {$ref: "#/components/schemas/Warnings"}
    GenerateAnswer:
      type: object
      required: [code, warnings]
      properties:
        code: {type: string}
        warnings: {$ref: "#/components/schemas/Warnings"}
    ExportAnswer:
      type: object
      required: [content, media_type, warnings]
      properties:
        content: {type: string}
        media_type: {type: string}
        warnings: {$ref: "#/components/schemas/Warnings"}
    LexerList:
      type: object
      required: [lexers]
      properties:
        lexers:
          type: array
          items: {$ref: "#/components/schemas/Lexer"}
    Lexer:
      type: object
      required: [name, tokens]
      properties:
        name: {type: string}
        tokens: {$ref: "#/components/schemas/Symbols"}
    LanguageList:
      type: object
      required: [languages]
      properties:
        languages:
          type: array
          items: {$ref: "#/components/schemas/Language"}
    Language:
      type: object
      required: [name, grammar, lexer]
      properties:
        name: {type: string}
        grammar: {type: string, description: "The grammar's text, as it was installed."}
        lexer: {type: [string, "null"], description: "The plugin that makes its tokens, if one does."}
    Status:
      type: object
      required: [status]
      properties:
        status: {type: string}
    Conflicts:
      type: array
      items: {$ref: "#/components/schemas/Conflict"}
    Warnings:
      type: array
      items: {$ref: "#/components/schemas/Notice"}
    SourceErrors:
      type: array
      items: {$ref: "#/components/schemas/SourceError"}
    Productions:
      type: array
      items: {$ref: "#/components/schemas/Production"}
    Symbols:
      type: array
      items: {type: string}
    Numbers:
      type: array
      items: {type: integer}
      description: Numbers of productions.
    SetsByNonterminal:
      type: object
      additionalProperties: {$ref: "#/components/schemas/Symbols"}
      description: Terminals in the grammar's order, then the end marker or ε.
    Table:
      type: object
      additionalProperties: {$ref: "#/components/schemas/TableRow"}
      description: Rows by nonterminal.
    TableRow:
      type: object
      additionalProperties: {$ref: "#/components/schemas/Numbers"}
      description: Cells by look-ahead. Empty cells are left out.
    Grammar:
      type: object
      description: A grammar as it was read. EBNF's brackets are helper nonterminals, after the written productions.
      required: [notation, start, nonterminals, terminals, productions, text]
      properties:
        notation: {$ref: "#/components/schemas/Notation"}
        start: {type: string}
        nonterminals: {$ref: "#/components/schemas/Symbols"}
        terminals: {$ref: "#/components/schemas/Symbols"}
        productions: {$ref: "#/components/schemas/Productions"}
        text: {type: string, description: Text that reads back as this grammar.}
    Reason:
      type: object
      description: Why `terminal`, which may be ε, is in a set of `nonterminal`.
      required: [set, nonterminal, terminal, production, message, because, place]
      properties:
        set: {title: SetName, type: string, enum: [first, follow]}
        nonterminal: {type: string}
        terminal: {type: string}
        production: {type: [integer, "null"], description: Null where the end marker follows the start symbol.}
        message: {type: string}
        because:
          type: array
          items: {type: integer}
          description: The indexes in `reasons` of those that this one rests on.
        place:
          anyOf: [{$ref: "#/components/schemas/Place"}, {type: "null"}]
          description: Where the production stands in the grammar's text, if it comes from one.
    Classes:
      type: object
      description: Of the rules as written, without precedence. Null is a class whose table is past a limit.
      required: [ll1, lr0, slr1, lalr1, lr1]
      properties:
        ll1: {type: boolean}
        lr0: {type: [boolean, "null"]}
        slr1: {type: [boolean, "null"]}
        lalr1: {type: [boolean, "null"]}
        lr1: {type: [boolean, "null"]}
    State:
      type: object
      description: Production -1 is the added `S' -> S`. Reducing by it accepts, on the end marker, which is never shifted.
      required: [items, shift, reduce, goto]
      properties:
        items:
          type: array
          items: {$ref: "#/components/schemas/Item"}
        shift: {$ref: "#/components/schemas/Transitions"}
        reduce: {$ref: "#/components/schemas/TableRow"}
        goto: {$ref: "#/components/schemas/Transitions"}
    Transitions:
      type: object
      additionalProperties: {type: integer}
      description: States by symbol.
    Item:
      type: object
      required: [production, dot, kernel, lookaheads]
      properties:
        production: {type: integer}
        dot: {type: integer, description: How many symbols of the body have been read.}
        kernel: {type: boolean, description: False for an item that the closure added.}
        lookaheads:
          type: array
          items: {type: string}
          description: Empty under `lr0` and `slr1`, whose items have none.
    Conflict:
      type: object
      description: >-
        A cell of a table with more than one action. In an LR table it has a `state`, `productions` are those to reduce
        by, and `nonterminal` is the head of the first.
      required: [nonterminal, terminal, productions, kind, message, places]
      properties:
        nonterminal: {type: string}
        terminal: {type: string}
        productions: {$ref: "#/components/schemas/Numbers"}
        kind:
          type: string
          enum: [first-first, first-follow, shift-reduce, reduce-reduce]
          description: "`first-first` if two of the productions can begin with the terminal."
        message: {type: string, description: Why the conflict arises.}
        example:
          type: array
          items: {type: string}
          description: A shortest input that brings the analyser to the cell, the look-ahead last. Absent if none does.
        places:
          type: array
          items: {$ref: "#/components/schemas/Place"}
          description: Where the productions stand in the grammar's text; empty if they come from none.
        state: {type: integer}
        winner:
          type: string
          enum: [shift, reduce, error]
          description: What precedence chose. `error` comes of `%nonassoc`.
    Place:
      type: object
      required: [line, column]
      properties:
        line: {type: integer}
        column: {type: integer}
    LeftRecursion:
      type: object
      required: [kind, cycle, productions, message]
      properties:
        kind:
          type: string
          enum: [direct, indirect, hidden]
          description: "`hidden` is behind a nullable prefix."
        cycle:
          type: array
          items: {type: string}
          description: The nonterminals, the first repeated last.
        productions: {$ref: "#/components/schemas/Numbers"}
        message: {type: string}
    CommonPrefix:
      type: object
      required: [nonterminal, prefix, productions]
      properties:
        nonterminal: {type: string}
        prefix: {$ref: "#/components/schemas/Symbols"}
        productions: {$ref: "#/components/schemas/Numbers"}
    Ambiguity:
      type: object
      description: >-
        A sentence with two trees. In an analysis, a bounded search found it, and offsets count terminals. In a parse,
        it is the input.
      required: [sentence, trees]
      properties:
        sentence: {$ref: "#/components/schemas/Symbols"}
        trees:
          type: array
          items: {$ref: "#/components/schemas/Node"}
        nodes:
          type: array
          items: {type: array, items: {$ref: "#/components/schemas/Node"}}
          description: The two trees, if flat ones were asked for. `trees` is then empty.
    Step:
      type: object
      description: One change. The productions `before` gave way to those `after`.
      required: [step, nonterminal, message, before, after]
      properties:
        step: {$ref: "#/components/schemas/StepName"}
        nonterminal: {type: string}
        message: {type: string}
        before: {$ref: "#/components/schemas/Productions"}
        after: {$ref: "#/components/schemas/Productions"}
    Node:
      type: object
      description: A nonterminal has `production` and, in a nested tree, `children`. A leaf has `text`, `start` and `end`; with `spans`, all have the last two.
      required: [symbol]
      properties:
        symbol: {type: string}
        production: {type: integer}
        children:
          type: array
          items: {$ref: "#/components/schemas/Node"}
        text: {type: string}
        start: {type: integer}
        end: {type: integer}
        line: {type: integer}
        column: {type: integer}
        parent:
          type: [integer, "null"]
          description: In a flat tree, the parent's index; null for the root.
        error:
          type: string
          enum: [skipped, missing]
          description: With `recover`, marks text that was skipped (its symbol is `error`) or a terminal that was missing.
        label: {type: string, description: "The `%label` of a nonterminal's production, if it has one."}
    Token:
      type: object
      required: [type, text, start, end, line, column]
      properties:
        type: {type: string}
        text: {type: string}
        start: {type: integer}
        end: {type: integer}
        line: {type: integer}
        column: {type: integer}
    SourceError:
      type: object
      description: It stands at the first token that no sentence can continue with.
      required: [kind, message, offset, line, column, found, expected, excerpt]
      properties:
        kind: {type: string, enum: [lexical, syntax]}
        message: {type: string}
        offset: {type: integer}
        line: {type: integer}
        column: {type: integer}
        found: {type: string, description: "The token's type, the end marker, or the illegal character."}
        expected:
          type: array
          items: {type: string}
          description: Exactly the terminals that could have come here.
        excerpt: {type: string, description: "Two lines: the source, and a caret under the error."}
    TraceRow:
      type: object
      required: [stack, input, lookahead, action, production]
      properties:
        stack:
          type: array
          items: {type: string}
          description: Bottom first.
        input:
          type: array
          items: {type: string}
          description: The terminals that remain, the end marker last.
        lookahead: {type: string}
        action: {type: string, enum: [expand, match, accept, error, shift, reduce]}
        production: {type: [integer, "null"], description: Null unless the action is `expand` or `reduce`.}
        states:
          type: array
          items: {type: integer}
          description: Under an LR method or `general`, the state of each symbol of the stack.
    Notice:
      type: object
      description: A warning. The answer stands, but the caller should know.
      required: [code, message]
      properties:
        code: {type: string}
        message: {type: string}
    Problem:
      type: object
      description: RFC 9457.
      required: [type, title, status, code, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        code: {type: string, description: "Stable, for programs."}
        detail: {type: string, description: "The cause, for people."}
        line: {type: integer, description: "In the grammar's text; in the source, if there is an `offset`."}
        column: {type: integer}
        offset: {type: integer, description: Where in the source an attribute expression failed.}
        production: {type: integer, description: The production whose attribute expression failed.}
        limit: {type: string, description: The setting that was passed.}
        conflicts:
          type: array
          items: {$ref: "#/components/schemas/Conflict"}
          description: For `not-ll1` and `not-lr`, the conflicts of the grammar as written.
        converted_grammar: {type: string, description: "For `not-ll1`, the text of what conversion reached."}
        warnings: {$ref: "#/components/schemas/Warnings"}
        method: {$ref: "#/components/schemas/Method"}
