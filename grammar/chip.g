import type * as Model from "../model/part.ts";
import type { Word } from "../source/source-file.ts";
import type * as Syntax from "../languages/config-lb/syntax/statements.ts";
import * as nodes from "../languages/config-lb/syntax/nodes.ts";
import { groupOperands, type OperandChain } from "../languages/config-lb/syntax/precedence.ts";

type Context = Syntax.Context;
type Statement = Syntax.Statement;
%%
# The chip dialect. `context` says which conditions stand around a statement: `if` narrows it, `else` flips it.
parser Chip:
    option: "whole-words"
    # One match skips a whole run of comments and blank lines. It starts no earlier, so that LINE can beat it.
    ignore: r'[^\S\n]+'
    ignore: r'(?:\n|#[^\n]*)\s*(?:#[^\n]*\s*)*'

    token END: "$"
    token NAME: r'[A-Za-z_][\w.]*'
    token NUMBER: r'0[xX][0-9a-fA-F]+|[0-9]+'
    token ADDRESS: r'[0-9a-fA-F]+'
    token PATH: r'[-\w./,$()\u00c0-\u1fff\u3001-\ud7ff]+'
    token STRING: r'"[^"\\]*(?:\\[^][^"\\]*)*"'
    token OPERATOR: r'&&|\|\||<<|>=|[-+*/]'
    token LINE: r'(?<=\S)[^\n]+'

    # ---- The four kinds of file, and the value of a -D flag ----

    rule targetFile<<context: Context>> -> Statement[]:
        target<<context>> mainboard<<context>> {{ const body = [target, mainboard] }}
        ( targetStatement<<context>> {{ body.push(targetStatement) }} )*
        END {{ return body }}

    rule definitionsFile<<context: Context>> -> Statement[]:
        {{ const body: Statement[] = [] }}
        ( definition<<context>> {{ body.push(definition) }} )*
        END {{ return body }}

    rule boardOptionsFile<<context: Context>> -> Statement[]:
        {{ const body: Statement[] = [] }}
        ( uses<<context>> {{ body.push(uses) }} | defaultValue<<context>> {{ body.push(defaultValue) }} )*
        "end" END {{ return body }}

    rule configFile<<context: Context>> -> Statement[]:
        statements<<context>> END {{ return statements }}

    rule loneValue<<context: Context>> -> Syntax.ValueSyntax:
        value<<context>> END {{ return value }}

    # ---- The target file ----

    rule target<<context: Context>> -> Statement:
        "target" {{ const start = $.start }} path<<context>>
        {{ return { kind: "target", at: nodes.span(context, start, $), context, path } }}

    rule mainboard<<context: Context>> -> Statement:
        "mainboard" {{ const start = $.start }} path<<context>>
        {{ return { kind: "mainboard", at: nodes.span(context, start, $), context, path, body: [] } }}

    rule targetStatement<<context: Context>> -> Statement:
          optionStatement<<context>> {{ return optionStatement }}
        | targetIf<<context>>        {{ return targetIf }}
        | romimage<<context>>        {{ return romimage }}
        | pciRom<<context>>          {{ return pciRom }}
        | buildrom<<context>>        {{ return buildrom }}

    rule targetIf<<context: Context>> -> Statement:
        condition<<context>> {{ const body: Statement[] = [], otherwise = nodes.flip(condition) }}
        ( targetStatement<<condition>> {{ body.push(targetStatement) }} )*
        [ "else" ( targetStatement<<otherwise>> {{ body.push(targetStatement) }} )* ]
        "end" {{ return nodes.conditional(condition, body, $) }}

    rule romimage<<context: Context>> -> Statement:
        "romimage" {{ const start = $.start, body: Statement[] = [] }} string<<context>>
        ( imageStatement<<context>> {{ body.push(imageStatement) }} )*
        "end" {{ return { kind: "romimage", at: nodes.span(context, start, $), context, name: string, body } }}

    rule imageStatement<<context: Context>> -> Statement:
          optionStatement<<context>> {{ return optionStatement }}
        | imageIf<<context>>         {{ return imageIf }}
        | "payload" {{ const start = $.start }} path<<context>>
          {{ return { kind: "payload", at: nodes.span(context, start, $), context, path } }}

    rule imageIf<<context: Context>> -> Statement:
        condition<<context>> {{ const body: Statement[] = [], otherwise = nodes.flip(condition) }}
        ( imageStatement<<condition>> {{ body.push(imageStatement) }} )*
        [ "else" ( imageStatement<<otherwise>> {{ body.push(imageStatement) }} )* ]
        "end" {{ return nodes.conditional(condition, body, $) }}

    rule pciRom<<context: Context>> -> Statement:
        "pci_rom" {{ const start = $.start }} path<<context>>
        "vendor_id" "=" operand<<context>> {{ const vendor = operand }}
        "device_id" "=" operand<<context>>
        {{ return { kind: "pci_rom", at: nodes.span(context, start, $), context, path, vendor, device: operand } }}

    rule buildrom<<context: Context>> -> Statement:
        "buildrom" {{ const start = $.start, images: Word[] = [] }} path<<context>> expression<<context>>
        ( string<<context>> {{ images.push(string) }} )+
        {{ return { kind: "buildrom", at: nodes.span(context, start, $), context, path, size: expression, images } }}

    # ---- Options ----

    rule definition<<context: Context>> -> Statement:
        "define" {{ const start = $.start, properties: Syntax.Properties = {} }} name<<context>>
        ( "default" ( "none" {{ properties.default = "none" }} | value<<context>> {{ properties.default = value }} )
        | "format" string<<context>>  {{ properties.format = string }}
        | "export" exportWhen         {{ properties.export = exportWhen }}
        | "comment" string<<context>> {{ properties.comment = string.text }}
        | "write" STRING+
        )*
        "end" {{ return { kind: "define", at: nodes.span(context, start, $), context, name, properties } }}

    rule exportWhen -> Syntax.ExportWhen:
        "always" {{ return "always" }} | "used" {{ return "used" }} | "never" {{ return "never" }}

    rule optionStatement<<context: Context>> -> Statement:
          uses<<context>> {{ return uses }}
        | "option" {{ const start = $.start }} name<<context>> "=" value<<context>>
          {{ return { kind: "option", at: nodes.span(context, start, $), context, name, value } }}
        | "print" {{ const start = $.start, values: Syntax.ValueSyntax[] = [] }} string<<context>>
          ( "," value<<context>> {{ values.push(value) }} )*
          {{ return { kind: "print", at: nodes.span(context, start, $), context, format: string, values } }}

    rule uses<<context: Context>> -> Statement:
        "uses" {{ const start = $.start, names: Word[] = [] }}
        ( name<<context>> {{ names.push(name) }} )+
        {{ return { kind: "uses", at: nodes.span(context, start, $), context, names } }}

    rule defaultValue<<context: Context>> -> Statement:
        "default" {{ const start = $.start }} name<<context>> "=" value<<context>>
        {{ return { kind: "default", at: nodes.span(context, start, $), context, name, value } }}

    # ---- A Config.lb ----

    rule statements<<context: Context>> -> Statement[]:
        {{ const body: Statement[] = [] }}
        ( statement<<context>> {{ body.push(statement) }} )*
        {{ return body }}

    rule statement<<context: Context>> -> Statement:
          optionStatement<<context>> {{ return optionStatement }}
        | defaultValue<<context>>    {{ return defaultValue }}
        | configIf<<context>>        {{ return configIf }}
        | part<<context>>            {{ return part }}
        | device<<context>>          {{ return device }}
        | makerule<<context>>        {{ return makerule }}
        | pathKeyword {{ const start = $.start }} path<<context>>
          {{ return { kind: pathKeyword, at: nodes.span(context, start, $), context, path } }}
        | "register" {{ const start = $.start }} string<<context>> {{ const field = string }} "=" string<<context>>
          {{ return { kind: "register", at: nodes.span(context, start, $), context, field, text: string.text } }}
        | "initinclude" {{ const start = $.start }} string<<context>> path<<context>>
          {{ return { kind: "initinclude", at: nodes.span(context, start, $), context, marker: string, path } }}
        | "makedefine" {{ const start = $.start }} LINE
          {{ return { kind: "makedefine", at: nodes.span(context, start, $), context, text: LINE.trimStart() } }}
        | "addaction" {{ const start = $.start }} path<<context>> string<<context>>
          {{ return { kind: "addaction", at: nodes.span(context, start, $), context, target: path, action: string.text } }}

    rule pathKeyword -> Syntax.PathKeyword:
          "dir"           {{ return "dir" }}
        | "include"       {{ return "include" }}
        | "config"        {{ return "config" }}
        | "object"        {{ return "object" }}
        | "driver"        {{ return "driver" }}
        | "initobject"    {{ return "initobject" }}
        | "smmobject"     {{ return "smmobject" }}
        | "mainboardinit" {{ return "mainboardinit" }}
        | "init"          {{ return "init" }}
        | "ldscript"      {{ return "ldscript" }}
        | "payload"       {{ return "payload" }}

    rule configIf<<context: Context>> -> Statement:
        condition<<context>> statements<<condition>> {{ let body = statements }}
        [ "else" statements<<nodes.flip(condition)>> {{ body = body.concat(statements) }} ]
        "end" {{ return nodes.conditional(condition, body, $) }}

    rule part<<context: Context>> -> Statement:
        {{ const start = $.position() }}
        {{ let part: Model.PartKeyword = "chip", label: string | undefined }}
        ( "chip" path<<context>> [ string<<context>> {{ label = string.text }} ]
        | "arch" path<<context>> {{ part = "arch" }}
        )
        statements<<context>>
        "end" {{ return { kind: "part", at: nodes.span(context, start, $), context, part, path, label, body: statements } }}

    rule device<<context: Context>> -> Statement:
        "device" {{ const start = $.start, resources: Syntax.ResourceSyntax[] = [] }}
        bus {{ const address: Word[] = [] }}
        ADDRESS {{ address.push(nodes.word(context, $)) }} [ "\." ADDRESS {{ address.push(nodes.word(context, $)) }} ]
        state ( resource<<context>> {{ resources.push(resource) }} )*
        statements<<context>>
        "end" {{ const at = nodes.span(context, start, $) }}
        {{ return { kind: "device", at, context, bus, address, enabled: state, resources, body: statements } }}

    rule bus -> Syntax.LbBus:
          "pci"          {{ return "pci" }}
        | "pnp"          {{ return "pnp" }}
        | "i2c"          {{ return "i2c" }}
        | "apic"         {{ return "apic" }}
        | "apic_cluster" {{ return "apic_cluster" }}
        | "pci_domain"   {{ return "pci_domain" }}
        | "cpu"          {{ return "cpu" }}
        | "cpu_bus"      {{ return "cpu_bus" }}

    rule state -> boolean: "on" {{ return true }} | "off" {{ return false }}

    rule resource<<context: Context>> -> Syntax.ResourceSyntax:
        resourceKind {{ const start = $.start }} operand<<context>> {{ const index = operand }} "=" operand<<context>>
        {{ return { kind: resourceKind, at: nodes.span(context, start, $), index, base: operand } }}

    rule resourceKind -> Model.ResourceKind:
        "io" {{ return "io" }} | "mem" {{ return "mem" }} | "irq" {{ return "irq" }} | "drq" {{ return "drq" }}

    rule makerule<<context: Context>> -> Statement:
        "makerule" {{ const start = $.start, targets: Word[] = [], depends: string[] = [], actions: string[] = [] }}
        ( path<<context>> {{ targets.push(nodes.listedPath(path)) }} )+
        ( "depends" string<<context>> {{ depends.push(string.text) }}
        | "action" string<<context>>  {{ actions.push(string.text) }}
        )*
        "end" {{ return { kind: "makerule", at: nodes.span(context, start, $), context, targets, depends, actions } }}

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
