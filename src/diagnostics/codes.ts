// Every code that a diagnostic can have. docs/all-trees/diagnostics.md is made from this file.

interface CodeTraits {
  /** A wrong call is an error of the arguments, with exit status 2. Only a warning's code can be allowed. */
  readonly kind: "error" | "wrong call" | "warning";
  readonly summary: string;
  /** Why it matters and what to do, for a reader who has no finding at hand. */
  readonly advice?: string | undefined;
  /** It is off unless --warn asks for it. */
  readonly isOptional?: true;
  /** It comes up by itself once an earlier error has made statements go missing, and is then left out. */
  readonly followsOthers?: true;
  /** It keeps a target from being built, but hides no part of it. */
  readonly hidesNothing?: true;
}

const error = (summary: string): CodeTraits => ({ kind: "error", summary });
const wrongCall = (summary: string): CodeTraits => ({ kind: "wrong call", summary });
const warning = (summary: string, advice?: string): CodeTraits => ({ kind: "warning", summary, advice });

export const CODES_BY_TOPIC = {
  "Arguments and outputs": {
    "no-such-target": wrongCall("The target, board or fragment that was named does not exist"),
    "not-a-tree": wrongCall("The directory is not the top of a tree"),
    "no-such-templates": wrongCall("`--templates` names no directory"),
    "no-git": wrongCall("A revision needs git, a repository and the revision's files, and one of them is missing"),
    "unknown-revision": wrongCall("git knows no such revision"),
    "bad-database": wrongCall("The file is not a database that this release can read or replace"),
    "unknown-edition": error("The edition does not exist, or is not one of this kind of tree"),
    "unsupported-tree": error("The tree is of a release that cannot be built"),
    "bad-define": error("A `-D` flag has a bad name, or a line break in its value"),
    "bad-expression": error("An expression does not parse, or is not a condition"),
    "bad-sql": error("SQLite refuses the query"),
    "not-a-query": error("The SQL would change the database"),
    "duplicate-target": error("Two targets would share a build directory"),
    "unsafe-path": error("A path has a character that make cannot handle"),
    "input-is-output": error("An output would replace an input, or make would delete one"),
    "not-generated": error("A file that newconfig did not generate is in the way"),
    "file-exists": error("A file is in the way of `adopt` or `init`"),
    "cannot-write": error("The disk refuses an output"),
    "not-configured": error("A program passed a configuration that does not come from `configure`"),
    "unknown-template": error("A file among the templates replaces none, and none includes it"),
    "template-error": error("A template fails"),
    "outdated-template": warning("A copied template lacks something that this tree needs"),
  },
  "Any file": {
    "unreadable-file": error("A path names a directory, a device, or a file that cannot be read"),
    "binary-file": error("A file is not text in UTF-8, UTF-16 or Windows-1252"),
    "empty-file": error("A file that must say something is empty"),
    "limit-exceeded": error("A file is too large, or something in it nests or repeats too deep"),
    "include-cycle": error("A file reads itself"),
    syntax: error("A statement does not parse"),
    "unknown-keyword": error("A statement starts with a word that is no keyword"),
    "misplaced-statement": error("A statement stands where it cannot"),
    "unclosed-string": error("A string has no closing quote"),
    "wrong-quote": error("A string has typographic quotes, or single quotes where it needs double ones"),
    "c-comment": error("A comment is written as in C"),
    "merge-conflict": error("A file has git's conflict markers"),
    "missing-end": error("A block has no `end`"),
    "extra-end": error("An `end` has no block to close"),
    "unknown-chip": error("A chip has no directory under src, or no target has the chip that `--chip` names"),
    "bad-address": error("A device's address does not fit its bus"),
    "missing-file": warning(
      "A file does not exist. It is an error where newconfig needs it, and a warning where only make does",
      "Make will stop at it. Correct the path, or add the file or a makerule for it.",
    ),
    "unknown-option": warning(
      "The tree has no such option. It is only a warning in a whole .config or an `is not set` line",
      "See whether the option has a new name. `newconfig adopt` writes the settings anew without such lines.",
    ),
    "duplicate-register": warning(
      "One register is given twice in a chip. In a device tree it is an error",
      "Only one value can count. Remove the other, or correct its name.",
    ),
    "dropped-register": warning(
      "A register reaches no driver",
      "A register needs a struct, and a device that points at it. Give the chip a header and a device.",
    ),
    "duplicate-device": warning(
      "Two devices have one address on a bus, and can be on together or merge and lose a register",
      "One address holds one device. Give each its own, or in a device tree, probes for different options of one field.",
    ),
    "inactive-branch": warning("In the editor, text that does not act for the target"),
  },
  Settings: {
    "board-not-chosen": error("The settings name a board, and the result has another"),
    "unmet-dependency": { ...error("A `select` turns on a symbol whose dependencies are not met"), hidesNothing: true },
    "ignored-setting": warning(
      "The result does not follow a line of the settings",
      "The firmware is built without it. Add the setting that it depends on, or delete the line.",
    ),
    "whole-config": warning(
      "The settings are a whole .config",
      "It holds the defaults still, so a changed default does not reach the firmware. Run `newconfig adopt` on it.",
    ),
    "default-board": warning(
      "The settings name no board",
      "The firmware is for the tree's default board, which may change. Add the lines of your vendor and board.",
    ),
    "ambiguous-value": warning(
      "C and make, or coreboot's conf and newconfig, read a setting differently",
      "Parts of the firmware, or builds with other tools, get different values. Write it as the finding says.",
    ),
    "foreign-product": warning("A setting names a file of another build directory, which this build does not update"),
    "other-revision": warning("The file that `adopt` reads was not saved with the revision that `--saved-at` names"),
    "kept-setting": warning("`adopt` keeps a value that may be only the default of an earlier release"),
    "new-default": warning("The menu chose another board, whose default differs from the value that the menu showed"),
    "overridden-setting": warning("The menu's change is saved, but a fragment or a `-D` flag still sets the option"),
  },
  Kconfig: {
    "unclosed-block": error("A block does not end with its own keyword, in the file that opens it"),
    "unmatched-end": error("An `endif`, `endmenu` or `endchoice` has no block of its kind to close"),
    unsupported: error("A feature of Linux's Kconfig that coreboot does not use, such as `tristate` or a macro"),
    "dependency-cycle": error("A symbol depends on itself. The bounds of a `range` count as dependencies"),
    "bad-file-name": error("The option that names a board's directory or device tree gives no usable path"),
    "undefined-symbol": warning("No file defines a name"),
    "missing-type": warning("A symbol has no type"),
    "type-conflict": warning("A symbol has two types"),
    "wrong-type": warning(
      "A `select`, `range` or default does not suit the symbol's type. In a short settings file it is an error",
    ),
    "idle-choice": warning("A choice is never on"),
    "not-a-member": warning("A choice's default is none of its members"),
    "unknown-variable": warning("A `$(NAME)` is empty"),
    "unindented-help": warning("A line is help text only because it comes right after `help`"),
    "shadowed-default": warning(
      "A default can never win, since an earlier one holds whenever it does",
      "The first default that holds counts. Put the more special one first, or delete the dead one.",
    ),
  },
  "Device trees": {
    "missing-state": error("A device has no `on`, `off`, `hidden` or `mandatory`"),
    "retired-statement": error("A statement that only older releases have"),
    "empty-chip": error("A chip has no device"),
    "duplicate-address": error("One address stands twice under one parent in one chip block"),
    "duplicate-alias": error("Two devices have one alias"),
    "unknown-alias": error("No device has the alias that a `ref` or `use` names"),
    "duplicate-field": error("A fw_config field is given its bits twice"),
    "duplicate-option": error("A fw_config field has one option name or value twice"),
    "overlapping-bits": error("Two fw_config fields share a bit"),
    "overlapping-probes": error("Two devices at one address share some probes, but not all"),
    "lost-struct": error("A device's chip block is merged away, which leaves the device with no struct"),
    "unknown-field": warning(
      "A `probe` names no fw_config field, which is an error. In the editor, chip.h lacks a register's field",
    ),
    "not-for-sconfig": warning("sconfig would refuse this, or read it otherwise"),
    "misread-number": warning("The firmware gets another number than it seems, as it does from sconfig"),
    "broken-c": warning("static.c will not compile"),
    "repeated-statement": warning("A device has one statement twice. For `ops` and `probe` it is an error"),
    "out-of-range": warning("A number does not fit its field"),
    "array-overwritten": warning(
      "Part of an array or struct is lost, to a whole value or to another for the same index",
      "Registers are merged by the text of their keys, and reach C sorted by key. So a whole `a` replaces all of an earlier `a`, " +
        "and loses to every `a[i]`. Give each element a register of its own.",
    ),
    "erased-by-override": warning(
      "A device that matches an earlier one erases its subsystem ID or slot, or says what is ignored",
      "A later file's device replaces the subsystem ID and the slot description even where it gives none, so repeat them. " +
        "`mandatory`, `smbios_dev_info` and an alias count only where they come first.",
    ),
    "misplaced-device": warning(
      "A `device ref` that is not where its alias is, or a USB port in a USB port",
      "`device ref` takes only an address from the alias. Under another parent or chip it makes a new device, " +
        "and the one that was meant stays as it is. Nest it as the file with the alias does.",
    ),
    "pcie-clock-conflict": warning(
      "Two PCIe root ports that can be on together have one clock source or request pin",
      "A clock serves one port, so the other's device may not come up. Turn off the unused port, or mend the number.",
    ),
    "redundant-line": {
      ...warning(
        "A line changes nothing for any board that reads it",
        "It hides what is special about the board, and stays behind when the shared file changes. Delete it.",
      ),
      isOptional: true,
    },
    "root-port-mismatch": warning(
      "One PCIe root port's entry is written inside another",
      "Only its key says which port an entry is for, so the port around it goes without. Mend the key or the device.",
    ),
    "unused-file": warning(
      "No board reads a device tree",
      "What it says reaches no firmware. Name it in the board's DEVICETREE or OVERRIDE_DEVICETREE, or delete it.",
    ),
    "usb-port-not-enabled": warning(
      "A USB port is described and on, but its entry in the SoC's array is unset or empty",
      "The device only describes the port. Its entry makes it work, and port N has entry N-1. Set that, or turn the device off.",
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
    "bad-format": error("An option's format has no single `%s`, `%d` or `%x`"),
    "format-mismatch": error("A format needs a number, and gets a string"),
    "missing-uses": { ...error("An option is not visible without a `uses`"), followsOthers: true },
    "no-value": { ...error("An option is read that has no value"), followsOthers: true },
    "option-already-read": error("An option is set after it has been read"),
    "option-already-set": error("An option is set a second time"),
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
    "bad-target-name": error("The target's name cannot be that of a build directory"),
    "bad-image-name": error("An image's name cannot be that of a directory in the build"),
    "bad-rom-name": error("A ROM has a name that the build directory needs"),
    "bad-pci-id": error("A PCI id has more than 16 bits"),
    "forced-edition": warning("`--edition` sets aside traits of a tree from between two editions"),
    "bad-c-name": warning(
      "A chip's path or an exported option that gives no C name of its own",
      "The generated C does not compile, or means something else. Rename the directory or the option.",
    ),
    "dead-code-error": warning(
      "An unknown option or a missing directory in a branch that is off",
      "The error appears as soon as an option switches the branch on. Correct it, or remove the branch.",
    ),
    "default-conflict": warning(
      "One file gives an option two different defaults",
      "The later default wins. Remove the one that you do not want.",
    ),
    "dropped-device": warning(
      "A device within an `arch`",
      "An `arch` is not in the device tree, and neither is anything within it. Move the device out of it.",
    ),
    "dropped-payload": warning(
      "A `payload` that another replaces, or that neither a CBFS nor a makerule takes",
      "The file does not reach the ROM. Give an image one payload, and without a CBFS a makerule that uses `$(PAYLOAD)`.",
    ),
    "dropped-pci-rom": warning(
      "A `pci_rom` with no CBFS to hold it, or with the ids of another",
      "The firmware looks for an option ROM in its CBFS, by the ids. Remove the statement, or correct its ids.",
    ),
    "duplicate-resource": warning(
      "One resource index is given twice in a device",
      "An index names one register of the device, which can hold one value. Correct an index, or remove one.",
    ),
    "idle-chip": warning(
      "A chip with a `config` but no device",
      "The firmware reaches a chip's driver through its devices. Add one, if the driver should run.",
    ),
    "ineffective-option": warning(
      "An `option` that nothing reads or exports",
      "The value does not reach the firmware. Remove the statement, or export the option.",
    ),
    "late-option": warning(
      "An `option` after a `romimage` that keeps its default",
      "An image that has given an option a default does not see later changes. Move the `option` before the image.",
    ),
    "lone-dollar": warning(
      "A `$` in an exported value that make takes for a variable of one character",
      "Values are make text, so the `$` and the character after it are lost. Write `$$` for a dollar sign.",
    ),
    "merged-device": warning(
      "A state or resource that is lost because neighbours with one address are one device",
      "Only the first of them gives the state and the resources. Put those there, or correct an address.",
    ),
    "object-collision": warning(
      "Two sources give one object, so that one of them is dropped",
      "Only the later source is compiled. Rename one of them.",
    ),
    "option-conflict": warning(
      "`option` sets one option twice in the same scope",
      "The later value wins. Remove the one that you do not want.",
    ),
    "reserved-option": warning(
      "An exported option with the name of a variable of the generated Makefiles, or of make",
      "An exported option is a make variable, so one of the two values replaces the other. Rename the option.",
    ),
    "resource-conflict": warning(
      "Two enabled devices have the same fixed I/O base",
      "Both would answer at that address. Move one of them, or switch it off.",
    ),
    "rom-layout": warning(
      "A `buildrom` size that is not the ROM's, images that overflow it or leave it short, or a negative size or offset",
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
    "surprising-precedence": warning(
      "An expression that C would group differently",
      "The value may not be the one that a C programmer expects. Add parentheses.",
    ),
    "text-as-arithmetic": warning(
      "A `-D` text that is read as an expression, and so changes",
      "The shell removes one pair of quotes, so 2010-01-05 is a subtraction. Give a text quotes of its own.",
    ),
  },
  // No flag or comment silences llgen's warnings, so they are declared like its errors.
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
    "empty-token": error("A warning: a pattern matches only the empty text"),
    "empty-alternative": error("A warning: a pattern has an empty alternative, and so matches at every place"),
    "impossible-token": error("A warning: a pattern never matches"),
    "shadowed-token": error("A warning: a token loses to another with the same pattern"),
    "unused-token": error("A warning: no rule reads a token"),
    "unused-rule": error('A warning: neither the first rule nor one that reads `"$"` reaches a rule'),
  },
};

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;
export type Code = KeysOfEach<(typeof CODES_BY_TOPIC)[keyof typeof CODES_BY_TOPIC]>;

const CODES: ReadonlyMap<string, CodeTraits> = new Map(Object.values(CODES_BY_TOPIC).flatMap(Object.entries));

/** A program may pass diagnostics of its own, whose codes have no traits. */
export const traitsOf = (code: string): Partial<CodeTraits> => CODES.get(code) ?? {};

/** What --allow and --warn take. */
export const warningCodes = (): string[] => [...CODES.keys()].filter((code) => traitsOf(code).kind === "warning");
