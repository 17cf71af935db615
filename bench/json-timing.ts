import assert from "node:assert";
import type { Parse } from "./json-rivals.ts";
import { millisecondsOf } from "./measure.ts";

const MEGABYTE = 2 ** 20;
const WARM_UP_MEGABYTES = 30;
const TIMED_MEGABYTES = 30;

function sampleJson(kilobytes: number): string {
  const record = (id: number): object => ({
    id,
    name: `device number ${id}`,
    enabled: id % 3 !== 0,
    parent: id % 5 === 0 ? null : id - 1,
    ratio: id / 7,
    note: id % 10 === 0 ? 'a "quoted" word\n' : "nothing to say about this one",
    resources: [0, 1, 2].map((index) => ({ index, base: id * 8 + index, kind: "io" })),
  });
  const bytesPerRecord = JSON.stringify([record(1000)], null, 2).length;
  const records = Array.from({ length: Math.ceil((kilobytes * 1024) / bytesPerRecord) }, (_, id) => record(id));
  return JSON.stringify(records, null, 2);
}

/** For each megabyte. */
export interface Cost {
  readonly milliseconds: number;
  /** What one takes differs severalfold between machines, so they explain a ratio that does not carry over. */
  readonly pageFaults: number;
}

/** For a warm parser, on documents of this size. It is a mean, since a median would leave out garbage collection. */
export function costOf(parse: Parse, kilobytes: number): Cost {
  const text = sampleJson(kilobytes);
  assert.deepStrictEqual(parse(text), JSON.parse(text));
  function meanOver(atLeastMegabytes: number): Cost {
    const rounds = Math.ceil((atLeastMegabytes * MEGABYTE) / text.length);
    const megabytes = (rounds * text.length) / MEGABYTE;
    const faultsBefore = process.resourceUsage().minorPageFault;
    const milliseconds = millisecondsOf(() => {
      for (let round = 0; round < rounds; round++) parse(text);
    });
    const pageFaults = process.resourceUsage().minorPageFault - faultsBefore;
    return { milliseconds: milliseconds / megabytes, pageFaults: pageFaults / megabytes };
  }
  meanOver(WARM_UP_MEGABYTES);
  return meanOver(TIMED_MEGABYTES);
}
