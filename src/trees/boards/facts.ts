// What `dump`, `tree`, `diff` and `impact` are told of a board.

import { plainResource } from "../../inspect/dump.ts";
import { placeOf } from "../../inspect/plain-data.ts";
import { structOfDevice } from "../../languages/devicetree/merge/merged-tree.ts";
import { fwConfigOf } from "../../languages/devicetree/parts.ts";
import { dependenciesOf, symbolsUnlike } from "../../languages/kconfig/differences.ts";
import { setOptionsOf } from "../../languages/kconfig/options.ts";
import { findSymbol } from "../../languages/kconfig/registry/registry.ts";
import type { Fact, FactList, Facts } from "../../model/facts.ts";
import type { Part } from "../../model/part.ts";
import { RegisterReader } from "../../registers/leaves.ts";
import type { Comparing } from "../tree.ts";
import type { BoardConfiguration, BoardImage } from "./board.ts";
import { optionText } from "./device-trees.ts";

/** The merge follows from the files, from which chips exist, and from the traits. */
function sameParts({ merged: a }: BoardImage, { merged: b }: BoardImage): boolean {
  return (
    a.traits === b.traits &&
    a.files.length === b.files.length &&
    a.files.every(({ role, parsed }, index) => {
      const other = b.files[index];
      return role === other?.role && parsed.file.text === other.parsed.file.text;
    }) &&
    [...a.probes].every(([path, exists]) => b.probes.get(path) === exists)
  );
}

const layersOf = ({ merged }: BoardImage): string[] => merged.files.map(({ parsed }) => parsed.file.path);

const fwConfig: FactList<BoardImage> = {
  kind: "fw_config",
  isSame: sameParts,
  dump: ({ merged }) =>
    fwConfigOf(merged).map(({ name, bits, options, at }) => ({
      name,
      bits,
      options: options.map((one) => ({ name: one.name, value: String(one.value), origin: placeOf(one.at) })),
      origin: placeOf(at),
    })),
  facts: ({ merged }) =>
    fwConfigOf(merged).flatMap((field): Fact[] => {
      const { name: owner, bits, options } = field;
      const text = `bits ${bits.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(" | ")}`;
      const inDiff = { text: `bits ${bits.map(([from, to]) => `${from} to ${to}`).join(", ")}` };
      return [
        { owner, name: "", text, origin: field, inDiff },
        ...options.map((option) => ({ owner, name: option.name, text: String(option.value), origin: option })),
      ];
    }),
};

/** Any of the layers may have set a value, so each comes with its place. */
function dumpPart(part: Part, reader: RegisterReader): object {
  if (part.kind !== "device") {
    const leaves = [...reader.valuesOf(part).leaves.values()];
    return { leaves: leaves.map(({ path, text, meaning, at }) => ({ path, text, meaning, origin: placeOf(at) })) };
  }
  return {
    resources: part.resources.map((resource) => ({ ...plainResource(resource), origin: placeOf(resource.origin.at) })),
    alias: part.alias ?? null,
    fields: part.fields.map(({ name, text, at }) => ({ name, text, origin: placeOf(at) })),
  };
}

export const facts: Facts<BoardConfiguration> = {
  ofTarget: { traits: { kind: "trait", facts: ({ release }) => release.facts } },
  ofImage: { layers: { dump: layersOf }, fwConfig },
  ofParts(image) {
    const reader = new RegisterReader();
    return {
      layers: layersOf(image),
      listsAllDevices: true,
      showsLeaves: true,
      namesChipsByDevice: true,
      dump: (part) => dumpPart(part, reader),
    };
  },
};

export const comparing: Comparing<BoardImage> = {
  sameParts,
  mainChipOf: ({ merged: { roots } }) => roots[0] && structOfDevice(roots[0]).chip.path,
  optionsUnlike: ({ solution }, other) => setOptionsOf(solution, symbolsUnlike(solution.values, other.solution.values)),
  textOf: ({ solution }, option) => optionText(solution.values, option),
  dependenciesOf({ solution: { registry, values } }, option, onlyActing) {
    const symbol = findSymbol(registry, option);
    return symbol ? dependenciesOf(values, symbol, onlyActing) : { places: [], reads: [] };
  },
};
