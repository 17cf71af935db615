import { describe, expect, test } from "vitest";
import { configure, lint } from "../../../src/index.ts";
import { BOARD, boardFiles, inDomain, inMemory, lintFiles } from "../../support/linted-board.ts";

const chip = (path, body) => `chip drivers/${path}\n${body}\nend\n`;
const usb = (body) => chip("usb/acpi", body);
const register = (key, text) => `register "${key}" = "${text}"\n`;
const ref = (alias, body = "", state = "on") => `device ref ${alias} ${state}\n${body}\nend\n`;

const PORTS = [1, 2].map((n) => usb(`device usb 2.${n - 1} alias usb2_port${n} off end`)).join("");
const CHIPSET = `device pci 14.0 alias xhci on ${usb(`device usb 0.0 alias hub on ${PORTS} end`)} end
device pci 06.0 alias pcie4_0 off end
device pci 15.0 alias i2c0 on end
device pci 1c.0 alias pcie_rp1 off end
device pci 1c.1 alias pcie_rp2 off end
device pci 1f.6 alias gbe off end`;

const inHub = (body) => ref("xhci", usb(ref("hub", body)));
const port = (n, body = "", type = "UPC_TYPE_A") => usb(register("type", type) + ref(`usb2_port${n}`, body));

const treeOf = (base, override = "", more = {}) =>
  boardFiles({ chipset: CHIPSET, base, variants: { wren: override }, ...more });

/** Each case is a title, the board's text, the variant's, and a pattern for each finding. */
function cases(rule, table) {
  describe(rule, () => {
    test.each(table.map(([title, base, override, ...found]) => [title, base, override, found]))(
      "%s",
      (_title, base, override, found) => {
        const findings = lintFiles(treeOf(base, override), { warn: [rule] });
        const own = findings.filter(({ code, severity }) => code === rule || severity === "error");
        expect(own.map(({ severity, message }) => `${severity}: ${message}`)).toEqual(
          found.map((pattern) => expect.stringMatching(pattern)),
        );
        for (const { related } of own) expect(related).not.toEqual([]);
      },
    );
  });
}

const ID = "subsystemid 0x1234 0x1";
cases("erased-by-override", [
  ["a bare domain", `${ID} inherit`, "", /^warning.*of domain 0 and of all that inherit it/],
  ["a repeated ID", ref("i2c0", ID), ref("i2c0", ID)],
  ["`0 0` keeps the ID", ref("i2c0", ID), ref("i2c0", "subsystemid 0 0")],
  ["the same ID by inheritance", `${ID} inherit\n${ref("i2c0", ID)}`, `${ID} inherit\n${ref("i2c0")}`],
  ["a device that is off", ref("i2c0", ID), ref("i2c0", "", "off")],
  ["a slot", ref("i2c0", 'smbios_slot_desc "1" "2"'), ref("i2c0"), /slot description of i2c0/],
  ["mandatory", ref("i2c0", "", "mandatory"), "", /`mandatory` is ignored/],
  ["device info", ref("i2c0", "smbios_dev_info 1"), "", /`smbios_dev_info 1` is ignored/],
  ["a second alias", "device pci 15.0 alias pad on end", "", /`pad` is ignored/],
]);

cases("array-overwritten", [
  ["lost elements", register("a", "{1, 2, 3}"), register("a", "{4}"), /^warning.*drops \[1\] and \[2\]$/],
  ["lost fields", register("s", "{.x = 1, .y = {1, 2}}"), register("s", "{.x = 2}"), /^note.*drops \.y$/],
  ["lost zeros", register("a", "{1, 0, USB2_PORT_EMPTY}"), register("a", "{4}")],
  ["an element that is given back", register("a", "{1, 2}"), register("a", "{4}") + register("a[1]", "5")],
  ["a macro in place of the whole", register("a", "{1, 2}"), register("a", "ALL_ON")],
  ["an empty list", register("a", "{1, 2}"), register("a", "{}")],
  ["a shorter DPTF table", register("policies.passive", "{P(1), P(2)}"), register("policies.passive", "{P(3)}")],
  ["a shorter fan table", register("controls.fan_perf", "{{1, 2}, {3, 4}}"), register("controls.fan_perf", "{{5, 6}}")],
  ["an earlier element wins", register("a[1]", "1"), register("a", "{[1] = 2}"), /^warning: this has no effect/],
  ["an earlier element agrees", register("a[1]", "0x2"), register("a", "{[1] = 2}")],
  ["one element over a whole", register("a", "{1, 2}"), register("a[1]", "3")],
  ["a macro and one field", register("a[0]", "PORT(1)") + register("a[0].x", "1"), ""],
  ["an index twice", register("a", "{[1] = {1, 2}, [1] = {3, 4}}"), "", /^warning: a\[1\] is set twice/],
  ["an index twice with one value", register("a", "{[1] = 1, [1] = 1}"), "", /^note/],
  ["an exception to a range", register("a", "{[0 ... 3] = 1, [1] = 2}"), ""],
]);

