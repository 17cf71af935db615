import { configure, formatDiagnostic, memoryFiles, render } from "../../src/index.ts";

export const TOP = "/tree";

export const define = (name, value, more = "") =>
  `define ${name} default ${value} export used comment "About ${name}" ${more} end\n`;

const NAMES = "A B C S NONE CONFIG_ROM_SIZE CONFIG_ROM_IMAGE_SIZE";

/** The files of a small chip-dialect tree. Each argument is the text that goes in one place of it. */
export function treeFiles({
  definitions = "",
  common = "",
  options = "",
  board = "",
  global = "",
  image = "",
  after = "",
  files = {},
} = {}) {
  return {
    "src/config/Options.lb": [
      define("A", "0"),
      define("B", "1"),
      define("C", "2"),
      define("S", '"text"'),
      define("NONE", "none"),
      define("CONFIG_ROM_SIZE", "0x1000", 'format "0x%x"'),
      define("CONFIG_ROM_IMAGE_SIZE", "0x100", 'format "0x%x"'),
      definitions,
    ].join(""),
    "src/config/Config.lb": common,
    "src/mainboard/acme/falcon/Options.lb": `uses ${NAMES}\n${options}\nend\n`,
    "src/mainboard/acme/falcon/Config.lb": board,
    "src/chips/bridge/Config.lb": "config chip.h\n",
    "src/chips/bridge/chip.h": "",
    "src/chips/plain/Config.lb": "",
    "board.config": `target build\nmainboard acme/falcon\n${global}\nromimage "one"\n${image}\nend\n${after}`,
    ...files,
  };
}

/** The same for the classic dialect. */
export function classicFiles({ board = "", body = "", files = {} } = {}) {
  return {
    "src/mainboard/acme/falcon/Config.lb": board,
    "src/superio/acme/io/Config.lb": "",
    "board.config": `target build\nmainboard acme/falcon\n${body}\nend\n`,
    ...files,
  };
}

export function configureFiles(files, options = {}) {
  const present = Object.entries(files).filter(([, content]) => content !== undefined);
  const inTree = Object.fromEntries(present.map(([name, content]) => [`${TOP}/${name}`, content]));
  return configure({ config: `${TOP}/board.config`, files: memoryFiles(inTree), ...options });
}

export const run = (pieces = {}, options = {}) => configureFiles(treeFiles(pieces), options);

export const printed = (diagnostics) => diagnostics.map((one) => formatDiagnostic(one, { relativeTo: TOP })).join("\n");

/** The configuration of a result that must have no errors. */
export function sound({ configuration, diagnostics }) {
  if (!configuration) throw new Error(printed(diagnostics));
  return configuration;
}

export const firstImage = (pieces, options) => sound(run(pieces, options)).images[0];

export const valueIn = (pieces, name, options) => firstImage(pieces, options).options.get(name).value;

export function generated(result) {
  const { output, diagnostics } = render(sound(result));
  if (!output) throw new Error(printed(diagnostics));
  return Object.fromEntries(output.files);
}

/** Each diagnostic as "code file:line:column", with the file's last two names. */
export const places = (diagnostics) =>
  diagnostics.map(({ code, file, line, column }) => `${code} ${file.split("/").slice(-2).join("/")}:${line}:${column}`);
