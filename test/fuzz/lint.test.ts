import fc from "fast-check";
import { expect, test } from "vitest";
import { ROOT, read } from "../support/disk.ts";
import { boardFiles, lintFiles } from "../support/linted-board.ts";
import { expectLocated, mutate, mutationsWith, NO_TIME_LIMIT, settings } from "../support/mutations.ts";

/** The manual's examples, one for each rule. */
const examples = read(ROOT, "docs/coreboot/lint.md").match(
  /(?<=^# (chipset|devicetree|overridetree)\.cb\n).*?(?=^(#|```))/gms,
);
const [chipset, ...texts] = examples;

const mutations = mutationsWith("on off mandatory end { } [0] [1] . ... 0 1 PCH_RP(0) pcie_rp1 xhci usb".split(" "));

test(
  "any two mutated examples give located findings, whose cures stay within their file",
  () => {
    const text = fc.constantFrom(...texts);
    const property = fc.property(text, text, mutations, (base, override, changes) => {
      const files = boardFiles({ chipset, base, variants: { wren: changes.reduce(mutate, override) } });
      const findings = lintFiles(files, { warn: ["redundant-line"] });
      expectLocated(findings);
      for (const { file, cure } of findings)
        for (const { end } of cure?.edits ?? [])
          expect(end).toBeLessThanOrEqual(files[file.slice("/tree/".length)].length);
    });
    fc.assert(property, settings);
  },
  NO_TIME_LIMIT,
);
