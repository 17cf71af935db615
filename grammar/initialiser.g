import type { Designator, Element, Initialiser } from "../registers/initialiser.ts";
%%
# A C initialiser. No macro is expanded, so an expression is only a run of balanced tokens.
parser CInitialiser:
    ignore: r'\s+'
    ignore: r'\\\n'
    ignore: r'/\*[^]*?\*/|//(?:\\\n|[^\n])*'

    token END: "$"
    token WORD: r'[A-Za-z_]\w*'
    token LITERAL: r'\d[\w.]*|"(?:[^"\\\n]|\\[^])*"|\x27(?:[^\x27\\\n]|\\.)+\x27'
    token OPERATOR: r'->|<<|>>|[<>=!]=|&&|\|\||[-+*/%&|^~!<>?:]'

    rule value -> Initialiser: initialiser END {{ return initialiser }}

    # A register's key, which C gets with a dot before it.
    rule key -> Designator[]:
        WORD {{ const path: Designator[] = [{ kind: "field", name: WORD }] }}
        ( designator {{ path.push(designator) }} )*
        END {{ return path }}

    rule initialiser -> Initialiser:
          list {{ return list }}
        | {{ const tokens: string[] = [], start = $.position() }} expression<<tokens>>
          {{ return { kind: "expression", tokens, start, end: $.end } }}

    rule list -> Initialiser:
        "[{]" {{ const start = $.start, elements: Element[] = [] }}
        ( element {{ elements.push(element) }} | "," )*
        "[}]" {{ return { kind: "list", elements, start, end: $.end } }}

    rule element -> Element:
        {{ const path: Designator[] = [], start = $.position() }}
        [ ( designator {{ path.push(designator) }} )+ "=" ]
        initialiser SEPARATED {{ return { path, value: initialiser, start } }}

    token SEPARATED: r'(?=[,}])'

    rule designator -> Designator:
          "[.]" WORD {{ return { kind: "field", name: WORD } }}
        | "\[" {{ const from: string[] = [], to: string[] = [] }} expression<<from>>
          [ "[.][.][.]" expression<<to>> ] "\]" {{ return { kind: "index", from, to } }}

    rule expression<<tokens: string[]>>: term<<tokens>> ( term<<tokens>> | suffix<<tokens>> )*

    rule term<<tokens: string[]>>:
          WORD {{ tokens.push(WORD) }} | LITERAL {{ tokens.push(LITERAL) }} | OPERATOR {{ tokens.push(OPERATOR) }}
        | "\(" {{ tokens.push("(") }} enclosed<<tokens>> "\)" {{ tokens.push(")") }}

    rule suffix<<tokens: string[]>>:
          "[.]" {{ tokens.push(".") }}
        | "\[" {{ tokens.push("[") }} enclosed<<tokens>> "\]" {{ tokens.push("]") }}
        | "[{]" {{ tokens.push("{") }} enclosed<<tokens>> "[}]" {{ tokens.push("}") }}

    rule enclosed<<tokens: string[]>>:
        ( term<<tokens>> | suffix<<tokens>> | "," {{ tokens.push(",") }} | "=" {{ tokens.push("=") }} )*
