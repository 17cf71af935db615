import fs from "node:fs";
import { expect, test } from "vitest";
import { CODES_BY_TOPIC } from "../../src/diagnostics/codes.ts";

const INTRODUCTION = `# Diagnostics (all trees)

Every diagnostic starts with its code, as in \`error[unknown-option]\`. A code keeps its name in later releases. A wrong call
exits with 2 and an error with 1. A warning does not stop a run, and [can be silenced](lint.md#silencing-a-warning).

<!-- Made from src/diagnostics/codes.ts, by: npx vitest run docs/diagnostics --update -->
`;

const KINDS = {
  "wrong call": "Wrong call",
  error: "Error",
  warning: "Warning",
  "llgen warning": "Warning, which cannot be silenced",
};

const rulesPage = fs.readFileSync("docs/coreboot/lint.md", "utf8");

/** A rule with a section of its own gets a link to that, in place of its advice. */
function row([code, { summary, advice, isOptional }]) {
  const hasSection = rulesPage.includes(`\n### ${code}\n`);
  const name = hasSection ? `[\`${code}\`](../coreboot/lint.md#${code})` : `\`${code}\``;
  const text = [`${summary}.`, !hasSection && advice, isOptional && "It is off unless `--warn` names it."]
    .filter(Boolean)
    .join(" ");
  return `| ${name} | ${text.replaceAll("|", "\\|")} |\n`;
}

function section([topic, codes]) {
  const tables = Object.entries(KINDS).map(([kind, heading]) => {
    const rows = Object.entries(codes).filter(([, traits]) => traits.kind === kind);
    return rows.length === 0 ? "" : `\n| ${heading} | Meaning |\n| --- | --- |\n${rows.map(row).join("")}`;
  });
  return `\n## ${topic}\n${tables.join("")}`;
}

const codes = Object.values(CODES_BY_TOPIC).flatMap(Object.keys);

test("the manual has every code, as it is declared", async () => {
  const page = INTRODUCTION + Object.entries(CODES_BY_TOPIC).map(section).join("");
  expect(codes.filter((code) => !page.includes(`\`${code}\``))).toEqual([]);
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
