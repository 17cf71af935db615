import * as nodes from "../languages/devicetree/syntax/nodes.ts";
import type * as Syntax from "../languages/devicetree/syntax/statements.ts";
import type { Word } from "../source/source-file.ts";
%%
# Device trees. `context` holds the chip and the device around a statement, which is what the statement is about.
parser DeviceTree:
    option: "whole-words"
    ignore: r'[ \t\n]+'
    ignore: r'#[^\n]*'

    token END: "$"
    token NUMBER: r'(?:0x)?[\da-fA-F.]+(?![^\s#=|])'
    token QUOTED: r'""[^"]+""|"[^"]+"'
    token BARE: r'(?!/[/*])[^\s#=|\u2018-\u201f\u00ab\u00bb][^\s#]*'
    token BARE_KEY: r'[A-Za-z_][^\s#="]*'

    rule file<<context: nodes.DeviceTreeContext>>:
        ( chip<<context>> | fwConfig<<context>> )* END

    # ---- Chips ----

    rule chip<<context: nodes.DeviceTreeContext>>:
        "chip" {{ const start = $.start }} string<<context>>
        {{ const inside = nodes.openChip(context, start, $, string) }}
        ( chip<<inside>> | device<<inside>> | register<<inside>> | use<<inside>> )*
        "end" {{ nodes.close(inside, inside.chip, $) }}

    rule register<<context: nodes.InChip>>:
        "register" {{ const start = $.start }} key<<context>> "=" string<<context>>
        {{ nodes.addToChip(context, { kind: "register", at: nodes.span(context, start, $), key, value: string }) }}

    rule use<<context: nodes.InChip>>:
        ( "use" | "ref" ) {{ const start = $.start }} string<<context>> "as" key<<context>>
        {{ nodes.addToChip(context, { kind: "use", at: nodes.span(context, start, $), key, alias: string }) }}

    # ---- Devices ----

    rule device<<context: nodes.InChip>>:
        "device" {{ const start = $.start }} {{ let place: Syntax.DevicePlace, alias: Word | undefined }}
        ( ( "ref" | "use" ) string<<context>> {{ place = { kind: "ref", alias: string } }}
        | bus<<context>> NUMBER               {{ place = nodes.address(context, bus, $) }}
          [ "alias" string<<context>>         {{ alias = string }} ]
        )
        ( "on" | "off" | "hidden" | "mandatory" ) {{ const inside = nodes.openDevice(context, start, $, place, alias) }}
        ( chip<<inside>> | device<<inside>> | register<<inside>>
        | setting<<inside>> {{ nodes.addToDevice(inside, setting) }}
        )*
        "end" {{ nodes.close(inside, inside.device, $) }}

    # The grammar has the keywords of all releases, so that one which a tree lacks gets an error of its own.
    rule bus<<context: nodes.DeviceTreeContext>> -> Word:
        ( "pci" | "pnp" | "i2c" | "cpu_cluster" | "cpu" | "domain" | "generic" | "mmio" | "spi" | "usb" | "gpio" | "mdio"
        | "lapic" | "ioapic"
        ) {{ return nodes.word(context, $) }}

    rule setting<<context: nodes.InDevice>> -> Syntax.DeviceSetting:
        {{ const start = $.position() }}
        ( ( "io" | "irq" | "drq" ) {{ const space = nodes.word(context, $).text as Syntax.ResourceSpace }}
          integer<<context>> {{ const index = integer }} "=" integer<<context>>
          {{ return { kind: "resource", at: nodes.span(context, start, $), space, index, base: integer } }}

        | "subsystemid" hex<<context>> {{ const vendor = hex }} hex<<context>>
          {{ let inherit = false }} [ "inherit" {{ inherit = true }} ]
          {{ return { kind: "subsystemid", at: nodes.span(context, start, $), vendor, device: hex, inherit } }}

        | "ops" string<<context>>
          {{ return { kind: "ops", at: nodes.span(context, start, $), name: string } }}

        | "probe"
          ( "unprovisioned" {{ return { kind: "unprovisioned", at: nodes.span(context, start, $) } }}
          | string<<context>> {{ const field = string }} string<<context>>
            {{ return { kind: "probe", at: nodes.span(context, start, $), field, option: string } }}
          )

        | "smbios_slot_desc" string<<context>> {{ const type = string }} string<<context>> {{ const length = string }}
          {{ let name: Word | undefined, width: Word | undefined }}
          [ string<<context>> {{ name = string }} [ string<<context>> {{ width = string }} ] ]
          {{ return { kind: "smbios_slot_desc", at: nodes.span(context, start, $), type, length, name, width } }}

        | "smbios_dev_info" wideInteger<<context>>
          {{ let name: Word | undefined }} [ string<<context>> {{ name = string }} ]
          {{ return { kind: "smbios_dev_info", at: nodes.span(context, start, $), id: wideInteger, name } }}

        | "ioapic_irq" hex<<context>> {{ const apic = hex }}
          ( "INTA" | "INTB" | "INTC" | "INTD" ) {{ const pin = nodes.word(context, $).text }} hex<<context>>
          {{ return { kind: "ioapic_irq", at: nodes.span(context, start, $), apic, pin, line: hex } }}
        )

    # ---- fw_config ----

    rule fwConfig<<context: nodes.DeviceTreeContext>>:
        "fw_config" field<<context>>* "end"

    rule field<<context: nodes.DeviceTreeContext>>:
        "field" {{ const start = $.start }} string<<context>> {{ const name = string, ranges: Syntax.BitRange[] = [] }}
        [ integer<<context>> {{ let from = integer }}
          ( {{ ranges.push({ from, to: from }) }}
          | integer<<context>> {{ ranges.push({ from, to: integer }) }}
            ( "\|" integer<<context>> {{ from = integer }} integer<<context>> {{ ranges.push({ from, to: integer }) }} )*
          )
        ]
        {{ const field = nodes.openField(context, start, $, name, ranges) }}
        ( fieldOption<<context>> {{ field.options.push(fieldOption) }} )*
        "end" {{ nodes.close(context, field, $) }}

    rule fieldOption<<context: nodes.DeviceTreeContext>> -> Syntax.OptionStatement:
        "option" {{ const start = $.start }} string<<context>> wideInteger<<context>>
        {{ return { kind: "option", at: nodes.span(context, start, $), name: string, value: wideInteger } }}

    # ---- Words ----

    rule string<<context: nodes.DeviceTreeContext>> -> Word:
        QUOTED {{ return nodes.quoted(context, $) }} | BARE {{ return nodes.word(context, $) }}

    rule key<<context: nodes.DeviceTreeContext>> -> Word:
        QUOTED {{ return nodes.quoted(context, $) }} | BARE_KEY {{ return nodes.word(context, $) }}

    rule hex<<context: nodes.DeviceTreeContext>> -> Syntax.Numeral: NUMBER {{ return nodes.numeral(context, $, "hex") }}
    rule integer<<context: nodes.DeviceTreeContext>> -> Syntax.Numeral: NUMBER {{ return nodes.numeral(context, $, "as in C") }}
    rule wideInteger<<context: nodes.DeviceTreeContext>> -> Syntax.Numeral<bigint>: NUMBER {{ return nodes.wideNumeral(context, $) }}
