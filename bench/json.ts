// npm run bench:json: llgen, Peggy and Chevrotain each parse 1 MB of JSON into values.
// It runs as a bundle, because tsx adds a call to each closure that would slow Chevrotain down.
import assert from "node:assert";
import fs from "node:fs";
import { compile } from "../src/llgen/index.ts";
import { chevrotainParser, type Parse, peggyParser } from "./json-rivals.ts";
import { medianTimes, printTable } from "./measure.ts";

function sampleJson(): string {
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
  return JSON.stringify(
    Array.from({ length: Math.ceil(2 ** 20 / bytesPerRecord) }, (_, id) => record(id)),
    null,
    2,
  );
}

const { parser } = compile(fs.readFileSync("grammar/examples/json.g", "utf8"));
const parsers: [string, Parse][] = [
  ["llgen", (input) => parser?.parse("value", input)],
  ["Chevrotain", chevrotainParser()],
  ["Peggy", peggyParser()],
];
const text = sampleJson();
for (const [, parse] of parsers) assert.deepStrictEqual(parse(text), JSON.parse(text));

const times = medianTimes(
  41,
  parsers.map(
    ([, parse]) =>
      () =>
        parse(text),
  ),
);
printTable([
  [`${text.length} characters`, "time", "× llgen"],
  ...times.map((time, index) => [
    parsers[index]?.[0] ?? "",
    `${time.toFixed(1)} ms`,
    (time / (times[0] ?? 1)).toFixed(2),
  ]),
]);
