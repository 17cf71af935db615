import { times } from "./generated-tree.ts";

/** About what a large board has in coreboot 26.06. */
const REAL_BOARD = { symbols: 4400, devices: 200 };
const SYMBOLS_PER_FILE = 10;

/** Each file's first symbol selects the next file's and guards the rest, of which every other one is a number. */
function kconfigFile(file: number, files: number): string {
  const select = file % 20 < 19 && file + 1 < files ? `\tselect BLOCK_${file + 1}\n` : "";
  const symbols = times(SYMBOLS_PER_FILE - 1, (n) =>
    n % 2 === 0
      ? `config OPTION_${file}_${n}\n\tbool "Option ${n}"\n\tdefault y\n\thelp\n\t  What it is for.\n`
      : `config OPTION_${file}_${n}\n\thex\n\tdefault 0x10 if OPTION_${file}_${n - 1}\n\tdefault 0x20\n`,
  );
  return `config BLOCK_${file}\n\tbool\n\tdefault ${file % 200 === 0 ? "y" : "n"}\n${select}\nif BLOCK_${file}\n${symbols}endif\n`;
}

/** A tree of today whose board has `scale` times the symbols and devices of a real one. */
export function generatedKconfigTree(scale: number): Record<string, string> {
  const files = (REAL_BOARD.symbols * scale) / SYMBOLS_PER_FILE;
  const devices = REAL_BOARD.devices * scale;
  const text = (name: string, value: string): string => `config ${name}\n\tstring\n\tdefault "${value}"\n`;
  const inDomain = (device: (n: number) => string): string =>
    `chip soc/acme\n\tdevice domain 0 on\n${times(devices, device)}\tend\nend\n`;
  return {
    "src/Kconfig": [
      'source "src/mainboard/*/*/Kconfig.name"\nsource "src/blocks/*/Kconfig"\n',
      text("MAINBOARD_DIR", "acme/one"),
      text("CHIPSET_DEVICETREE", "soc/acme/chipset.cb"),
      text("DEVICETREE", "devicetree.cb"),
    ].join(""),
    "src/mainboard/acme/one/Kconfig.name": 'config BOARD_ACME_ONE\n\tbool "One"\n',
    "src/mainboard/acme/one/devicetree.cb": inDomain(
      (n) => `\t\tdevice ref port${n} on\n\t\t\tregister "speed[${n}]" = "{ .gen = ${n % 4} }"\n\t\tend`,
    ),
    "src/soc/acme/chip.h": "",
    "src/soc/acme/chipset.cb": inDomain((n) => `\t\tdevice generic ${n.toString(16)} alias port${n} off end`),
    ...Object.fromEntries(Array.from({ length: files }, (_, n) => [`src/blocks/${n}/Kconfig`, kconfigFile(n, files)])),
  };
}
