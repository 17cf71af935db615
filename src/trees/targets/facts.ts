// What `dump`, `tree`, `diff` and `impact` are told of a target of Config.lb.

import path from "node:path";
import { placeOf } from "../../inspect/plain-data.ts";
import { type LbConfiguration, type LbImage, pciId } from "../../languages/config-lb/model/configuration.ts";
import type { Fact, FactLists, Facts } from "../../model/facts.ts";
import { hex } from "../../model/option.ts";
import type { Origin } from "../../source/source-file.ts";
import type { Comparing } from "../tree.ts";

/** A fact that is known by its text. */
const item = (text: string, origin?: Origin): Fact => ({ name: "", key: text, text, origin });

const ofTarget: FactLists<LbConfiguration> = {
  buildDirectory: {
    dump: ({ buildDirectory }) => buildDirectory,
    facts: ({ file, buildDirectory }) => [
      { name: "build directory", text: path.relative(path.dirname(file), buildDirectory) },
    ],
  },
  roms: {
    kind: "rom",
    title: "ROMs",
    isOrdered: true,
    dump: ({ roms }) =>
      roms.map(({ file, size, images }) => ({ file, size: String(size), images: images.map(({ name }) => name) })),
    facts: ({ roms }) =>
      roms.map(({ file, size, images, origin }) => ({
        name: file,
        text: `${hex(size)} bytes of ${images.map(({ name }) => name).join(", ")}`,
        origin,
        inDiff: { name: `ROM ${file}`, text: [size, ...images.map(({ name }) => `"${name}"`)].join(" ") },
      })),
  },
  pciRoms: {
    kind: "rom",
    title: "PCI ROMs",
    isOrdered: true,
    dump: ({ pciRoms }) => pciRoms.map(({ file, vendor, device }) => ({ file, vendor, device })),
    facts: ({ pciRoms }) =>
      pciRoms.map((rom) => ({
        name: `PCI ${rom.vendor.toString(16)}:${rom.device.toString(16)}`,
        text: rom.file,
        origin: rom,
        inDiff: { name: `PCI ROM ${pciId(rom.vendor)}:${pciId(rom.device)}` },
      })),
  },
};

const ofImage: FactLists<LbImage> = {
  objects: {
    kind: "object",
    isOrdered: true,
    dump: ({ objects }) =>
      objects.map(({ list, name, source, origin }) => ({ list, name, source, origin: placeOf(origin.at) })),
    facts: ({ objects }) =>
      objects.map(({ list, name, source, origin }) => ({
        name: list === "object" ? name : `${name} (${list})`,
        text: source,
        origin,
        inDiff: { name: `${list} ${name}`, isPath: true, exact: { source } },
      })),
  },
  rules: {
    kind: "rule",
    dump: ({ rules }) =>
      rules.map(({ targets, depends, actions, at }) => ({ targets, depends, actions, origin: placeOf(at) })),
    facts: ({ rules }) =>
      rules.map((rule) => {
        const { targets, depends, actions } = rule;
        const lines = [depends.join(" "), ...actions];
        return {
          name: targets.join(" "),
          text: lines.filter(Boolean).join(" ; ") || "empty",
          meaning: lines.join("\n"),
          origin: rule,
          inDiff: { text: lines.join(" ; ").trim(), exact: { targets, depends, actions } },
        };
      }),
  },
  makedefines: {
    kind: "makedefine",
    isOrdered: true,
    dump: ({ makeLines }) => makeLines,
    // An assignment is known by its variable. A payload is a change of its own, so only its line's place counts here.
    facts: ({ makeLines, payload }) =>
      makeLines.map((line) => {
        const [, variable = line, value] = /^\s*(\w+)\s*:?=(.*)$/s.exec(line) ?? [];
        return { ...item(line), key: variable, meaning: variable === "PAYLOAD" && value === payload ? "" : line };
      }),
  },
  payload: {
    kind: "payload",
    dump: ({ payload }) => payload ?? null,
    facts: ({ payload, payloadStatements }) =>
      payload === undefined ? [] : [{ name: "", text: payload, origin: payloadStatements.at(-1) }],
  },
  linkerScripts: {
    kind: "ldscript",
    isOrdered: true,
    dump: ({ linkerScripts }) => linkerScripts.map((script) => script.path),
    facts: ({ linkerScripts }) => linkerScripts.map((script) => item(script.path, script)),
  },
  crt0Includes: {
    kind: "include",
    isOrdered: true,
    dump: ({ crt0Includes }) => crt0Includes.map((one) => ({ path: one.path, marker: one.marker ?? null })),
    facts: ({ crt0Includes }) =>
      crt0Includes.map((one) => ({
        ...item(one.marker === undefined ? one.path : `${one.path} at ${one.marker}`, one),
        inDiff: { key: one.path, text: one.path, details: { marker: one.marker } },
      })),
  },
  crt0Template: {
    kind: "include",
    facts: ({ crt0Template: file }) => (file ? [{ name: file.path, text: "a template", meaning: file.text }] : []),
  },
};

export const facts: Facts<LbConfiguration> = {
  ofTarget,
  ofImage,
  ofParts: ({ devices }) => ({
    links: new Map(devices.flatMap(({ parts }) => (parts.length > 1 ? parts.map((part, link) => [part, link]) : []))),
    details: (part) => (part.kind === "device" ? {} : { kind: part.kind, path: part.path, label: part.label }),
  }),
};

export const comparing: Comparing<LbImage> = {
  // The rules that make a ROM read these.
  actsUnexported: (option) => /^(CONFIG_)?(ROM_SIZE|ROM_SECTION_OFFSET|COMPRESS|COMPRESSED_PAYLOAD_LZMA)$/.test(option),
  textOf: ({ options }, option) => options.get(option)?.text,
  dependenciesOf({ options }, option) {
    const assignment = options.get(option)?.assignment;
    if (!assignment) return { places: [], reads: [] };
    const written = assignment.syntax?.at ?? assignment.at;
    const reads = written.file.text.slice(written.start, written.end).match(/[A-Za-z_][\w.]*/g) ?? [];
    const earlier = assignment.evaluation?.reads.map((read) => read.assignment.at) ?? [];
    return { places: [assignment.at, written, ...earlier], reads };
  },
};
