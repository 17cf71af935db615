import type { LbImage } from "../../languages/config-lb/model/configuration.ts";
import type { Comparing } from "../tree.ts";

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
