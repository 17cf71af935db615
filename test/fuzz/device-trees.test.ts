import fc from "fast-check";
import { expect, test } from "vitest";
import { fwConfigOf, partsOf } from "../../src/languages/devicetree/parts.ts";
import { diagnosticsOf, merge, textOf } from "../support/device-trees.ts";
import { fixture } from "../support/disk.ts";
import { expectLocated, mutate, mutationsWith, NO_TIME_LIMIT, settings } from "../support/mutations.ts";

const WORDS = [
  "end chip device register use ref as alias on off mandatory pci lapic probe unprovisioned ops io subsystemid inherit",
  'smbios_slot_desc smbios_dev_info fw_config field option 0 08 63 0x 1f.3 99999999999999999999 "" // /* <<<<<<< __proto__ é 😀 “ ;',
].flatMap((line) => line.split(" ").flatMap((word) => [word, ` ${word} `]));

test(
  "mutated device trees give their C or a located error",
  () => {
    const files = fixture("modern");
    const sound = {
      chipset: files["src/soc/acme/falcon/chipset.cb"],
      board: files["src/mainboard/acme/songbird/devicetree.cb"],
      override: files["src/mainboard/acme/songbird/variants/finch/overridetree.cb"],
    };
    const chips = Object.fromEntries(Object.entries(files).filter(([name]) => /\.[ch]$/.test(name)));
    expect(diagnosticsOf(merge(sound, chips))).toEqual([]);
    const property = fc.property(fc.constantFrom(...Object.keys(sound)), mutationsWith(WORDS), (role, changes) => {
      // A zero byte would make it a binary file, which is refused before it is parsed.
      const merged = merge({ ...sound, [role]: changes.reduce(mutate, sound[role]).replaceAll("\0", "") }, chips);
      expectLocated(diagnosticsOf(merged));
      expect(partsOf(merged, "acme/songbird").kind).toBe("mainboard");
      expect(fwConfigOf(merged)).toHaveLength(merged.fwConfig.size);
      if (merged.errors.length > 0) return;
      expect(merged.complete).toBe(true);
      for (const name of ["static.c", "static_devices.h", "static_fw_config.h"])
        expect(textOf(merged, name)).not.toMatch(/undefined|NaN|\[object/);
    });
    fc.assert(property, settings);
  },
  NO_TIME_LIMIT,
);