cases("misplaced-device", [
  ["another chip", ref("xhci", ref("hub")), "", /^warning: hub belongs to `chip drivers\/usb\/acpi`/],
  ["only the top of a stray branch", ref("i2c0", usb(ref("hub", port(1)))), "", /hub belongs under xhci/],
  ["both off", ref("xhci", ref("gbe", "", "off")), "", /^note/],
  ["alternatives", inHub(port(1, "probe AUDIO ONE") + port(1, "probe AUDIO TWO")), ""],
  ["a port in a port", inHub(port(1, usb("device usb 2.2 on end"))), "", /directly in the port usb2_port1/],
  ["a hub in a port", inHub(port(1, usb(`device usb 0.0 on ${usb("device usb 2.0 on end")} end`))), ""],
]);

const part = (body, probes = "", path = "i2c/generic") => chip(path, `${body}device i2c 2c on ${probes} end`);
/** Under a new parent nothing merges. */
const onNewBus = (...parts) => `device pci 19.0 on\n${parts.join("")}end\n`;
const generic = (path) => chip(path, "device generic 0 on end");
const DETECT = register("generic.detect", "1");
cases("duplicate-device", [
  ["siblings", onNewBus(part(""), part("")), "", /^warning: two devices at i2c 2c.0/],
  ["options of one field", onNewBus(part("", "probe AUDIO ONE"), part("", "probe AUDIO TWO")), ""],
  ["only one has probes", onNewBus(part("", "probe AUDIO ONE"), part("")), "", /^warning/],
  ["an option of the base", onNewBus(part("", "probe AUDIO ONE")), onNewBus(part("")), /^note/],
  ["different fields", onNewBus(part("", "probe AUDIO ONE"), part("", "probe DISK TWO")), "", /^note/],
  ["both are detected", onNewBus(part(DETECT), part(DETECT)), "", /^note/],
  ["one is detected", onNewBus(part(DETECT), part("")), "", /^warning/],
  ["second sources", onNewBus(part(""), part("", "", "i2c/hid")), "", /^note/],
  ["under a device that is off", onNewBus(part(""), part("")), "device pci 19.0 off end"],
  ["generic devices of two chips", onNewBus(generic("i2c/hid"), generic("i2c/generic")), ""],
  ["generic devices of one chip", onNewBus(generic("i2c/hid"), generic("i2c/hid")), "", /^warning/],
  ["a merge that loses a key", ref("i2c0", part(register("x", "1")) + part(register("x", "2"))), "", /replaces its x/],
  ["a merge of disjoint keys", ref("i2c0", part(register("x", "1")) + part(register("y", "2"))), ""],
  ["a merge across files", ref("i2c0", part(register("x", "1"))), ref("i2c0", part(register("x", "2")))],
]);

const user = (alias) => ref("i2c0", part(`use ${alias} as other\n`));
cases("use-of-disabled-device", [
  ["a port that is on", inHub(port(1)) + user("usb2_port1"), ""],
  ["the wrong port", inHub(port(1)) + user("usb2_port2"), "", /^warning.*usb2_port2, which is off/],
  ["an ancestor", user("hub"), ref("xhci", "", "off"), /under xhci, and that is off/],
  ["no port is described", user("usb2_port2"), "", /^note/],
  ["no socket is described", inHub(port(1, "", "UPC_TYPE_INTERNAL")) + user("usb2_port2"), "", /^note/],
  ["the user is off", user("gbe"), ref("i2c0", "", "off")],
]);

