import fs from "node:fs";
import path from "node:path";
import { scratchDirectory } from "./measure.ts";

/** About what tyan/s2891 has in coreboot's tree of 2010. */
const REAL_BOARD = { options: 180, objects: 110, devices: 40 };
const PER_FILE = 5;

export const times = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");

/** A tree whose boards have `scale` times the options, objects and devices of a real one. */
export function generatedTree(boards: number, scale: number): Record<string, string> {
  const options = REAL_BOARD.options * scale;
  const directories = (REAL_BOARD.objects * scale) / PER_FILE;
  const chips = (REAL_BOARD.devices * scale) / PER_FILE;
  const files: Record<string, string> = {
    "src/config/Options.lb": times(options, (n) => {
      const value = n % 20 === 19 ? `{OPTION_${n - 1} + 1}` : n;
      return `define OPTION_${n}\n\tdefault ${value}\n\tformat "0x%x"\n\texport always\n\tcomment "Option number ${n}"\nend`;
    }),
    "src/config/Config.lb":
      times(30, (n) => `makerule step${n}\n\tdepends "step${n + 1}"\n\taction "$(CC) $(CFLAGS) -o $@ $<"\nend`) +
      times(directories, (n) => `dir /lib/${n}`),
    "src/chips/io/Config.lb": "config chip.h\n",
    "src/chips/io/chip.h": "",
  };
  for (let n = 0; n < directories; n++) {
    files[`src/lib/${n}/Config.lb`] =
      `uses OPTION_1\nif OPTION_1\n${times(PER_FILE, (one) => `\tobject file${one}.o`)}end\n`;
    for (let one = 0; one < PER_FILE; one++) files[`src/lib/${n}/file${one}.c`] = "";
  }
  for (let board = 0; board < boards; board++) {
    const name = `vendor/board${board}`;
    const devices = (chip: number): string =>
      times(
        PER_FILE,
        (n) => `\tdevice pnp 2e.${n} on\n\t\tio 0x60 = ${8 + chip * PER_FILE + n}\n\t\tirq 0x70 = 4\n\tend`,
      );
    files[`src/mainboard/${name}/Options.lb`] =
      `${times(options / 3, (n) => `uses OPTION_${n}`) + times(options / 4, (n) => `## Why it is so\ndefault OPTION_${n} = ${n + board}`)}end\n`;
    files[`src/mainboard/${name}/Config.lb`] = times(
      chips,
      (chip) => `chip chips/io\n\tregister "id" = "${chip}"\n${devices(chip)}end`,
    );
    files[`targets/${name}/Config.lb`] =
      `target build\nmainboard ${name}\n${times(2, (n) => `romimage "image${n}"\n\toption OPTION_0 = ${n}\nend`)}buildrom ./firmware.rom 65536 "image0" "image1"\n`;
  }
  return files;
}

/** The tree that the command line names, or else a generated one of 133 boards, with a typical target of it. */
export function treeToMeasure(given: string | undefined): { tree: string; target: string } {
  const tree = given === undefined ? scratchDirectory() : fs.realpathSync(given);
  for (const [name, text] of Object.entries(given === undefined ? generatedTree(133, 1) : {})) {
    fs.mkdirSync(path.dirname(path.join(tree, name)), { recursive: true });
    fs.writeFileSync(path.join(tree, name), text);
  }
  const targets = fs
    .readdirSync(path.join(tree, "targets"), { recursive: true, encoding: "utf8" })
    .filter((name) => /(Config\.lb|\.config)$/.test(name));
  const target = targets.find((name) => name === "tyan/s2891/Config.lb") ?? targets.sort()[0];
  if (target === undefined) throw new Error(`${tree} has no targets`);
  return { tree, target };
}
