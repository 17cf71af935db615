import { expect, test } from "vitest";
import { dataOf, inDomain, merge, textOf } from "../../support/device-trees.ts";

const merged = merge({
  board: `fw_config field AUDIO 4 5 | 1 1 option LOUD 5 end field TOP 63 end end
    chip soc/falcon
      device cpu_cluster 0 on chip cpu/quick-core device cpu 0 on ops core_ops end end ops cluster_ops end
      device domain 10 on
        device pci 1f.3 alias audio hidden
          subsystemid 8086 0 probe AUDIO LOUD
          smbios_slot_desc Type Long "J1" Wide smbios_dev_info 0x10 "Audio"
          device pci 0.0 on end
          chip drivers/codec device pnp 2e.a alias uart off io 0x60 = 0x3f8 irq 0x70 = 4 end end
        end
      end
    end\n`,
  override: "fw_config field AUDIO option SOFT 2 end end chip soc/falcon device domain 10 on end end\n",
});

/** Without the lines of the preprocessor. */
const definitionOf = (name) =>
  new RegExp(`${name}(\\[\\])? = \\{(.*?)\\};`, "s")
    .exec(textOf(merged))[2]
    .replace(/^#.*/gm, "")
    .replace(/\s+/g, " ")
    .trim();

test("devices are listed and chained breadth first, and numbered if they have no alias", () => {
  const links = dataOf(merged).devices.map(({ name, parent, sibling, next }) => [name, parent, sibling, next]);
  expect(links).toEqual([
    ["_dev_0", "dev_root", "_dev_1", "_dev_1"],
    ["_dev_1", "dev_root", undefined, "_dev_2"],
    ["_dev_2", "_dev_0", undefined, "_dev_audio"],
    ["_dev_audio", "_dev_1", undefined, "_dev_3"],
    ["_dev_3", "_dev_audio", "_dev_uart", "_dev_uart"],
    ["_dev_uart", "_dev_audio", undefined, undefined],
  ]);
  expect(textOf(merged)).toContain("last_dev = &_dev_uart;");
});

test("a device's struct has all that was said of it", () => {
  expect(definitionOf("device _dev_audio")).toBe(
    ".ops = NULL, .upstream = &_dev_1_bus, .path = { .type = DEVICE_PATH_PCI, { .pci = { .devfn = PCI_DEVFN(0x1f, 3) } } }, " +
      ".enabled = 1, .hidden = 1, .mandatory = 0, .on_mainboard = 1, .subsystem_vendor = 0x8086, " +
      ".downstream = &_dev_audio_bus, .sibling = NULL, .probe_list = _dev_audio_probe_list, " +
      ".enable_on_unprovisioned_fw_config = 0, .chip_ops = &soc_falcon_ops, .chip_info = &soc_falcon_info_1, .next = &_dev_3, " +
      '.smbios_slot_type = Type, .smbios_slot_data_width = Wide, .smbios_slot_designation = "J1", .smbios_slot_length = Long, ' +
      '.smbios_instance_id_valid = true, .smbios_instance_id = 16, .smbios_refdes = "Audio",',
  );
  expect(definitionOf("_dev_uart_res")).toMatch(
    /_IO, .index = 0x60, .base = 0x3f8, .next = &_dev_uart_res\[1\] .*_IRQ, .index = 0x70, .base = 0x4, .next = NULL/,
  );
});

test("chips are declared by path, and operations as they were read", () => {
  expect(textOf(merged).match(/^(#include ".*|.*_operations .*)$/gm)).toEqual([
    '#include "drivers/codec/chip.h"',
    '#include "soc/falcon/chip.h"',
    "__attribute__((weak)) struct chip_operations mainboard_ops = {};",
    "__attribute__((weak)) struct chip_operations cpu_quick_core_ops = {};",
    "extern struct chip_operations drivers_codec_ops;",
    "extern struct chip_operations soc_falcon_ops;",
    "extern struct device_operations core_ops;",
    "extern struct device_operations cluster_ops;",
  ]);
});

test("PCI devices in a domain, PNP devices and aliases get names", () => {
  expect(textOf(merged, "static_devices.h").match(/\w+( = .*)?(?=;)/g)).toEqual([
    "_sdev_audio = PCI_DEV(16, 31, 3)",
    "__pci_16_1f_3",
    "__pci_16_1f_3_config",
    "_dev_audio_ptr",
    "_sdev_uart = PNP_DEV(0x2e, 0xa)",
    "__pnp_002e_0a",
    "_dev_uart_ptr",
  ]);
});

test("an option's bits fill its field's ranges in order", () => {
  expect(textOf(merged, "static_fw_config.h").match(/(?<=FIELD_)\w+ 0x.*/g)).toEqual([
    "AUDIO_MASK 0x32",
    "AUDIO_OPTION_LOUD_VALUE 0x12",
    "AUDIO_OPTION_SOFT_VALUE 0x20",
    "TOP_MASK 0x8000000000000000",
  ]);
});

test.each([
  ["i2c 1a.1", "I2C, { .i2c = { .device = 0x1a, .mode_10bit = 1 }"],
  ["generic 1.2", "GENERIC, { .generic = { .id = 0x1, .subid = 0x2 }"],
  ["usb 2.a", "USB, { .usb = { .port_type = 2, .port_id = 10 }"],
  ["mmio 0xfedc0000", "MMIO, { .mmio = { .addr = 0xfedc0000 }"],
  ["spi 1", "SPI, { .spi = { .cs = 0x1 }"],
  ["gpio 1", "GPIO, { .gpio = { .id = 0x1 }"],
  ["mdio 1", "MDIO, { .mdio = { .addr = 0x1 }"],
  ["cpu 1", "CPU, { .cpu = { .id = 0x1 }"],
  ["cpu_cluster 1", "CPU_CLUSTER, { .cpu_cluster = { .cluster = 0x1 }"],
  ["domain 1", "DOMAIN, { .domain = { .domain_id = 0x1 }"],
  ["pnp 2e.1", "PNP, { .pnp = { .port = 0x2e, .device = 0x1 }"],
])("the path of %s", (place, path) => {
  expect(textOf(merge({ board: inDomain(`device ${place} on end`) }))).toContain(`DEVICE_PATH_${path}`);
});

test("a board with no devices has only its root", () => {
  const text = textOf(merge({ board: "" }));
  expect(text).toContain(".downstream = NULL");
  expect(text).not.toMatch(/last_dev|\.next|\.children/);
});