const entry = (n, text) => register(`pch_pcie_rp[PCH_RP(${n})]`, `{${text}}`);
const rootPort = (n, text, probes = "") => ref(`pcie_rp${n}`, entry(n, text) + probes);
const CLOCK = ".clk_src = 1";
const cpuPort = (n) => ref("pcie4_0", register(`cpu_pcie_rp[CPU_RP(${n})]`, `{${CLOCK}}`));
cases("pcie-clock-conflict", [
  ["one request pin", rootPort(1, ".clk_req = 1"), rootPort(2, ".clk_req = 0x1"), /^warning.*clk_req 0x1$/],
  ["a processor's port", rootPort(1, CLOCK), cpuPort(1), /pcie4_0 and pcie_rp1/],
  ["a plain index", rootPort(1, CLOCK), ref("pcie_rp2", register("pch_pcie_rp[1].clk_src", "1")), /clk_src 1$/],
  ["a port that is off", rootPort(1, CLOCK), ref("pcie_rp1", "", "off") + rootPort(2, CLOCK)],
  ["a clock buffer", rootPort(1, CLOCK), rootPort(2, `${CLOCK}, .flags = X | PCIE_RP_CLK_REQ_UNUSED`)],
  ["options of one field", rootPort(1, CLOCK, "probe DISK ONE"), rootPort(2, CLOCK, "probe DISK TWO")],
  ["different fields", rootPort(1, CLOCK, "probe DISK ONE"), rootPort(2, CLOCK, "probe AUDIO TWO"), /^note/],
]);

test.each([
  [1, 2],
  [2, 1],
])("a clock conflict of the board's port %i and the variant's %i is the variant's", (base, variant) => {
  expect(lintFiles(treeOf(rootPort(base, CLOCK), rootPort(variant, CLOCK)))).toMatchObject([
    { file: expect.stringContaining("overridetree.cb"), related: [{ message: `that of pcie_rp${base}` }] },
  ]);
});

cases("root-port-mismatch", [
  ["its own entry", rootPort(2, CLOCK) + cpuPort(1), ""],
  ["a processor's port", cpuPort(2), "", /not the entry of pcie4_0/],
  ["the other array", ref("pcie4_0", entry(1, CLOCK)), "", /not the entry of pcie4_0/],
  ["inside gbe", ref("gbe", entry(1, CLOCK)), ""],
  ["an index that is a name", ref("pcie_rp1", register("pch_pcie_rp[WLAN]", "{}")), ""],
]);

const usb2 = (index, text = "USB2_PORT_MID(OC0)") => register(`usb2_ports[${index}]`, text);
cases("usb-port-not-enabled", [
  ["an entry", usb2(0) + inHub(port(1)), ""],
  ["an entry in a list", register("usb2_ports", "{{.enable = 1}}") + inHub(port(1)), ""],
  ["an empty entry", usb2(0, "USB2_PORT_EMPTY"), inHub(port(1)), /^warning.*is empty/],
  ["a variant empties it", usb2(0) + inHub(port(1)), usb2(0, "USB2_PORT_EMPTY"), /^note/],
  ["no array", inHub(port(1)), ""],
  ["an index that is a name", usb2("CONFIG_DEBUG_PORT") + inHub(port(1)), ""],
  ["no description", usb2(1) + inHub(usb(ref("usb2_port1"))), ""],
]);

cases("redundant-line", [
  ["a state", ref("gbe"), ref("gbe"), /is on already/],
  ["a device that holds something", ref("gbe"), ref("gbe", register("x", "1"))],
  ["a device that clears probes", ref("gbe", "probe DISK ONE"), ref("gbe")],
  ["a chip's only device", inHub(port(1)), inHub(usb(register("x", "1") + ref("usb2_port1")))],
  ["an element of a whole", register("a", "{1, 2}"), register("a[1]", "2"), /a\[1\] has this value already/],
  ["a shorter whole", register("a", "{1, 2}"), register("a", "{1}")],
  ["an element that a new whole would drop", register("a", "{1, 2}"), register("a", "{3}") + register("a[1]", "2")],
]);

const codes = (findings) => findings.map(({ code }) => code);
const configureWren = (files) => configure({ config: "BOARD_ACME_WREN", tree: "/tree", files: inMemory(files) });

test("a line is redundant only if it is for every board that reads it, also when one is linted", () => {
  const base = ref("gbe", "", "off");
  const redundant = (files) => codes(lint(configureWren(files), { warn: ["redundant-line"] }));
  const files = treeOf(base, "", {
    variants: { wren: "", finch: "" },
    kconfig: 'config CHIPSET_DEVICETREE\n\tdefault "other.cb" if BOARD_ACME_FINCH\n',
  });
  expect(redundant({ ...files, "src/other.cb": inDomain(CHIPSET) })).toEqual(["redundant-line"]);
  expect(redundant({ ...files, "src/other.cb": inDomain(CHIPSET.replace("gbe off", "gbe on")) })).toEqual([]);
  expect(lint(configureWren(treeOf(base)))).toEqual([]);
});

