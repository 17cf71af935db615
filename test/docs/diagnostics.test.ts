import fs from "node:fs";
import { expect, test } from "vitest";
import { CODES_BY_TOPIC } from "../../src/diagnostics/codes.ts";

const INTRODUCTION = `# Diagnostics

Every message of newconfig starts with its code, as in \`error[unknown-option]\`. A code keeps its name in later releases.

| Kind | Exit status | Can be silenced |
| --- | --- | --- |
| error | 1, and nothing is generated for the target | No |
| wrong call | 2 | No |
| warning | 0, or 1 with \`lint --deny-warnings\` | With [\`--allow\` or a comment](../lint.md) |

This page is made from \`src/diagnostics/codes.ts\`, by \`npx vitest run -u docs/diagnostics\`.
`;

function row([code, { kind, summary, advice, isOptional }]) {
  const text = [`${summary}.`, advice, isOptional && "It is off unless `--warn` names it."].filter(Boolean).join(" ");
  return `| \`${code}\` | ${kind} | ${text} |\n`;
}

const section = ([topic, codes]) =>
  `\n## ${topic}\n\n| Code | Kind | Meaning |\n| --- | --- | --- |\n${Object.entries(codes).map(row).join("")}`;

const codes = Object.values(CODES_BY_TOPIC).flatMap(Object.keys);

test("the manual has every code, as it is declared", async () => {
  const page = INTRODUCTION + Object.entries(CODES_BY_TOPIC).map(section).join("");
  await expect(page).toMatchFileSnapshot("../../docs/all-trees/diagnostics.md");
});

test("no code is declared twice", () => {
  expect(codes).toEqual([...new Set(codes)]);
});

// The type checker holds the converse.
test("every code that is declared is raised somewhere", () => {
  const files = fs.readdirSync("src", { recursive: true }).filter((name) => /(?<!codes)\.ts$/.test(name));
  const source = files.map((name) => fs.readFileSync(`src/${name}`, "utf8")).join("");
  expect(codes.filter((code) => !source.includes(`"${code}"`))).toEqual([]);
});
