import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { contentsOf, put, ROOT, read } from "../support/disk.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";

/** A project of someone else's, outside the checkout, with the packed package installed. */
let project = "";
const bin = (name, ...args) => runProgram(path.join(project, "node_modules/.bin", name), args, { cwd: project });

beforeAll(() => {
  project = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newconfig-package-")));
  // Packing a copy without scripts keeps npm from rebuilding dist/ under the other tests.
  const { scripts: _scripts, ...manifest } = JSON.parse(read(ROOT, "package.json"));
  const copy = put(path.join(project, "copy"), { "package.json": JSON.stringify(manifest) });
  for (const name of manifest.files) fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  put(project, { "package.json": '{ "type": "module" }' });
  const tarball = runProgram("npm", ["pack", "--silent", "./copy"], { cwd: project }).stdout.trim();
  succeeds(runProgram("npm", ["install", "--offline", "--no-audit", tarball], { cwd: project }));
  fs.rmSync(copy, { recursive: true });
  succeeds(bin("newconfig", "init", "firmware"));
}, 120_000);

afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

testWith("make")("the installed command runs, and its Makefiles regenerate", () => {
  put(project, { "templates/static.dot.ejs": "mine" });
  succeeds(bin("newconfig", "firmware", "-o", "installed", "--templates", "templates"));
  fs.appendFileSync(path.join(project, "firmware/board.config"), "# changed\n");
  expect(succeeds(make(path.join(project, "installed/normal"), "echo"))).toContain("regenerating");
});

test("the installed llgen writes a parser that imports the package's runtime", () => {
  succeeds(
    bin("llgen", "build", `${ROOT}/grammar/examples/json.g`, "-o", "json.ts", "--runtime", "newconfig/llgen/runtime"),
  );
  expect(runTypeScript("use-json", 'import { Json } from "./json.js";\nconsole.log(Json.value("[1, true]"));')).toBe(
    "[ 1, true ]\n",
  );
});

test("the package holds no sources, tests or build output", () => {
  const names = Object.keys(contentsOf(path.join(project, "node_modules/newconfig")));
  expect(names.filter((name) => /^(src|test|bench|scripts)\/|\/build\//.test(name))).toEqual([]);
});

/** Checks a program against the package's types, and runs it. */
function runTypeScript(name, code) {
  put(project, { [`${name}.ts`]: code });
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", `${name}.ts`];
  succeeds(runProgram(process.execPath, [`${ROOT}/node_modules/typescript/bin/tsc`, ...flags], { cwd: project }));
  return succeeds(runProgram(process.execPath, [`${name}.js`], { cwd: project }));
}

const examples = ["all-trees/api", "config-lb/api", "development/llgen"].flatMap((page) =>
  [...read(ROOT, "docs", `${page}.md`).matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code], index) => [
    `${page.replace("/", "-")}-${index + 1}`,
    code,
  ]),
);

test.each(examples)("the documented example %s prints what its comments say", (name, code) => {
  const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  expect(promised).not.toEqual([]);
  expect(runTypeScript(name, code).trimEnd().split("\n")).toEqual(promised);
});
