import type * as Syntax from "../languages/kconfig/syntax/statements.ts";
import * as nodes from "../languages/kconfig/syntax/nodes.ts";

type Context = Syntax.KconfigContext;
type Expression = Syntax.KconfigExpression;
%%
# Kconfig. The statements of a file come out as one flat list, and each one's context names the blocks around it.
parser Kconfig:
    option: "whole-words"
    ignore: r'(?:[ \t]|\\\n)+'

    token END: "$"
    # One match takes a comment, the line end, and all that is blank or a comment after it.
    token NEWLINE: r'(?:#[^\n]*)?\n\s*(?:#[^\n]*\s*)*'
    token WORD: r'[-\w]+'
    token STRING: r'"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"|\'[^\'\\\n]*(?:\\[^\n][^\'\\\n]*)*\''
    token TYPE: r'(?:bool|int|hex|string)\b'
    token RELATION: r'[<>]=?|!?='

    rule file<<context: Context>> -> void: [ NEWLINE ] statements<<context>> END

    rule statements<<context: Context>> -> void:
        ( config<<context>>
        | conditional<<context>>
        | choice<<context>>
        | menu<<context>>
        | comment<<context>>
        | "source" {{ const { start } = $ }} STRING {{ nodes.source(context, start, $) }} NEWLINE
        | "mainmenu" STRING NEWLINE
        )*

    rule config<<context: Context>> -> void:
        ( "config" | "menuconfig" ) WORD {{ const properties = nodes.config(context, $) }} NEWLINE
        ( {{ const start = $.position() }}
          ( "select" WORD {{ const target = nodes.word(context, $) }} condition<<context>>
            {{ properties.push(nodes.select("select", start, $, target, condition)) }}
          | "default" value<<context, start, properties>>
          | TYPE {{ properties.push(nodes.type(context, $, TYPE)) }} [ prompt<<context, start, properties>> ]
          | "def_bool" {{ properties.push(nodes.type(context, $, "bool")) }} value<<context, start, properties>>
          | "prompt" prompt<<context, start, properties>>
          | dependency<<context, properties>>
          | "help" {{ properties.push(nodes.help(context, $)) }}
          | "imply" WORD {{ const target = nodes.word(context, $) }} condition<<context>>
            {{ properties.push(nodes.select("imply", start, $, target, condition)) }}
          | "range" operand<<context>> {{ const low = operand }} operand<<context>> condition<<context>>
            {{ properties.push(nodes.range(start, $, low, operand, condition)) }}
          )
          NEWLINE
        )*

    # ---- Blocks. Each hands its statements a narrower context. ----

    rule conditional<<context: Context>> -> void:
        "if" {{ const { start } = $ }} expression<<context>>
        {{ const inside = nodes.conditional(context, start, expression) }} NEWLINE
        statements<<inside>>
        "endif" {{ nodes.close(inside, $) }} NEWLINE

    rule choice<<context: Context>> -> void:
        "choice" {{ const opening = $.start, properties: Syntax.Property[] = [] }}
        {{ let name: Syntax.BareWord | undefined }} [ WORD {{ name = nodes.word(context, $) }} ]
        {{ const inside = nodes.choice(context, opening, $, name, properties) }} NEWLINE
        ( {{ const start = $.position() }}
          ( "prompt" prompt<<context, start, properties>>
          | "bool" {{ properties.push(nodes.type(context, $, "bool")) }} [ prompt<<context, start, properties>> ]
          | "default" WORD {{ const member = nodes.word(context, $) }} condition<<context>>
            {{ properties.push(nodes.defaultValue(start, $, member, condition)) }}
          | dependency<<context, properties>>
          | "optional" {{ properties.push(nodes.optional(context, $)) }}
          | "help" {{ properties.push(nodes.help(context, $)) }}
          )
          NEWLINE
        )*
        statements<<inside>>
        "endchoice" {{ nodes.close(inside, $) }} NEWLINE

    rule menu<<context: Context>> -> void:
        "menu" {{ const opening = $.start, properties: Syntax.Property[] = [] }} STRING
        {{ const inside = nodes.menu(context, opening, $, properties) }} NEWLINE
        ( dependency<<context, properties>> NEWLINE
        | "visible" {{ const { start } = $ }}
          [ "if" expression<<context>> {{ properties.push(nodes.restriction("visible", start, expression)) }} ] NEWLINE
        )*
        statements<<inside>>
        "endmenu" {{ nodes.close(inside, $) }} NEWLINE

    rule comment<<context: Context>> -> void:
        "comment" {{ const { start } = $ }} STRING {{ const properties = nodes.comment(context, start, $) }} NEWLINE
        ( dependency<<context, properties>> NEWLINE )*

    # ---- Properties ----

    rule prompt<<context: Context, start: number, properties: Syntax.Property[]>> -> void:
        STRING {{ const text = nodes.quoted(context, $) }} condition<<context>>
        {{ properties.push(nodes.prompt(start, $, text, condition)) }}

    rule value<<context: Context, start: number, properties: Syntax.Property[]>> -> void:
        expression<<context>> condition<<context>>
        {{ properties.push(nodes.defaultValue(start, $, expression, condition)) }}

    rule dependency<<context: Context, properties: Syntax.Property[]>> -> void:
        "depends" {{ const { start } = $ }} "on" expression<<context>>
        {{ properties.push(nodes.restriction("depends", start, expression)) }}

    rule condition<<context: Context>> -> Expression | undefined:
        "if" expression<<context>> {{ return expression }} | {{ return undefined }}

    # ---- Expressions ----

    rule loneExpression<<context: Context>> -> Expression:
        expression<<context>> NEWLINE END {{ return expression }}

    # `join` knows that && binds more tightly than ||.
    rule expression<<context: Context>> -> Expression:
        factor<<context>> {{ let whole = factor }}
        ( "&&" factor<<context>>   {{ whole = nodes.join("and", whole, factor) }}
        | "\|\|" factor<<context>> {{ whole = nodes.join("or", whole, factor) }}
        )*
        {{ return whole }}

    rule factor<<context: Context>> -> Expression:
          {{ let left: Syntax.Operand }}
          ( WORD {{ left = nodes.word(context, $) }} | STRING {{ left = nodes.quoted(context, $) }} )
          [ RELATION operand<<context>> {{ return nodes.comparison(left, RELATION, operand) }} ] {{ return left }}
        | "!" {{ const { start } = $ }} factor<<context>> {{ return nodes.unary("not", start, $, factor) }}
        | "\(" {{ const { start } = $ }} expression<<context>> "\)" {{ return nodes.unary("group", start, $, expression) }}

    rule operand<<context: Context>> -> Syntax.Operand:
        WORD {{ return nodes.word(context, $) }} | STRING {{ return nodes.quoted(context, $) }}
