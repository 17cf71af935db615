import type * as Model from "../model/part.ts";
import type { Word } from "../source/source-file.ts";
import type * as Syntax from "../languages/config-lb/syntax/statements.ts";
import * as nodes from "../languages/config-lb/syntax/nodes.ts";
import { groupOperands, type OperandChain } from "../languages/config-lb/syntax/precedence.ts";

type Context = Syntax.Context;
type Statement = Syntax.Statement;
%%
# The classic dialect of 2003. It gives the same statements as the chip dialect, and threads the same context.
parser Classic:
    option: "whole-words"
    # One match skips a whole run of comments and blank lines. It starts no earlier, so that LINE can beat it.
    ignore: r'[^\S\n]+'
    ignore: r'(?:\n|#[^\n]*)\s*(?:#[^\n]*\s*)*'

    token END: "$"
    token NAME: r'[A-Za-z_][\w.]*'
    token NUMBER: r'0[xX][0-9a-fA-F]+|[0-9]+'
    token PATH: r'[-\w./,$()\u00c0-\u1fff\u3001-\ud7ff]+'
    token STRING: r'"[^"\\]*(?:\\[^][^"\\]*)*"'
    token OPERATOR: r'&&|\|\||<<|>=|[-+*/]'
    token LINE: r'(?<=\S)[^\n]+'

    rule targetFile<<context: Context>> -> Statement[]:
        target<<context>> mainboard<<context>> END {{ return [target, mainboard] }}

    rule configFile<<context: Context>> -> Statement[]:
        statements<<context>> END {{ return statements }}

    rule target<<context: Context>> -> Statement:
        "target" {{ const start = $.start }} path<<context>>
        {{ return { kind: "target", at: nodes.span(context, start, $), context, path } }}

    rule mainboard<<context: Context>> -> Statement:
        "mainboard" {{ const start = $.start }} path<<context>> statements<<context>> [ "end" ]
        {{ return { kind: "mainboard", at: nodes.span(context, start, $), context, path, body: statements } }}

    rule statements<<context: Context>> -> Statement[]:
        {{ const body: Statement[] = [] }}
        ( statement<<context>> {{ body.push(statement) }} )*
        {{ return body }}

    rule statement<<context: Context>> -> Statement:
          configIf<<context>> {{ return configIf }}
        | part<<context>>     {{ return part }}
        | makerule<<context>> {{ return makerule }}
        | pathKeyword {{ const start = $.start }} path<<context>>
          {{ return { kind: pathKeyword, at: nodes.span(context, start, $), context, path } }}
        | "option" {{ const start = $.start }} name<<context>> "=" value<<context>>
          {{ return { kind: "option", at: nodes.span(context, start, $), context, name, value } }}
        | "default" {{ const start = $.start }} name<<context>> "=" LINE
          {{ return { kind: "default", at: nodes.span(context, start, $), context, name, value: nodes.restOfLine(context, $) } }}
        | ( "register" | "init" ) {{ const keyword = nodes.word(context, $) }} string<<context>>
          {{ return { kind: "attachment", at: nodes.span(context, keyword.start, $), context, keyword: keyword.text, text: string.text } }}
        | "makedefine" {{ const start = $.start }} LINE
          {{ return { kind: "makedefine", at: nodes.span(context, start, $), context, text: LINE.trimStart() } }}
        | "addaction" {{ const start = $.start }} path<<context>> string<<context>>
          {{ return { kind: "addaction", at: nodes.span(context, start, $), context, target: path, action: string.text } }}

    rule pathKeyword -> Syntax.PathKeyword:
          "dir"           {{ return "dir" }}
        | "object"        {{ return "object" }}
        | "driver"        {{ return "driver" }}
        | "mainboardinit" {{ return "mainboardinit" }}
        | "ldscript"      {{ return "ldscript" }}
        | "payload"       {{ return "payload" }}

    rule configIf<<context: Context>> -> Statement:
        condition<<context>> statements<<condition>> {{ let body = statements }}
        [ "else" statements<<nodes.flip(condition)>> {{ body = body.concat(statements) }} ]
        "end" {{ return nodes.conditional(condition, body, $) }}

    rule part<<context: Context>> -> Statement:
        partKeyword {{ const start = $.start }} path<<context>> statements<<context>>
        "end" {{ const at = nodes.span(context, start, $) }}
        {{ return { kind: "part", at, context, part: partKeyword, path, label: undefined, body: statements } }}

    rule partKeyword -> Model.PartKeyword:
          "arch"        {{ return "arch" }}
        | "cpu"         {{ return "cpu" }}
        | "northbridge" {{ return "northbridge" }}
        | "southbridge" {{ return "southbridge" }}
        | "superio"     {{ return "superio" }}

    rule makerule<<context: Context>> -> Statement:
        "makerule" {{ const start = $.start, depends: string[] = [], actions: string[] = [] }} path<<context>>
        ( "dep" string<<context>> {{ depends.push(string.text) }}
        | "act" string<<context>> {{ actions.push(string.text) }}
        )*
        {{ return { kind: "makerule", at: nodes.span(context, start, $), context, targets: [path], depends, actions } }}

    # ---- Values ----

    rule condition<<context: Context>> -> Syntax.Branch:
        "if" {{ const start = $.start }} expression<<context>> {{ return nodes.narrow(context, start, expression) }}

    rule value<<context: Context>> -> Syntax.ValueSyntax:
          string<<context>>     {{ return { kind: "string", at: string, text: string.text } }}
        | expression<<context>> {{ return expression }}
        | "\{" {{ const start = $.start }} expression<<context>> "\}"
          {{ return { kind: "delayed", at: nodes.span(context, start, $), expression } }}

    # `!` takes all that is to its right, which no LL(1) layering of rules can say. So precedence.ts groups the chain.
    rule expression<<context: Context>> -> Syntax.Expression:
        {{ const chain: OperandChain = [] }}
        ( "!" {{ chain.push(nodes.word(context, $)) }} )* operand<<context>> {{ chain.push(operand) }}
        ( OPERATOR {{ chain.push(nodes.word(context, $)) }}
          ( "!" {{ chain.push(nodes.word(context, $)) }} )* operand<<context>> {{ chain.push(operand) }}
        )*
        {{ return groupOperands(chain) }}

    rule operand<<context: Context>> -> Syntax.Expression:
          NUMBER {{ return nodes.number(nodes.word(context, $)) }}
        | NAME   {{ return { kind: "name", at: nodes.word(context, $), name: NAME } }}
        | "\(" {{ const start = $.start }} expression<<context>> "\)"
          {{ return { kind: "group", at: nodes.span(context, start, $), inner: expression } }}

    rule name<<context: Context>> -> Word: NAME {{ return nodes.word(context, $) }}
    rule path<<context: Context>> -> Word: PATH {{ return nodes.word(context, $) }}
    rule string<<context: Context>> -> Word: STRING {{ return nodes.string(context, $) }}
