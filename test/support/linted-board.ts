import { configureAll, lint, memoryFiles } from "../../src/index.ts";

export const BOARD = "src/mainboard/acme/bird";

const KCONFIG = `
choice
	prompt "Vendor"
source "src/mainboard/*/Kconfig.name"
endchoice
choice
	prompt "Board"
source "src/mainboard/*/*/Kconfig.name"
endchoice
source "src/mainboard/*/*/Kconfig"
config CONSOLE
	bool "Console"
	default y
config MAINBOARD_DIR
	string
	default "acme/bird"
config CHIPSET_DEVICETREE
	string
	default "soc/acme/falcon/chipset.cb"
config DEVICETREE
	string
	default "devicetree.cb"
config OVERRIDE_DEVICETREE
	string
	default "variants/\\$(CONFIG_VARIANT_DIR)/overridetree.cb"
`;

const FW_CONFIG = `fw_config
	field AUDIO 0 1 option ONE 0 option TWO 1 end
	field DISK 2 3 option ONE 0 option TWO 1 end
end
`;

export const inDomain = (text) => `chip soc/acme/falcon\ndevice domain 0 on\n${text}\nend\nend\n`;

/** A tree with a board for each variant. Each text goes into the domain of one file. */
export function boardFiles({ chipset, base = "", variants = { wren: "" }, kconfig = "", files = {} }) {
  const names = Object.keys(variants);
  const symbol = (name) => `BOARD_ACME_${name.toUpperCase()}`;
  const defaults = names.map((name) => `\tdefault "${name}" if ${symbol(name)}\n`).join("");
  const chips = ["soc/acme/falcon", "drivers/usb/acpi", "drivers/usb/hub", "drivers/i2c/generic", "drivers/i2c/hid"];
  return {
    "src/Kconfig": KCONFIG,
    "src/mainboard/acme/Kconfig.name": 'config VENDOR_ACME\n\tbool "Acme"\n',
    [`${BOARD}/Kconfig.name`]: names.map((name) => `config ${symbol(name)}\n\tbool "${name}"\n`).join(""),
    [`${BOARD}/Kconfig`]: `config VARIANT_DIR\n\tstring\n${defaults}${kconfig}`,
    "src/soc/acme/falcon/chipset.cb": FW_CONFIG + inDomain(chipset),
    [`${BOARD}/devicetree.cb`]: inDomain(base),
    ...Object.fromEntries(names.map((name) => [`${BOARD}/variants/${name}/overridetree.cb`, inDomain(variants[name])])),
    ...Object.fromEntries(chips.map((chip) => [`src/${chip}/chip.h`, ""])),
    ...files,
  };
}

export const inMemory = (files) =>
  memoryFiles(Object.fromEntries(Object.entries(files).map(([name, text]) => [`/tree/${name}`, text])));

export const lintFiles = (files, options) => lint(configureAll({ tree: "/tree", files: inMemory(files) }), options);
