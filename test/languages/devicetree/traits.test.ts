// The expected results are those of the sconfig of releases 4.15 and 4.22.
import { describe, expect, test } from "vitest";
import { explainParts } from "../../../src/languages/devicetree/explain-device.ts";
import { partsOf } from "../../../src/languages/devicetree/parts.ts";
import { duplicateDevice } from "../../../src/languages/devicetree/rules/device-conflicts.ts";
import { erasedByOverride, misplacedDevice } from "../../../src/languages/devicetree/rules/overrides.ts";
import { Memo } from "../../../src/lint/rule.ts";
import { descendants } from "../../../src/model/part.ts";
import { CHIPS, dataOf, FIELDS, inDomain, merge, summaryOf, textOf } from "../../support/device-trees.ts";

const OLD = { hasLinks: true, hasLinkList: true, hasInterruptControllers: true };
const old = (board, override?) =>
  merge({ board: inDomain(board) + FIELDS, override: override && inDomain(override) }, CHIPS, OLD);
const deviceIn = (merged, name) => dataOf(merged).devices.find((one) => one.name === name);
const complaints = (rule, merged) =>
  [...rule.check({ merged, memo: new Memo(), isLint: true })].map(({ message }) => message);
const fieldsIn = (merged) =>
  descendants(partsOf(merged, "a/b")).flatMap(({ fields }) =>
    fields.flatMap(({ name, text }) => (name === "state" ? [] : `${name} ${text}`)),
  );

describe("an address that comes again", () => {
  const THREE = `device pci 18.0 alias north on device i2c 1 alias north0 on end end
device pci 18.0 on io 1 = 2 end
device pci 19.0 on end
device pci 18.0 on device i2c 1 alias south0 on end device i2c 2 alias south1 on end end`;

  test("opens the next link of the same device", () => {
    const merged = old(THREE);
    expect(summaryOf(merged)).toEqual([]);
    expect(deviceIn(merged, "_dev_north")).toMatchObject({
      links: ["_dev_north0", undefined, "_dev_south0"],
      resources: [{}],
    });
    expect(dataOf(merged).devices.slice(3)).toMatchObject([
      { name: "_dev_north0", link: 0, sibling: undefined, next: "_dev_south0" },
      { name: "_dev_south0", link: 2, sibling: "_dev_south1" },
      { name: "_dev_south1", link: 2 },
    ]);
    expect(textOf(merged)).toContain("[1] = { .link_num = 1, .dev = &_dev_north, .next = &_dev_north_links[2] },");
    expect(textOf(merged)).toContain("\t.bus = &_dev_north_links[2],");
  });

  test("is known to the model, to explain and to lint", () => {
    const merged = old(THREE);
    expect(fieldsIn(merged)).toEqual(["links 3", "on link 2", "on link 2"]);
    expect(explainParts(merged, ".", "north")[0].notes).toEqual([expect.stringContaining("it has 3 links")]);
    expect(complaints(duplicateDevice, merged)).toEqual([]);
  });

  test("leaves no array where no link has a child", () => {
    expect(deviceIn(old("device pci 1.0 alias one on end device ref one on end"), "_dev_one").links).toEqual([]);
  });

  test("keeps the first state and alias, and says so", () => {
    const merged = old("device pci 1.0 on end\ndevice pci 1.0 alias late off end");
    expect(dataOf(merged).devices[1]).toMatchObject({ enabled: true, alias: undefined });
    expect(summaryOf(merged)).toEqual(Array(2).fill("warning repeated-statement board:4 board:3"));
  });

  test("may not repeat a probe", () => {
    const device = "device pci 1.0 on probe AUDIO LOUD end\n";
    expect(summaryOf(old(device + device))).toEqual(["error repeated-statement board:4 board:3"]);
  });

  test("can do so only as often as C can count", () => {
    expect(summaryOf(old("device pci 1.0 on end\n".repeat(257)))).toEqual(["error limit-exceeded board:259"]);
  });
});

