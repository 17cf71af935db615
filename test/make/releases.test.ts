import fs from "node:fs";
import path from "node:path";
import { afterAll, describe, expect } from "vitest";
import { contentsOf, edit, install, NEWCONFIG, newconfig, put, ROOT, read, scratch } from "../support/disk.ts";
import { buildRelease } from "../support/release.ts";
import { RELEASES } from "../support/report-missing-tools.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc32", "history");

const run = (installation, cwd, ...args) =>
  succeeds(runProgram(process.execPath, [path.join(installation, "bin/newconfig.js"), ...args], { cwd }));

function expectEditsToReachTheRom(top) {
  const rom = () => {
    expect(succeeds(make(path.join(top, "build"), "-j4"))).not.toMatch(/warning/);
    return read(top, "build/firmware.rom");
  };
  expect(rom()).toContain("Hello from newconfig");
  edit(path.join(top, "board.config"), "Hello from newconfig", "Another greeting");
  expect(rom()).toContain("Another greeting");
  fs.appendFileSync(
    path.join(top, "src/include/console.h"),
    '#undef CONFIG_GREETING\n#define CONFIG_GREETING "Header"\n',
  );
  expect(rom()).toContain("Header");
  expect(succeeds(make(path.join(top, "build")))).not.toMatch(/regenerating| -c /);
}

describe.each(RELEASES)("the release of format $format", ({ format, commit }) => {
  let built: string | undefined;
  const release = () => (built ??= buildRelease(commit));
  afterAll(() => built && fs.rmSync(built, { recursive: true }));

  const itsFixture = (name) => scratch(contentsOf(path.join(release(), "fixtures", name)));

  for (const from of [".", "normal"]) {
    test(`a build directory is taken over after an upgrade, by a make in ${from}`, () => {
      const [top, place] = [itsFixture("example"), install(release(), scratch())];
      run(place, top, ".", "-D", "CONFIG_MAINBOARD_VENDOR=Kept");
      succeeds(make(path.join(top, "build"), "-j4"));
      const before = read(top, "build/firmware.rom");
      install(ROOT, place);
      expect(succeeds(make(path.join(top, "build", from), "-j4"))).toContain("regenerating");
      expect(read(top, "build/newconfig.stamp")).toContain("NEWCONFIG_FORMAT := 2");
      succeeds(make(path.join(top, "build"), "-j4"));
      expect(read(top, "build/firmware.rom")).toBe(before);
      expect(before).toContain("Kept");
      expectEditsToReachTheRom(top);
    });
  }

  test("so is a classic one", () => {
    const top = itsFixture("classic");
    run(release(), top, ".");
    succeeds(make(path.join(top, "build")));
    edit(path.join(top, "board.config"), "9600", "300");
    expect(succeeds(make(path.join(top, "build"), `NEWCONFIG=${process.execPath} ${NEWCONFIG}`))).toContain("0x12c");
    expect(read(top, "build/newconfig.stamp")).toContain("NEWCONFIG_FORMAT := 2");
  });

  const COPIED = [
    ["Makefile"],
    ["settings.mk"],
    ["top.Makefile", "toolchain.mk", "newconfig.stamp"],
    ["regenerate.mk"],
    undefined,
  ];

  for (const names of format === 1 ? COPIED : [["regenerate.mk"], undefined]) {
    test(`its templates still work as copies: ${names?.join(", ") ?? "all of them"}`, () => {
      const top = itsFixture("example");
      const all = Object.entries(contentsOf(path.join(release(), "templates")));
      put(
        path.join(top, "mine"),
        Object.fromEntries(all.filter(([file]) => names?.includes(file.slice(0, -4)) ?? true)),
      );
      succeeds(newconfig(top, ".", "--templates", "mine"));
      expectEditsToReachTheRom(top);
    });
  }

  /** Whether all that `earlier` holds is in `later` too. */
  const expectToHaveGrownFrom = (later, earlier) => expect(JSON.parse(later)).toMatchObject(JSON.parse(earlier));

  test("its JSON has only grown", () => {
    const top = itsFixture("example");
    edit(path.join(top, "board.config"), /^option.*/m, '$&\noption CONFIG_GREETING = "Again"');
    const calls = [["dump"], ["options"], ["tree"], ["diff"], ["lint"], ["explain", "CONFIG_GREETING"]];
    for (const call of calls.map((words) => [...words, ".", "--format", "json"]))
      expectToHaveGrownFrom(run(ROOT, top, ...call), run(release(), top, ...call));
  });

  test("its template data has only grown", () => {
    const top = itsFixture("example");
    const shape = `(key, value) => (/^(command|outputs|inputBatches|checksumBatches)$/.test(key) ? typeof value : value)`;
    put(top, { "mine/static.dot.ejs": `<%= JSON.stringify({ build, image }, ${shape}) %>` });
    const [later, earlier] = [ROOT, release()].map((installation) => {
      run(installation, top, ".", "--templates", "mine");
      return read(top, "build/normal/static.dot").split("\n")[1];
    });
    expectToHaveGrownFrom(later, earlier);
  });
});
