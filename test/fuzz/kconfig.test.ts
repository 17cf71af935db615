import fc from "fast-check";
import { expect, test } from "vitest";
import { diagnose } from "../../src/diagnostics/diagnostic.ts";
import { symbolReason } from "../../src/languages/kconfig/explain/reasons.ts";
import { optionsOf } from "../../src/languages/kconfig/options.ts";
import { helpOf } from "../../src/languages/kconfig/registry/registry.ts";
import { fixture } from "../support/disk.ts";
import { fileOf, solve } from "../support/kconfig.ts";
import { expectLocated, mutate, mutationsWith, NO_TIME_LIMIT, settings } from "../support/mutations.ts";

const WORDS = `config choice endchoice menu endmenu if endif help source select imply default range depends on optional
bool int hex string tristate y n m 0x 99999999999999999999 && || == $( $(obj) "src/*" CONFIG_ __proto__ <<<<<<< /* é 😀 “`;
const SETTINGS = "configs/config.wren_debug";

test(
  "mutated Kconfig and settings files give a result or a located error",
  () => {
    const files = fixture("modern");
    const names = Object.keys(files).filter((name) => name.includes("Kconfig"));
    const anyFile = fc.oneof({ arbitrary: fc.constantFrom(...names), weight: 3 }, fc.constant(SETTINGS));
    const property = fc.property(anyFile, mutationsWith(WORDS.split(/\s/)), (name, changes) => {
      const mutated = { ...files, [name]: changes.reduce(mutate, files[name]) };
      const solution = solve(mutated, mutated[SETTINGS]);
      const { registry, values, errors, ignored } = solution;
      expectLocated([...errors, ...registry.warnings, ...ignored].map((problem) => diagnose(problem)));
      for (const symbol of registry.symbols) {
        helpOf(symbol);
        symbolReason(values, symbol);
      }
      expect(optionsOf(solution).size).toBeLessThanOrEqual(registry.symbols.length + registry.namedChoices.size);
      const texts = ["dot-config", "defconfig", "auto.conf", "config.h"].map((template) => fileOf(solution, template));
      expect(texts.join()).not.toMatch(/undefined|NaN|\[object/);
    });
    fc.assert(property, settings);
  },
  NO_TIME_LIMIT,
);
