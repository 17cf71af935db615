// npm run bench:json: llgen, Chevrotain and Peggy each parse JSON into values.
// It runs as a bundle, because tsx adds a call to each closure that would slow Chevrotain down.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { compile } from "../src/llgen/index.ts";
import { chevrotainParser, type Parse, peggyParser } from "./json-rivals.ts";
import { type Cost, costOf } from "./json-timing.ts";
import { printTable, quantile } from "./measure.ts";

const PROCESSES = 5;
/** The small document measures parsing. The large one's tokens outlive V8's young generation, so it adds memory. */
const KILOBYTES = [10, 1024];

function llgenParser(): Parse {
  const { parser } = compile(fs.readFileSync("grammar/examples/json.g", "utf8"));
  return (text) => parser?.parse("value", text);
}

const PARSERS: Readonly<Record<string, () => Parse>> = {
  llgen: llgenParser,
  Chevrotain: chevrotainParser,
  Peggy: peggyParser,
};

/** In a shared process, one parser would pay for another's garbage. */
function costInOwnProcess(name: string, kilobytes: number): Cost {
  const env = { ...process.env, NODE_OPTIONS: "" };
  const call = [import.meta.filename, name, String(kilobytes)];
  return JSON.parse(execFileSync(process.execPath, call, { encoding: "utf8", env })) as Cost;
}

function rowsFor(kilobytes: number): string[][] {
  const parsers = Object.keys(PARSERS).map((name) => ({ name, times: [] as number[], faults: [] as number[] }));
  // They take turns, so that a busy moment of the machine hits them all alike.
  for (let round = 0; round < PROCESSES; round++) {
    for (const { name, times, faults } of parsers) {
      const { milliseconds, pageFaults } = costInOwnProcess(name, kilobytes);
      times.push(milliseconds);
      faults.push(pageFaults);
    }
  }
  // Other work on the machine only ever adds time, so the best process is the one to compare.
  const llgenTime = Math.min(...(parsers[0]?.times ?? []));
  return parsers.map(({ name, times, faults }) => [
    name,
    `${kilobytes} kB`,
    ...[0, 0.5, 1].map((fraction) => quantile(times, fraction).toFixed(1)),
    (Math.min(...times) / llgenTime).toFixed(2),
    quantile(faults, 0.5).toFixed(0),
  ]);
}

const HEADINGS = ["parser", "document", "best ms per MB", "median", "worst", "× llgen", "page faults per MB"];
const [name = "", kilobytes] = process.argv.slice(2);
const makeParser = PARSERS[name];
if (makeParser) console.log(JSON.stringify(costOf(makeParser(), Number(kilobytes))));
else printTable([HEADINGS, ...KILOBYTES.flatMap(rowsFor)]);
