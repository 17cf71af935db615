import type { Comparing } from "../../language.ts";
import type { LbImage } from "../model/configuration.ts";

export const comparing: Comparing<LbImage> = {
  // The rules that make a ROM read these.
  actsUnexported: (option) => /^(CONFIG_)?(ROM_SIZE|ROM_SECTION_OFFSET|COMPRESS|COMPRESSED_PAYLOAD_LZMA)$/.test(option),
  textOf: ({ options }, option) => options.get(option)?.text,
  groundsOf({ options }, option) {
    const assignment = options.get(option)?.assignment;
    if (!assignment) return { places: [], reads: [] };
    const written = assignment.syntax?.at ?? assignment.at;
    const reads = written.file.text.slice(written.start, written.end).match(/[A-Za-z_][\w.]*/g) ?? [];
    const earlier = assignment.evaluation?.reads.map((read) => read.assignment.at) ?? [];
    return { places: [assignment.at, written, ...earlier], reads };
  },
};
