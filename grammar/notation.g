import type { SourceFile, Word } from "../source/source-file.ts";
import { type GrammarNode, type Grammar, type Repetition, type GrammarRule, type TokenDeclaration, choice, copiedCode, sequence, unquoted, written } from "./grammar.ts";
%%
# The notation of llgen, in itself. `npm run bootstrap` turns it into src/llgen/notation-parser.ts.
parser Notation:
    option: "whole-words"
    ignore: r'\s+'
    ignore: r'#.*'

    token END: "$"
    token NAME: r'[A-Za-z_]\w*'
    token STRING: r'r?(?:"(?:[^"\\\n]|\\.)*"|\'(?:[^\'\\\n]|\\.)*\')'
    token ATTRIBUTES: r'<<[^]*?>>(?!>)'
    token PROLOGUE: r'^(?:[^]*?\n)??%%[ \t]*\n(?=(?:\s|#.*\n)*parser\b)'
    token EPILOGUE: r'(?<=\n)%%[ \t]*(?:\n[^]*|$)'

    # Outside its brackets, a type ends at a colon, a comment or the end of the line.
    token TYPE: r'(?<=[>)\]}])[^:#()[\]{}\n]+'
    token TYPE_IN_BRACKETS: r'[^()[\]{}]+'

    # An action ends at the first `}}` outside its own braces, strings, comments and regular expressions.
    token CODE: r'[^{}"\'`/]+|["\'`/]'
    token CODE_STRING: r'"(?:[^"\\\n]|\\.)*"|\'(?:[^\'\\\n]|\\.)*\'|`(?:[^`\\]|\\[^])*`'
    token CODE_COMMENT: r'//(?:(?!\}\}).)*|/\*[^]*?\*/'
    token CODE_REGEXP: r'(?<=(?:[(,=:!&|?;{]|=>|\breturn) *)/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/'

    rule grammar<<file: SourceFile>> -> Grammar:
        {{ let prologue: Word | undefined }}
        [ PROLOGUE {{ prologue = copiedCode(file, $) }} ]
        "parser" name<<file>> ":"
        {{ const parts: Pick<Grammar, "options" | "ignores" | "tokens" | "rules"> = { options: [], ignores: [], tokens: [], rules: [] } }}
        ( "option" ":" STRING      {{ parts.options.push(unquoted(file, $)) }}
        | "ignore" ":" STRING      {{ parts.ignores.push(unquoted(file, $)) }}
        | tokenDeclaration<<file>> {{ parts.tokens.push(tokenDeclaration) }}
        | ruleDeclaration<<file>>  {{ parts.rules.push(ruleDeclaration) }}
        )*
        {{ let epilogue: Word | undefined }}
        [ EPILOGUE {{ epilogue = copiedCode(file, $) }} ]
        END {{ return { name, prologue, epilogue, ...parts } }}

    rule tokenDeclaration<<file: SourceFile>> -> TokenDeclaration:
        "token" name<<file>> valueType<<file>>
        ( ":" STRING {{ return { name, type: valueType, pattern: unquoted(file, $) } }}
        |            {{ return { name, type: valueType, pattern: undefined } }}
        )

    rule ruleDeclaration<<file: SourceFile>> -> GrammarRule:
        "rule" name<<file>> attributes<<file>> valueType<<file>> ":" alternatives<<file>>
        {{ return { name, attributes, type: valueType, body: alternatives } }}

    rule alternatives<<file: SourceFile>> -> GrammarNode:
        items<<file>> {{ const first = items, others: GrammarNode[] = [] }}
        ( "\|" items<<file>> {{ others.push(items) }} )*
        {{ return choice(first, others) }}

    rule items<<file: SourceFile>> -> GrammarNode:
        {{ const clauses: GrammarNode[] = [] }}
        ( item<<file>> {{ clauses.push(item) }} )*
        {{ return sequence(file, clauses, $.end) }}

    rule item<<file: SourceFile>> -> GrammarNode:
        {{ const start = $.position() }}
        ( action<<file>> {{ return action }}
        | "\[" alternatives<<file>> "\]" {{ return { kind: "optional", file, start, end: $.end, body: alternatives } }}
        | primary<<file>>
          ( repetition {{ return { kind: repetition, file, start, end: $.end, body: primary } }}
          |            {{ return primary }}
          )
        )

    rule primary<<file: SourceFile>> -> GrammarNode:
          STRING                          {{ return { kind: "pattern", ...unquoted(file, $) } }}
        | name<<file>> attributes<<file>> {{ return { kind: "reference", ...name, attributes } }}
        | "\(" alternatives<<file>> "\)"  {{ return alternatives }}

    rule repetition -> Repetition["kind"]:
          "\?" {{ return "optional" }}
        | "\*" {{ return "zero-or-more" }}
        | "\+" {{ return "one-or-more" }}

    rule action<<file: SourceFile>> -> GrammarNode:
        "\{\{" {{ const { start, end: inside } = $ }}
        code "\}" {{ const text = file.text.slice(inside, $.start) }}
        "\}" {{ return { kind: "action", file, start, end: $.end, text } }}

    rule code: ( CODE | CODE_STRING | CODE_COMMENT | CODE_REGEXP | "\{" code "\}" )*

    rule name<<file: SourceFile>> -> Word: NAME {{ return written(file, $) }}

    rule attributes<<file: SourceFile>> -> Word | undefined:
        ATTRIBUTES {{ return written(file, $, 2) }} | {{ return undefined }}

    rule valueType<<file: SourceFile>> -> string | undefined:
          "->" {{ const start = $.end }} ( TYPE | brackets )+ {{ return file.text.slice(start, $.end).trim() }}
        | {{ return undefined }}

    rule brackets: r'[([{]' ( TYPE_IN_BRACKETS | brackets )* r'[)\]}]'
