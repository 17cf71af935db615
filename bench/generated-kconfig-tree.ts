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

/** A tree like that release whose board has `scale` times the symbols and devices of a real one. */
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

const BOARDS_PER_DIRECTORY = 5;

/** A tree with many small boards. As in coreboot, they share a choice, and each adds defaults to shared symbols. */
export function generatedBoards(count: number): Record<string, string> {
  const directories = Array.from({ length: count / BOARDS_PER_DIRECTORY }, (_, directory) => {
    const boards = (line: (board: string) => string): string =>
      times(BOARDS_PER_DIRECTORY, (n) => line(`BOARD_ACME_B${directory}_${n}`));
    const common = `BOARD_ACME_B${directory}_COMMON`;
    const files = {
      "Kconfig.name": boards((board) => `config ${board}\n\tbool "${board}"`),
      Kconfig: [
        `config ${common}\n\tdef_bool n\n\tselect SOC_ACME\n`,
        boards((board) => `config ${board}\n\tselect ${common}`),
        `if ${common}\nconfig MAINBOARD_DIR\n\tdefault "acme/b${directory}"\nconfig MAINBOARD_PART_NUMBER\n`,
        boards((board) => `\tdefault "${board}" if ${board}`),
        "endif\n",
      ].join(""),
      "devicetree.cb": `chip soc/acme\n\tdevice domain 0 on\n${times(30, (n) => `\t\tdevice pci ${n.toString(16)}.0 on end`)}\tend\nend\n`,
    };
    return Object.entries(files).map(([name, text]) => [`src/mainboard/acme/b${directory}/${name}`, text]);
  });
  return {
    "src/Kconfig": [
      'choice\n\tprompt "Board"\nsource "src/mainboard/*/*/Kconfig.name"\nendchoice\n',
      'source "src/mainboard/*/*/Kconfig"\nconfig SOC_ACME\n\tbool\n',
      "config MAINBOARD_DIR\n\tstring\nconfig MAINBOARD_PART_NUMBER\n\tstring\n",
      'config DEVICETREE\n\tstring\n\tdefault "devicetree.cb"\n',
    ].join(""),
    "src/soc/acme/chip.h": "",
    ...Object.fromEntries(directories.flat()),
  };
}

/** One board with so many devices under one parent. `device` gives the lines of each. */
export function generatedSiblings(count: number, device: (n: number) => string): Record<string, string> {
  return {
    ...generatedBoards(BOARDS_PER_DIRECTORY),
    "src/drivers/acme/chip.h": "",
    "src/mainboard/acme/b0/devicetree.cb": `chip soc/acme\ndevice domain 0 on\n${times(count, device)}end\nend\n`,
  };
}
