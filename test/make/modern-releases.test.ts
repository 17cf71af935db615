import fs from "node:fs";
import path from "node:path";
import { afterAll, expect } from "vitest";
import { contentsOf, edit, install, newconfig, put, ROOT, read, scratch } from "../support/disk.ts";
import { printedBy, SETTINGS } from "../support/modern-build.ts";
import { buildRelease } from "../support/release.ts";
import { KCONFIG_RELEASE } from "../support/report-missing-tools.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc", "history");

let built: string | undefined;
const release = () => (built ??= buildRelease(KCONFIG_RELEASE.commit));
afterAll(() => built && fs.rmSync(built, { recursive: true }));

const itsTree = () => scratch(contentsOf(path.join(release(), "fixtures/modern")));
const run = (installation, cwd, ...args) =>
  succeeds(runProgram(process.execPath, [path.join(installation, "bin/newconfig.js"), ...args], { cwd }));

function expectItToWork(top) {
  const build = path.join(top, "out");
  const again = (...goals) =>
    succeeds(runProgram("make", ["-j4", ...goals], { cwd: build, input: "CONFIG_LOG_LEVEL=2\n" }));
  again();
  edit(path.join(top, SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
  again("coreboot.rom");
  expect(printedBy(build)).toContain("log level 3");
  edit(path.join(top, "src/lib/main.c"), "Devices:", "Edited:");
  again("menuconfig", path.join(build, "coreboot.rom"));
  expect(printedBy(build)).toMatch(/log level 2.*Edited:/s);
  expect(again()).not.toContain(" -c ");
  again("savedefconfig", "DEFCONFIG=least");
  expect(read(build, "least")).toContain("LOG_LEVEL=2");
  again("clean");
  expect(fs.existsSync(path.join(build, "coreboot.rom"))).toBe(false);
  fs.appendFileSync(path.join(build, ".config"), "CONFIG_LOG_LEVEL=1\n");
  expect(make(build).stderr).toContain(".config was edited");
}

test("a build directory of format 3 is taken over after an upgrade, and nothing in it is deleted", () => {
  const [top, place] = [itsTree(), install(release(), scratch())];
  const build = path.join(top, "out");
  run(place, top, SETTINGS, "--out", "out", "-D", "CONFIG_LOCALVERSION=kept");
  succeeds(make(build, "-j4"));
  // That release took the first for a product, and would have taken the last.
  put(build, { "ramstage/mine": "a", "backup.rom": "b", "newconfig.state/before": "", "later.rom": "c" });
  const before = read(build, "coreboot.rom");
  install(ROOT, place);
  expect(succeeds(make(build, "-j4"))).toMatch(/regenerating.*moved .*earlier newconfig/s);
  expect(read(build, "newconfig.stamp")).toContain("NEWCONFIG_FORMAT := 4");
  expect(contentsOf(build)).toMatchObject({ "coreboot.rom": before, "ramstage/lib/main.o": expect.any(String) });
  expectItToWork(top);
  expect(contentsOf(build)).toMatchObject({
    "newconfig.saved/1/ramstage/mine": "a",
    "backup.rom": "b",
    "later.rom": "c",
  });
});

const PARTS = ["Makefile", "newconfig.mk", "newconfig.sh", "newconfig.stamp"];

for (const names of [...PARTS.map((name) => [name]), ["regenerate.mk", "watch-inputs.mk"], undefined]) {
  test(`its templates still work as copies: ${names?.join(", ") ?? "all of them"}`, () => {
    const top = itsTree();
    const all = contentsOf(path.join(release(), "templates", names?.length === 2 ? "" : "2024"));
    const copies = Object.entries(all).filter(([file]) => names?.includes(file.slice(0, -4)) ?? true);
    put(path.join(top, "mine"), Object.fromEntries(copies));
    const output = succeeds(newconfig(top, SETTINGS, "--out", "out", "--templates", "mine"));
    expect(output.includes("outdated-template")).toBe(names?.includes("newconfig.sh") ?? true);
    expectItToWork(top);
  });
}

test("its static.c.ejs serves a tree of 24.08, and is refused on one that needs a trait which it lacks", () => {
  const top = itsTree();
  put(path.join(top, "mine"), contentsOf(path.join(release(), "templates/2024")));
  const header = path.join(top, "src/include/device/device.h");
  const configure = () => newconfig(top, SETTINGS, "--out", "out", "--templates", "mine");
  fs.appendFileSync(header, "#define config_of_soc() __pci_0_00_0_config\n");
  expect(succeeds(configure())).toContain("(coreboot between");
  succeeds(make(path.join(top, "out")));
  fs.appendFileSync(header, "extern int link_num, pci_irq_info;\n");
  const { status, stderr } = configure();
  expect(status).toBe(1);
  expect(stderr).toMatch(/error\[outdated-template\].* does not use hasLinks or ioapicIrqs.*mine\/static.c.ejs/s);
});

test("its JSON and the template data that it documents have only grown", () => {
  const top = itsTree();
  const data = "{ image, build: [build.top, build.directory, build.mainboard, build.edition, build.notice] }";
  put(top, {
    "mine/static.h.ejs": `<%= JSON.stringify(${data}, (_, value) => typeof value === "bigint" ? String(value) : value) %>`,
  });
  const [later, earlier] = [ROOT, release()].map((installation) => {
    run(installation, top, SETTINGS, "--out", "out", "--templates", "mine");
    const calls = [["dump"], ["options"], ["tree"], ["lint"], ["explain", "LOG_LEVEL"]];
    const answers = calls.map((words) => run(installation, top, ...words, SETTINGS, "--format", "json"));
    return [read(top, "out/static.h").split("\n")[1], ...answers].map((text) => JSON.parse(text));
  });
  // The Makefile has signs of the release, so it is one more input.
  const [, { inputs }] = earlier;
  inputs.splice(inputs.indexOf(path.join(top, "src/include/device/device.h")) + 1, 0, path.join(top, "Makefile"));
  expect(later).toMatchObject(earlier);
});
