// All that the rules know of Intel's names for registers and aliases.

export const INTEL = {
  /** A port with an alias of this form and the number N has entry N-1 of one of the arrays. */
  rootPorts: { alias: /^pcie_rp(\d+)$/, arrays: ["pch_pcie_rp", "pcie_rp"] },
  /** The processor's ports, by alias, with their numbers in the array. */
  cpuRootPorts: {
    array: "cpu_pcie_rp",
    numbers: new Map([
      ["pcie4_0", 1],
      ["pcie5_0", 2],
      ["pcie4_1", 3],
      ["pcie5_1", 3],
    ]),
  },
  /** Root ports that have no entry in any array. */
  otherRootPorts: /^tbt_pcie_rp\d+$/,
  /** These macros give the index of the port with a number. */
  portIndex: /^(?:PCH|CPU|PCIE)_RP\((\d+)\)$/,
  /** The fields of an entry that name a pin. */
  clockPins: ["clk_src", "clk_req"],
  /** A port with such a flag has no clock of its own, as behind a clock buffer. */
  sharesClock: /\bPCIE_RP_CLK_\w+_UNUSED\b/,
  usbPorts: [
    { alias: /^usb2_port(\d+)$/, array: "usb2_ports", example: "USB2_PORT_MID(OC_SKIP)" },
    { alias: /^usb3_port(\d+)$/, array: "usb3_ports", example: "USB3_PORT_DEFAULT(OC_SKIP)" },
  ],
  /** Values that leave an entry as C would by itself. */
  emptyEntry: /^\w+_EMPTY$|^PchSerialIoDisabled$/,
  /** DPTF's tables. A variant gives each as a whole, and it ends at its first empty row. */
  wholeTables: /^(policies\.|controls\.(multi)?fan_perf)/,
} as const;