test("a file is unused only for a whole tree, and not if a choice reaches it", () => {
  const kconfig = `choice
	prompt "Speed"
config SLOW
	bool "Slow"
config FAST
	bool "Fast"
endchoice
config OVERRIDE_DEVICETREE
	default "fast.cb" if FAST
`;
  const files = treeOf("", "", { kconfig, files: { [`${BOARD}/fast.cb`]: inDomain(""), [`${BOARD}/old.cb`]: "" } });
  expect(lintFiles(files)).toMatchObject([{ code: "unused-file", file: `/tree/${BOARD}/old.cb`, targets: [] }]);
  expect(lint(configureWren(files))).toEqual([]);
});

test("a plain run warns of what the merge loses, and leaves the rest to lint", () => {
  const base = ref("i2c0", ID) + register("a", "{1, 2}") + onNewBus(part(""), part("")) + cpuPort(2);
  const result = configureWren(treeOf(base, ref("i2c0") + register("a", "{3}")));
  expect(result.configuration).toBeDefined();
  expect(codes(result.diagnostics)).toEqual(["erased-by-override", "array-overwritten"]);
  expect(codes(lint(result))).toEqual([...codes(result.diagnostics), "duplicate-device", "root-port-mismatch"]);
});

test("a board with an unmet dependency gets its error and its findings", () => {
  const kconfig = "config BOARD_ACME_WREN\n\tselect BLOB\nconfig BLOB\n\tbool\n\tdepends on !CONSOLE\n";
  expect(codes(lintFiles(treeOf(cpuPort(2), "", { kconfig })))).toEqual(["unmet-dependency", "root-port-mismatch"]);
});

test("a statement that has been retired is no error in a tree of its time", () => {
  const files = treeOf(`device lapic 0 on end\n${cpuPort(2)}`);
  const old = inMemory({ ...files, "src/include/device/device.h": "pci_irq_info" });
  expect(codes(lintFiles(files))).toContain("retired-statement");
  const result = configure({ config: "BOARD_ACME_WREN", tree: "/tree", files: old, onlyLooks: true });
  expect(codes(lint(result))).toEqual(["root-port-mismatch"]);
});

test("a comment silences a finding within a register's text, and one on an `is not set` line", () => {
  const twice = register("a", "{\n[1] = 1,\n[1] = 2,\n}");
  expect(lintFiles(treeOf(`# newconfig: allow array-overwritten\n${twice}`))).toEqual([]);
  const settings = `CONFIG_BOARD_ACME_WREN=y
# newconfig: allow ignored-setting
# CONFIG_VENDOR_ACME is not set
CONFIG_MAINBOARD_DIR="other"
`;
  const findings = lintFiles(treeOf("", "", { files: { "configs/config.wren": settings } }));
  expect(findings).toMatchObject([{ code: "ignored-setting", line: 4 }]);
});

test.each([
  ["an erased ID", ref("i2c0", ID), ref("i2c0"), `device ref i2c0 on\n\t${ID}\n`],
  ["an erased ID, on one line", ref("i2c0", ID), "device ref i2c0 on end", `device ref i2c0 on ${ID} end`],
  ["a redundant line", register("x", "1"), 'register "x" = "1" # again', "device domain 0 on\nend"],
])("the fix for %s mends it", (_title, base, override, expected) => {
  const files = treeOf(base, override);
  const [{ file, fix }] = lintFiles(files, { warn: ["redundant-line"] }).filter(({ file }) => file.includes("wren"));
  const name = file.slice("/tree/".length);
  const [{ start, end, text }] = fix.edits;
  const cured = files[name].slice(0, start) + text + files[name].slice(end);
  expect(cured).toContain(expected);
  expect(lintFiles({ ...files, [name]: cured }, { warn: ["redundant-line"] })).toEqual([]);
});

test("a misnumbered entry is offered its port's key", () => {
  expect(lintFiles(treeOf(ref("pcie_rp2", entry(1, CLOCK))))).toMatchObject([
    { replacement: '"pch_pcie_rp[PCH_RP(2)]"' },
  ]);
});

test.each([
  ["an ignored alias", "device pci 15.0 alias pad on end", "Delete the alias", "device pci 15.0 on end"],
  [
    "a field that is given bits again",
    "fw_config field DISK 4 4 | 6 7 option THREE 2 end end",
    "Leave out the bits",
    "fw_config field DISK option THREE 2 end end",
  ],
])("%s brings its own fix", (_name, faulty, title, mended) => {
  const fileOf = (text) => (text.startsWith("fw_config") ? `${text}\n${inDomain(ref("gbe"))}` : inDomain(text));
  const text = fileOf(faulty);
  const [{ fix }] = lintFiles({ ...treeOf(""), [`${BOARD}/devicetree.cb`]: text });
  const [edit] = fix.edits;
  expect([fix.title, text.slice(0, edit.start) + edit.text + text.slice(edit.end)]).toEqual([title, fileOf(mended)]);
});