describe("in a merge", () => {
  const BASE = "device pci 1.0 alias bridge on end device pci 1.0 on device i2c 1 alias second on end end";

  test("only link 0 is matched, and its new devices come before those of link 1", () => {
    const merged = old(BASE, "device ref bridge on device i2c 1 alias first off end end");
    expect(dataOf(merged).devices.slice(2)).toMatchObject([
      { name: "_dev_first", link: 0, enabled: false },
      { name: "_dev_second", link: 1, enabled: true },
    ]);
  });

  test("what the later file's other links hold is lost, and the device gains empty links", () => {
    const later = "device pci 1.0 on device i2c 1 on end end\ndevice pci 1.0 on\ndevice i2c 2 alias lost on end end";
    const merged = old("device pci 1.0 alias bridge on end", later);
    expect(summaryOf(merged)).toEqual(["warning lost-link override:5 override:3 override:4"]);
    expect(deviceIn(merged, "_dev_bridge").links).toEqual(["_dev_1", undefined]);
    expect([...merged.aliases.keys()]).toEqual(["bridge"]);
  });

  test.each(["device ref second off end", "device i2c 1 off end"])("lint says that %j misses link 1", (statement) => {
    const merged = old(BASE, `device ref bridge on ${statement} end`);
    expect(complaints(misplacedDevice, merged)).toEqual([expect.stringContaining("second is on link 1")]);
  });

  test("a new device keeps all its links", () => {
    const merged = old("device pci 2.0 on end", BASE);
    expect([summaryOf(merged), deviceIn(merged, "_dev_bridge").links]).toEqual([[], [undefined, "_dev_second"]]);
  });

  test("the probes of a repeat count for the match", () => {
    const later = "device i2c 1 on end device i2c 1 on probe AUDIO LOUD end";
    expect(dataOf(old("device i2c 1 off probe AUDIO LOUD end", later)).devices.slice(1)).toMatchObject([
      { enabled: true },
    ]);
  });

  test("an alias under a repeated device is one that sconfig would refuse", () => {
    const later = "device pci 1.0 on device i2c 1 alias inner on end end\ndevice pci 1.0 on end";
    expect(summaryOf(old("device pci 1.0 on end", later))).toEqual(["warning not-for-sconfig override:4 override:3"]);
  });
});

describe("interrupt controllers", () => {
  test("have their paths", () => {
    const text = textOf(old("device lapic 0xac on end device ioapic 2 on end"));
    expect(text).toContain("{ .type = DEVICE_PATH_APIC, { .apic = { .apic_id = 0xac } } }");
    expect(text).toContain("{ .type = DEVICE_PATH_IOAPIC, { .ioapic = { .ioapic_id = 0x2 } } }");
  });

  test("get their pins in order, with the last statement for each, and without zeros", () => {
    const merged = old("ioapic_irq 2 INTC 11\nioapic_irq 3 INTA 1\nioapic_irq 0 INTA 0x10");
    expect(textOf(merged).match(/pci_irq_info.*/g)).toEqual([
      "pci_irq_info[0].ioapic_irq_pin = 16,",
      "pci_irq_info[2].ioapic_irq_pin = 17,",
      "pci_irq_info[2].ioapic_dst_id = 2,",
    ]);
    expect(summaryOf(merged)).toEqual(["warning repeated-statement board:5 board:4"]);
    expect(fieldsIn(merged)).toContain("ioapic_irq INTC line 0x11 of I/O APIC 0x2");
  });

  test("of a later file are ignored, and lint says so", () => {
    const merged = old("ioapic_irq 2 INTA 1", "ioapic_irq 2 INTB 2");
    expect(dataOf(merged).devices[0].ioapicIrqs.map(({ pin }) => pin)).toEqual([0, 0]);
    expect(complaints(erasedByOverride, merged)).toEqual([expect.stringContaining("`ioapic_irq 2 INTB 2` is ignored")]);
  });

  test.each([
    ["device i2c 1 on\nioapic_irq 2 INTA 1 end", "error misplaced-statement board:4 board:3"],
    ["ioapic_irq 2 INTE 1", expect.stringMatching(/^error \S+ board:3/)],
  ])("refuse %j", (text, summary) => expect(summaryOf(old(text))).toEqual([summary]));
});
