// What a target has besides options and parts. Each edition fills only some of these lists.
import type { Configuration, Image } from "../model/configuration.ts";
import { hex } from "../model/option.ts";
import type { Origin } from "../source/source-file.ts";
import {
  compareFacts,
  compareSequences,
  type Difference,
  differenceOf,
  type Fact,
  mapSides,
  type Sides,
} from "./difference.ts";
import type { ChangeKind } from "./impact.ts";
import type { Portable } from "./options.ts";

type Lister<Whole> = readonly [ChangeKind, typeof compareFacts, (whole: Whole) => Fact[]];

const item = (text: string, origin?: Origin): Fact => ({ name: "", key: text, text, origin });

function ruleFacts({ rules }: Image): Fact[] {
  return rules.map((rule) => ({
    name: rule.targets.join(" "),
    text: [rule.depends.join(" "), ...rule.actions].filter(Boolean).join(" ; ") || "empty",
    meaning: [rule.depends.join(" "), ...rule.actions].join("\n"),
    origin: rule,
  }));
}

/** A variable's assignment is known by the variable. A payload is a change of its own, so only its line's place counts. */
function makeLineFacts({ makeLines, payload }: Image): Fact[] {
  return makeLines.map((line) => {
    const [, variable = line, value] = /^\s*(\w+)\s*:?=(.*)$/s.exec(line) ?? [];
    return { ...item(line), key: variable, meaning: variable === "PAYLOAD" && value === payload ? "" : line };
  });
}

function objectFacts({ objects }: Image): Fact[] {
  return objects.map(({ list, name, source, origin }) => ({
    name: list === "object" ? name : `${name} (${list})`,
    text: source,
    origin,
  }));
}

function includeFacts({ crt0Includes }: Image): Fact[] {
  return crt0Includes.map((one) => item(one.marker === undefined ? one.path : `${one.path} at ${one.marker}`, one));
}

function romFacts({ roms, pciRoms }: Configuration): Fact[] {
  return [
    ...roms.map(({ file, size, images, origin }) => ({
      name: file,
      text: `${hex(size)} bytes of ${images.map(({ name }) => name).join(", ")}`,
      origin,
    })),
    ...pciRoms.map(({ file, vendor, device }) => ({
      name: `PCI ${vendor.toString(16)}:${device.toString(16)}`,
      text: file,
    })),
  ];
}

function compareLists<Whole>(wholes: Sides<Whole>, portable: Sides<Portable>, listers: Lister<Whole>[]): Difference[] {
  return listers.flatMap(([kind, compare, factsOf]) => {
    const lists = mapSides(wholes, (whole, side) =>
      factsOf(whole).map(({ name, text, key = name, meaning = text, origin }): Fact => {
        const plain = portable[side];
        return { name: plain(name), text: plain(text), key: plain(key), meaning: plain(meaning), origin };
      }),
    );
    return compare({ kind, owner: null }, lists);
  });
}

export function compareImageLists(images: Sides<Image>, portable: Sides<Portable>): Difference[] {
  return compareLists(images, portable, [
    ["payload", compareFacts, ({ payload }) => (payload === undefined ? [] : [{ name: "", text: payload }])],
    ["object", compareSequences, objectFacts],
    ["rule", compareFacts, ruleFacts],
    ["makedefine", compareSequences, makeLineFacts],
    ["ldscript", compareSequences, ({ linkerScripts }) => linkerScripts.map((script) => item(script.path, script))],
    ["include", compareSequences, includeFacts],
    [
      "include",
      compareFacts,
      ({ crt0Template: file }) => (file ? [{ name: file.path, text: "a template", meaning: file.text }] : []),
    ],
  ]);
}

export function compareTargetLists(configurations: Sides<Configuration>, portable: Sides<Portable>): Difference[] {
  return compareLists(configurations, portable, [
    ["target", compareFacts, ({ edition }) => [{ name: "edition", text: edition }]],
    ["target", compareFacts, ({ mainboard }) => [{ name: "mainboard", text: mainboard }]],
    ["image", compareFacts, ({ images }) => images.map(({ name, origin }) => ({ name, text: "built", origin }))],
    ["rom", compareSequences, romFacts],
  ]);
}

/** A field that only one side has is one change, with all its options. */
export function compareFwConfig(images: Sides<Image>): Difference[] {
  const fields = mapSides(images, ({ fwConfig = [] }) => new Map(fwConfig.map((field) => [field.name, field])));
  return [...new Set([...fields.old.keys(), ...fields.new.keys()])].flatMap((owner) => {
    const subject = { kind: "fw_config", owner } as const;
    const lists = mapSides(fields, (byName): Fact[] => {
      const field = byName.get(owner);
      if (!field) return [];
      const bits = field.bits.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(" | ");
      const options = field.options.map((option) => ({
        name: option.name,
        text: String(option.value),
        origin: option,
      }));
      return [{ name: "", text: `bits ${bits}`, origin: field }, ...options];
    });
    const [[old], [now]] = [lists.old, lists.new];
    return old && now ? compareFacts(subject, lists) : [differenceOf(subject, old, now)];
  });
}
