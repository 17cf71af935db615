// Every code that a diagnostic can have. docs/all-trees/diagnostics.md is made from this file.

interface CodeTraits {
  /** A wrong call is an error of the arguments, with exit status 2. A "warning" can be silenced, and llgen's cannot. */
  readonly kind: "error" | "wrong call" | "warning" | "llgen warning";
  readonly summary: string;
  /** Why it matters and what to do, for a reader who has no finding at hand. */
  readonly advice?: string | undefined;
  /** It is off unless --warn asks for it. */
  readonly isOptional?: true;
  /** An earlier error that hides statements can cause it, so it is left out after one. */
  readonly followsOthers?: true;
  /** It keeps a target from being built, but hides no part of it. */
  readonly hidesNothing?: true;
}

const error = (summary: string): CodeTraits => ({ kind: "error", summary });
const wrongCall = (summary: string): CodeTraits => ({ kind: "wrong call", summary });
const warning = (summary: string, advice?: string): CodeTraits => ({ kind: "warning", summary, advice });
const llgenWarning = (summary: string): CodeTraits => ({ kind: "llgen warning", summary });

export const CODES_BY_TOPIC = {
  "Arguments and outputs": {
    "no-such-target": wrongCall("The target or board does not exist, or no board reads the path given to `lint`"),
    "not-a-tree": wrongCall("The directory is not the top of a tree"),
    "no-such-templates": wrongCall("`--templates` names no directory"),
    "no-git": wrongCall("git is missing, the tree is not in a repository, or git lacks the revision's files"),
    "unknown-revision": wrongCall("git does not know the revision"),
    "bad-database": wrongCall("The file is not a database that this release can read or replace"),
    "unknown-edition": error("The edition does not exist, or does not fit this kind of tree"),
    "unsupported-tree": error("The tree is of a release that cannot be built"),
    "bad-define": error("A `-D` flag has a bad name, or a line break in its value"),
    "bad-expression": wrongCall("The expression of `--where` does not parse, or is not a condition"),
    "bad-sql": wrongCall("SQLite refuses the query"),
    "not-a-query": wrongCall("The SQL would change the database"),
    "duplicate-target": error("Two targets would share a build directory"),
    "unsafe-path": error("A path has a character that make cannot handle"),
    "input-is-output": error("An output would replace an input, or make would delete one"),
    "not-generated": error("A file that newconfig did not generate is in the way"),
    "file-exists": error("A file is in the way of `adopt` or `init`"),
    "cannot-write": error("The disk refuses an output"),
    "not-configured": error("A program passed a configuration that does not come from `configure`"),
    "unknown-template": error("A file in `--templates` replaces no template, and is not included by one"),
    "template-error": error("A template fails"),
    "outdated-template": warning(
      "Your copy of a template is too old for this tree. Where it lacks a trait that the tree needs, it is an error",
    ),
  },
  "Any file": {
    "unreadable-file": error("A path names a directory, a device, or a file that cannot be read"),
    "binary-file": error("A file is not text in UTF-8, UTF-16 or Windows-1252"),
    "empty-file": error("A target file is empty, or a file lacks the options or the device that it needs"),
    "limit-exceeded": error("A file is too large, or something in it is too deep, long or numerous"),
    "include-cycle": error("A file includes itself"),
    syntax: error("A statement does not parse"),
    "unknown-keyword": error("A statement starts with an unknown word"),
    "misplaced-statement": error("A statement is not allowed in this place"),
    "unclosed-string": error("A string has no closing quote"),
    "wrong-quote": error("A string has typographic quotes, or single quotes where it needs double ones"),
    "c-comment": error("A comment is written as in C"),
    "merge-conflict": error("A file has git's conflict markers, also within a string, a register or help text"),
    "missing-end": error("A block has no `end`"),
    "extra-end": error("An `end` has no block to close"),
    "unknown-chip": error(
      "A chip has no directory under src, or no target has the chip that `--chip` names, which is a wrong call",
    ),
    "bad-address": error("A device's address does not fit its bus"),
    "missing-file": warning(
      "A file that is named does not exist. It is an error, unless it is a placeholder for a payload",
      "Correct the path, or add the file or a rule that makes it.",
    ),
    "unknown-option": warning(
      "The tree has no such option. It is an error (in a flag of `boards`, a wrong call), except in a whole .config or an `is not set` line",
      "See whether the option has a new name. `newconfig adopt` drops such lines from a settings file.",
    ),
    "duplicate-register": warning(
      "One register is given twice in a chip. In a device tree it is an error",
      "Remove one, or correct its name.",
    ),
    "dropped-register": warning(
      "A register reaches no driver, as its chip has no header or no device, or its block matches only devices of a block that was itself merged away",
      "Give the chip a header and a device of its own.",
    ),
    "duplicate-device": warning(
      "Two devices have one address on a bus, and can be on together or merge and lose a register",
      "Give each its own address or, in a device tree, probes for different options of one field.",
    ),
    "inactive-branch": warning("The editor's hint for text that does not apply to the target"),
  },
  Settings: {
    "board-not-chosen": error("The settings ask for a board or vendor, and do not get it"),
    "unmet-dependency": {
      ...error(
        "A `select` turns on a symbol whose dependencies are not met. The help names a setting that mends it, if one is found",
      ),
      hidesNothing: true,
    },
    "ignored-setting": warning(
      "A line of the settings has no effect",
      "Add the setting that it depends on, or delete the line.",
    ),
    "whole-config": warning(
      "The settings are a whole .config",
      "A changed default then does not reach the firmware. Run `newconfig adopt` on it.",
    ),
    "default-board": warning(
      "The settings name no board",
      "The tree's default board is built, and that may change. Add the lines of your vendor and board.",
    ),
    "ambiguous-value": warning(
      "C and make, or coreboot's conf and newconfig, read a setting differently",
      "Write it as the finding says.",
    ),
    "foreign-product": warning("A setting names a file of another build directory, which this build does not update"),
    "other-revision": warning("The file that `adopt` reads was not saved with the revision that `--saved-at` names"),
    "kept-setting": warning(
      "After a change of board in the menu, a setting stays, though the new board's default differs from the old one's",
    ),
    "new-default": warning(
      "After a change in the menu, an option's default differs from the value that the menu showed",
    ),
    "overridden-setting": warning("The menu's change is saved, but a fragment or a `-D` flag still sets the option"),
  },
  Kconfig: {
    "unclosed-block": error("A block does not end with its own keyword, in the file that opens it"),
    "unmatched-end": error("An `endif`, `endmenu` or `endchoice` has no block of its kind to close"),
    unsupported: error(
      "A file uses `tristate`, `m`, `modules`, `option`, a variable, a function, `$(…)` outside a string, or `$(obj)` in `source`",
    ),
    "dependency-cycle": error("A symbol depends on itself. The bounds of a `range` count as dependencies"),
    "bad-file-name": error("The option that names a board's directory or device tree gives no usable path"),
    "undefined-symbol": warning("No file defines a symbol. It is reported at its first mention"),
    "missing-type": warning("A symbol has no type"),
    "type-conflict": warning("A symbol has two types"),
    "wrong-type": warning(
      "A `select`, `range`, default or setting does not suit the symbol's type. For a setting it is an error, except in a whole .config",
    ),
    "idle-choice": warning("A choice is never on"),
    "not-a-member": warning("A choice's default is not one of its members"),
    "unknown-variable": warning("A `$(NAME)` is empty, as it is not `top`, `src` or `obj`"),
    "unindented-help": warning("A line is help text only because it comes right after `help`"),
    "shadowed-default": warning(
      "A default can never win, since an earlier one applies whenever it does",
      "Put the more specific one first, or delete the dead one.",
    ),
  },
  "Device trees": {
    "missing-state": error("A device has no `on`, `off`, `hidden` or `mandatory`"),
    "retired-statement": error("A file uses `lapic`, `ioapic` or `ioapic_irq` in a tree after coreboot 4.19"),
    "newer-statement": error("A file uses a statement or bus, such as `ops` or `mdio`, in a tree from before it came"),
    "empty-chip": error("A chip has no device"),
    "duplicate-address": error(
      "One address occurs twice under one parent in one chip block, in a tree after coreboot 4.22",
    ),
    "lost-link": warning(
      "A later file repeats a device's address, and the devices under the repeat are lost in the merge",
    ),
    "duplicate-alias": error("Two devices have one alias"),
    "unknown-alias": error("No device has the alias that a `ref` or `use` names"),
    "duplicate-field": error("A fw_config field is declared with bits twice"),
    "duplicate-option": error("A fw_config field has one option name or value twice"),
    "overlapping-bits": error("Two fw_config fields share a bit"),
    "overlapping-probes": error("Two devices at one address share some probes, but not all"),
    "lost-struct": error(
      "A device is left with no struct, as its chip block was merged into one that was itself merged away",
    ),
    "unknown-field": warning(
      "A `probe` names no fw_config field, which is an error. Or, in the editor, chip.h lacks a register's field",
    ),
    "not-for-sconfig": warning("sconfig would refuse this, or read it differently"),
    "misread-number": warning("A number is not read as it looks, just as in sconfig: `io 0x60 = 3f8` gives 3"),
    "broken-c": warning(
      "static.c will not compile: a register has unbalanced brackets, a `#` or a final `//` comment, a name is not valid C, or two PCI or PNP devices need the same pointer name",
    ),
    "repeated-statement": warning(
      "A device has the same resource, subsystem ID, interrupt pin or SMBIOS statement twice, or its repeated address has another state or alias. For `ops` and `probe` it is an error",
    ),
    "out-of-range": warning(
      "A number does not fit: half a subsystem ID has more than 16 bits. For fw_config's bits and values, and SMBIOS IDs, it is an error",
    ),
    "array-overwritten": warning(
      "Part of an array or struct is overwritten, by a whole value or by another for the same index",
      "A whole `a` replaces all of an earlier `a`, and loses to every `a[i]`. Give each element a register of its own.",
    ),
    "erased-by-override": warning(
      "A later file's device erases a subsystem ID or slot, or has a statement that is ignored",
      "Repeat the subsystem ID and the slot. `mandatory`, `smbios_dev_info` and an alias count only where they come first.",
    ),
    "misplaced-device": warning(
      "A `device ref` is not where its alias is, or a USB port is inside a USB port",
      "It makes a new device, and the one that was meant stays as it is. Nest it as the file with the alias does.",
    ),
    "pcie-clock-conflict": warning(
      "Two PCIe root ports that can be on together have one clock source or request pin",
      "One of their devices may not come up. Turn off the unused port, or mend the number.",
    ),
    "redundant-line": {
      ...warning(
        "A line changes nothing for any board that reads it",
        "It will not follow changes to the shared file. Delete it.",
      ),
      isOptional: true,
    },
    "root-port-mismatch": warning(
      "One PCIe root port's entry is written inside another port",
      "Only the key says which port an entry is for. Mend the key or the device.",
    ),
    "unused-file": warning(
      "No board reads a device tree",
      "Name it in the board's DEVICETREE or OVERRIDE_DEVICETREE, or delete it.",
    ),
    "usb-port-not-enabled": warning(
      "A USB port is described and on, but its entry in the SoC's array is unset or empty",
      "Port N works only with entry N-1. Set that, or turn the device off.",
    ),
    "use-of-disabled-device": warning(
      "A `use` names a device that is off",
      "The driver gets a device that the firmware does not set up or describe. Name the right one, or turn it on.",
    ),
  },
  "Config.lb": {
    "not-a-target": error("The file does not start with `target`"),
    "unknown-board": error("The mainboard has no directory"),
    "unfilled-placeholder": error("A placeholder of abuild's has not been filled in"),
    "duplicate-definition": error("An option is defined twice"),
    "incomplete-definition": error("A `define` lacks a clause"),
    "bad-format": error("A format is malformed, or does not fit the number of values"),
    "format-mismatch": error("A format needs a number, and gets a string"),
    "missing-uses": { ...error("An option is not visible without a `uses`"), followsOthers: true },
    "no-value": { ...error("An option is read that has no value"), followsOthers: true },
    "option-already-read": error("In the classic dialect, an option is set after it has been read"),
    "option-already-set": error("In the classic dialect, an option is set twice"),
    "option-in-part": error("`option` stands inside a part"),
    "option-cycle": error("Delayed options depend on each other"),
    "not-a-number": error("Arithmetic gets a string"),
    "division-by-zero": error("An expression divides by zero"),
    "negative-shift": error("An expression shifts by a negative count"),
    "bad-object": error("An object's name does not end in .o, .c or .S"),
    "unknown-rule": { ...error("`addaction` names no earlier makerule"), followsOthers: true },
    "missing-init": { ...error("`initinclude` has no template from `init`"), followsOthers: true },
    "unknown-marker": error("The crt0 template lacks the line that an `initinclude` names"),
    "no-image": { ...error("The target has no `romimage`"), followsOthers: true },
    "unknown-image": { ...error("A `buildrom` names no image of the target"), followsOthers: true },
    "duplicate-image": error("Two images have one name"),
    "duplicate-rom": error("Two ROMs have one name"),
    "bad-target-name": error("The directory after `target` has a character that make cannot handle"),
    "bad-image-name": error("An image's name has a bad character, or the build directory needs it"),
    "bad-rom-name": error("A ROM has a name that the build directory needs"),
    "bad-pci-id": error("A PCI id has more than 16 bits"),
    "forced-edition": warning("`--edition` overrides the traits of a tree from between two editions"),
    "bad-c-name": warning(
      "The C name of a chip or exported option is invalid, or is another's",
      "Rename the directory or the option.",
    ),
    "dead-code-error": warning(
      "A branch that is off has an unknown option, or a missing directory or include",
      "It becomes an error once the branch is on. Correct it, or remove the branch.",
    ),
    "default-conflict": warning("One file gives an option two different defaults", "The later one wins. Remove one."),
    "dropped-device": warning("A device is inside an `arch`", "It does not reach the device tree. Move it out."),
    "dropped-payload": warning(
      "A `payload` is replaced by another, or neither a CBFS nor a makerule takes it",
      "Give an image one payload, and without a CBFS a makerule that uses `$(PAYLOAD)`.",
    ),
    "dropped-pci-rom": warning(
      "A `pci_rom` has no CBFS to hold it, or has the ids of another",
      "Remove the statement, or correct its ids.",
    ),
    "duplicate-resource": warning("One resource index is given twice in a device", "Correct an index, or remove one."),
    "idle-chip": warning("A chip has a `config` but no device", "Its driver never runs. Add a device if it should."),
    "ineffective-option": warning(
      "Nothing reads or exports the value of an `option`",
      "Remove the statement, or export the option.",
    ),
    "late-option": warning(
      "An `option` comes after a `romimage` that keeps its own default",
      "Move the `option` before the image.",
    ),
    "lone-dollar": warning(
      "Make takes a `$` in an exported value, and the next character, for a variable",
      "Write `$$` for a dollar sign.",
    ),
    "merged-device": warning(
      "A state or resource is lost, as consecutive devices with one address are one device",
      "Put it on the first of them, or correct an address.",
    ),
    "object-collision": warning(
      "Two sources give one object",
      "Only the later source is compiled. Rename one of them.",
    ),
    "option-conflict": warning("`option` sets one option twice in the same scope", "The later one wins. Remove one."),
    "reserved-option": warning(
      "An exported option has the name of a variable of the generated Makefiles, or of make",
      "One value replaces the other. Rename the option.",
    ),
    "resource-conflict": warning(
      "Two enabled devices have the same fixed I/O base",
      "Move one of them, or switch it off.",
    ),
    "rom-layout": warning(
      "A `buildrom` size is not the ROM's, the images overflow it or leave it short, or a size or offset is negative",
      "The ROM does not match its flash chip, or its images overlap. Make the sizes agree.",
    ),
    "rom-size-conflict": warning(
      "The images of one ROM disagree on its size",
      "Each image computes its addresses from its own size. Set the size once, before the first romimage.",
    ),
    "rule-redefined": warning(
      "A makerule replaces a different one for the same target",
      "The earlier rule is lost. Remove one of them, or extend the first with `addaction`.",
    ),
    "stale-read": warning(
      "An option changes after an `if` or an expression used its old value",
      "C gets the new value, while what was decided from the old one stays. Set the option before it is read.",
    ),
    "surprising-precedence": warning("C would group an expression differently", "Add parentheses."),
    "text-as-arithmetic": warning(
      "A `-D` text such as 2010-01-05 is read as an expression",
      "The shell removes one pair of quotes, so give it a second pair.",
    ),
  },
  "Grammars for llgen": {
    "no-rules": error("The grammar has no rule"),
    "duplicate-name": error("A token or rule is defined twice"),
    "undefined-name": error("No token or rule has this name"),
    "bad-attribute": error("An attribute is not written `name` or `name: Type`"),
    "wrong-attribute-count": error("A rule is given more or fewer attributes than it takes"),
    "bad-pattern": error("A token's pattern is no regular expression"),
    "bad-action": error("The grammar's code does not run"),
    "action-failed": error("The grammar's code fails on the input"),
    "early-exit": error("In a grammar that backtracks, an action leaves while its rule has more to read"),
    "left-recursion": error("A rule starts with itself"),
    "endless-rule": error("A recursion has no alternative that ends it"),
    "empty-loop": error("A loop repeats something that can be empty"),
    "first-first-conflict": error("Two alternatives start with one token"),
    "first-follow-conflict": error("A token can both start an optional part and follow it"),
    "empty-token": llgenWarning(
      'A pattern such as `"()"`, `"^"` or `".*?"` matches only the empty text. `"$"` and look-arounds are fine',
    ),
    "empty-alternative": llgenWarning('A pattern such as `"a|"` matches at every place'),
    "impossible-token": llgenWarning('A pattern such as `"[]"` or `"$name"` never matches'),
    "shadowed-token": llgenWarning("A token loses to another with the same pattern"),
    "unused-token": llgenWarning("No rule reads a token"),
    "unused-rule": llgenWarning('A rule cannot be reached from the first rule, or from one that reads `"$"`'),
  },
};

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;
export type Code = KeysOfEach<(typeof CODES_BY_TOPIC)[keyof typeof CODES_BY_TOPIC]>;

const CODES: ReadonlyMap<string, CodeTraits> = new Map(Object.values(CODES_BY_TOPIC).flatMap(Object.entries));

/** A program may pass diagnostics of its own, whose codes have no traits. */
export const traitsOf = (code: string): Partial<CodeTraits> => CODES.get(code) ?? {};

/** What --allow and --warn take. */
export const warningCodes = (): string[] => [...CODES.keys()].filter((code) => traitsOf(code).kind === "warning");
