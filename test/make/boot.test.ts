import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { newconfig, scratch } from "../support/disk.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc32", "qemu");

function romOf(target, build) {
  const cwd = scratch();
  succeeds(newconfig(cwd, "init", "café"));
  succeeds(newconfig(cwd, `café/${target}`));
  succeeds(make(path.join(cwd, "café", build), "-j4"));
  return path.join(cwd, "café", build, "firmware.rom");
}

/** The firmware powers the machine off, so QEMU ends by itself. */
function boot(rom, machine) {
  const flags = ["-M", machine, "-bios", rom, "-nodefaults", "-no-reboot", "-display", "none", "-serial", "stdio"];
  return runProgram("qemu-system-i386", flags).stdout.replaceAll("\r", "");
}

test("the example boots, and prints its options and devices", () => {
  expect(boot(romOf("board.config", "build"), "pc")).toBe(`Hello from newconfig
board: qemu/i440fx
image: normal
options:
  CONFIG_ROM_SIZE = 0x20000
  CONFIG_IMAGE_BASE = 0xfffe0000
  CONFIG_CONSOLE_PORT = 0x3f8
devices:
  pci_domain 0 on
    pci 0.0 id 12378086 on
    pci 1.0 id 70008086 on (southbridge)
      pnp 2e.0 on io 3f8 irq 4 (serial ports)
      pnp 2e.1 off (serial ports)
    pci 1.1 id 70108086 off (southbridge)
    pci 1.3 id 71138086 on io 600 (southbridge)
powering off
`);
});

test("the second board boots, and falls back when its normal image is damaged", () => {
  const rom = romOf("targets/q35.config", "build-q35");
  expect(boot(rom, "q35")).toMatch(/Hello from the Q35\n.*image: normal\n.*pnp 2e\.1 on io 2f8 irq 3.*powering off/s);
  fs.writeFileSync(rom, fs.readFileSync(rom).fill(0xff, 0, 16));
  expect(boot(rom, "q35")).toMatch(/image: fallback\n.*CONFIG_IMAGE_BASE = 0xffff0000/s);
});
