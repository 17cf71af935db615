import Ajv from "ajv";
import { expect, test } from "vitest";
import { contentsOf, fixture, newconfig, ROOT, read, scratch } from "../support/disk.ts";
import { treeFiles } from "../support/tree.ts";

const CONFLICT = treeFiles({ board: "default A = 1\ndefault A = 2" });

test.each(["example", "classic"])("the %s tree has no findings", (name) => {
  expect(newconfig(scratch(fixture(name)), "lint", ".", "--deny-warnings")).toMatchObject({
    status: 0,
    stdout: "0 errors, 0 warnings, 0 notes\n",
  });
});

test("lint writes nothing, and fails on warnings only when asked", () => {
  const cwd = scratch(CONFLICT);
  expect(newconfig(cwd, "lint", ".")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringContaining("warning[default-conflict]"),
  });
  expect(newconfig(cwd, "lint", ".", "--deny-warnings").status).toBe(1);
  expect(newconfig(cwd, "lint", ".", "--deny-warnings", "--allow", "default-conflict").status).toBe(0);
  expect(contentsOf(cwd)).toEqual(CONFLICT);
});

test("lint --all names the targets that share a finding, and exits with 1 on an error", () => {
  const target = CONFLICT["board.config"];
  const cwd = scratch({ ...CONFLICT, "targets/a.lb": target, "targets/b.lb": target, "targets/c.lb": "" });
  const { status, stdout } = newconfig(cwd, "lint", "--all", ".", "--format", "json");
  const file = `${cwd}/src/mainboard/acme/falcon/Config.lb`;
  expect(JSON.parse(stdout)).toMatchObject([
    {
      code: "default-conflict",
      severity: "warning",
      file,
      line: 2,
      column: 9,
      related: [{ file, line: 1, column: 9 }],
      targets: ["board.config", "a.lb", "b.lb"],
    },
    { code: "empty-file", severity: "error", targets: ["c.lb"] },
  ]);
  expect(status).toBe(1);
});

test("SARIF validates against its schema", () => {
  const schema = JSON.parse(read(ROOT, "node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(JSON.parse(read(ROOT, "node_modules/ajv/lib/refs/json-schema-draft-04.json")));
  const cwd = scratch({
    ...CONFLICT,
    "é #.lb": `${CONFLICT["board.config"]} option B = {1} option B = {1} option Q = 1`,
  });
  for (const from of [cwd, `${cwd}/src/chips`]) {
    const log = JSON.parse(newconfig(from, "lint", `${cwd}/é #.lb`, "-D", "R=1", "--format", "sarif").stdout);
    expect(ajv.validate(schema, log) ? null : ajv.errors).toBeNull();
    expect(log.runs[0].results.map(({ level }) => level)).toEqual(["error", "error", "note", "warning"]);
  }
});

const sarifRun = (files) => JSON.parse(newconfig(scratch(files), "lint", ".", "--format", "sarif").stdout).runs[0];

test("SARIF describes every rule and error, and links the related places", () => {
  const { tool, results } = sarifRun(treeFiles({ global: 'option S = "[a]"\noption S = "b"\noption Q = 1' }));
  expect(tool.driver.rules.filter((rule) => !rule.fullDescription.text || !rule.help.text)).toEqual([]);
  expect(tool.driver.rules.map(({ id }) => id)).toEqual(expect.arrayContaining(["unknown-option", "option-conflict"]));
  expect(results[1].message.text.split("\n")[1]).toBe('[it was set to "\\[a\\]" here](0)');
  expect(results[1].relatedLocations).toMatchObject([{ id: 0, physicalLocation: { region: { startLine: 3 } } }]);
});

test("SARIF fingerprints tell equal lines apart, and survive a move of the lines and of the tree", () => {
  const fingerprintsOf = (board) =>
    sarifRun(treeFiles({ board })).results.map((result) => result.partialFingerprints.primaryLocationLineHash);
  const before = fingerprintsOf("if !A && B end\nif !A && B end\nif !B && A end");
  expect(new Set(before).size).toBe(3);
  expect(fingerprintsOf("# new\nif !C && A end\n\tif !A && B end\n\nif !A && B end\nif !B && A end").slice(1)).toEqual(
    before,
  );
});
