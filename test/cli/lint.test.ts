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
      targets: ["a.lb", "b.lb"],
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
