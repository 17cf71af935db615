import path from "node:path";
import { expect, test } from "vitest";
import { edit, fixture, newconfig, scratch } from "../support/disk.ts";
import { SONGBIRD, TOO_OLD } from "../support/modern-tree.ts";
import { succeeds } from "../support/tools.ts";

const modern = (changes = {}) => scratch({ ...fixture("modern"), ...changes });
const json = (top, ...call) => JSON.parse(succeeds(newconfig(top, ...call, "--format", "json")));

test("tree names aliases, probes and the file that last set each thing, and folds what is off", () => {
  const top = modern();
  const text = succeeds(newconfig(top, "tree", "ACME_WREN"));
  expect(text).toMatch(/i2c 1a\.0 \(codec\) on +devicetree\.cb:\d+\n.*probe AUDIO CODEC/);
  expect(text).toMatch(/usb2_ports\[1\] = USB2_PORT\(OC1\) +overridetree\.cb:2\n/);
  expect(text).toMatch(/i2c\[0\] = \{\.speed_khz = 400, \.rise_time_ns = 80\}/);
  expect(text).toMatch(/1 device off\n.*pnp 2e\.2\n/);
  expect(succeeds(newconfig(top, "tree", "ACME_WREN", "--all"))).toMatch(/pnp 2e\.2 off +overridetree\.cb/);
  expect(succeeds(newconfig(top, "tree", "ACME_WREN", "--format", "svg"))).toContain(
    `set by ${SONGBIRD}/devicetree.cb`,
  );
});

test("diff compares options, devices and leaves, however a register is spelt", () => {
  const top = modern();
  const register = (variant, line) =>
    edit(path.join(top, SONGBIRD, "variants", variant, "overridetree.cb"), /^chip .*\n/m, `$&${line}\n`);
  edit(path.join(top, "src/soc/acme/falcon/chip.h"), /^struct soc_acme_falcon_config \{\n/m, "$&\tint spare[4];\n");
  register("wren", 'register "spare" = "{ [0] = 0x10, 2, 0 }"');
  register("finch", 'register "spare[0]" = "16" register "spare[1]" = "3"');
  const [{ options, devices, registers }] = json(top, "diff", "ACME_WREN", "ACME_FINCH");
  expect(options).toContainEqual({ name: "CONFIG_CBFS_SIZE", a: "0x200000", b: "0x400000" });
  expect(devices).toContainEqual({ name: "com1", a: expect.stringContaining("io 0x60 = 0x3f8"), b: null });
  expect(registers.filter(({ name }) => name.includes("spare"))).toEqual([
    { name: "soc/acme/falcon: spare[1]", a: "2", b: "3" },
  ]);
});

test("diff pairs the chips of one kind by their devices, not by their order", () => {
  const chip = (address, irq) => `chip drivers/i2c/codec register "irq" = "${irq}" device i2c ${address} on end end\n`;
  const variant = (name, chips) => ({
    [`${SONGBIRD}/variants/${name}/overridetree.cb`]: `chip soc/acme/falcon device domain 0 on device ref i2c1 on\n${chips}end end end\n`,
  });
  const top = modern({ ...variant("wren", chip(10, 1) + chip(20, 2)), ...variant("finch", chip(20, 3)) });
  const [{ devices, registers, target }] = json(top, "diff", "ACME_WREN", "ACME_FINCH");
  expect(devices).toEqual([
    { name: "i2c1 > drivers/i2c/codec at i2c 10.0", a: "present", b: null },
    { name: "i2c1 > drivers/i2c/codec > i2c 10.0", a: "on", b: null },
  ]);
  expect(registers).toEqual([
    { name: "i2c1 > drivers/i2c/codec at i2c 10.0: irq", a: "1", b: null },
    { name: "i2c1 > drivers/i2c/codec at i2c 20.0: irq", a: "2", b: "3" },
  ]);
  expect(target.map(({ name }) => name)).toEqual(["input", "input"]);
});

test("dump has the layers and fw_config", () => {
  const [{ layers, fwConfig }] = json(modern(), "dump", "ACME_WREN").images;
  expect(layers.map((file) => path.basename(file))).toEqual(["chipset.cb", "devicetree.cb", "overridetree.cb"]);
  expect(fwConfig[0]).toMatchObject({
    name: "AUDIO",
    bits: [[0, 1]],
    options: [{ name: "NONE" }, { name: "CODEC", value: "1" }],
  });
});

test("options --changed has what differs from the default board", () => {
  const names = json(modern(), "options", "config.wren_debug", "--changed")[0].options.map(({ name }) => name);
  expect(names).toContain("CONFIG_LOG_LEVEL");
  expect(names).not.toContain("CONFIG_MAINBOARD_DIR");
});

test("a board with an unmet dependency and an older tree are shown, and a broken one fails", () => {
  const top = modern(TOO_OLD);
  expect(newconfig(top, "BOARD_ACME_WREN").stderr).toContain("error[unsupported-tree]");
  expect(succeeds(newconfig(top, "tree", "ACME_WREN"))).toContain("(codec)");
  const kconfig = path.join(top, SONGBIRD, "Kconfig");
  edit(kconfig, /^/, "config BLOB\n\tbool\n\tdepends on BOARD_ACME_FINCH\nconfig BOARD_ACME_WREN\n\tselect BLOB\n");
  expect(succeeds(newconfig(top, "tree", "ACME_WREN"))).toMatch(/^(?=[\s\S]*unmet-dependency)(?=[\s\S]*\(codec\))/);
  expect(newconfig(top, "tree", "ACME_WREN", "-D", "CONFIG_NONE=y").status).toBe(1);
});
