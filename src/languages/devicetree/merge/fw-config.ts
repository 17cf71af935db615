// The fields and options of fw_config, and the probes that name them.
import { change, type Problem, type RelatedSpan } from "../../../diagnostics/diagnostic.ts";
import type { Span, Word } from "../../../source/source-file.ts";
import { abridge, closestName, countOf, didYouMean } from "../../../source/wording.ts";
import type { BitRange, FieldStatement, OptionStatement } from "../syntax/statements.ts";
import { probesIn } from "./fields.ts";
import { type FwField, inFile, type Layer, type MergeReport, MOST_SUGGESTIONS, type TreeFile } from "./merged-tree.ts";

const WORD_BITS = 64;

interface FieldDraft extends FwField {
  readonly layers: [Layer<FieldStatement>, ...Layer<FieldStatement>[]];
  readonly options: Map<string, Layer<OptionStatement>>;
  readonly byValue: Map<bigint, OptionStatement>;
  readonly width: number;
}

const isValid = ({ from, to }: BitRange): boolean => from.value <= to.value && to.value < WORD_BITS;
const widthOf = ({ from, to }: BitRange): number => to.value - from.value + 1;
const spanOf = ({ from, to }: BitRange): Span => ({ file: from.file, start: from.start, end: to.end });
const firstHere = (at: Span): RelatedSpan[] => [{ at, message: "first here" }];

export const rangesOf = ({ layers }: FwField): BitRange[] => layers[0].statement.ranges.filter(isValid);

/** A value's place in the word: its bits fill the field's ranges in order, low bits first. All ones give the mask. */
export function spread(value: bigint, ranges: readonly BitRange[]): bigint {
  let word = 0n;
  let rest = value;
  for (const range of ranges) {
    word |= BigInt.asUintN(widthOf(range), rest) << BigInt(range.from.value);
    rest >>= BigInt(widthOf(range));
  }
  return word;
}

type BitOwners = ({ readonly field: FieldStatement; readonly range: BitRange } | undefined)[];

function claimBits(field: FieldStatement, owners: BitOwners, file: TreeFile, { errors, warnings }: MergeReport): void {
  for (const range of field.ranges) {
    const at = spanOf(range);
    if (!isValid(range)) {
      const message = `a field's bits go from low to high, within 0 to ${WORD_BITS - 1}`;
      errors.push(inFile(file, { code: "out-of-range", message, at }));
      continue;
    }
    const owner = owners.slice(range.from.value, range.to.value + 1).find(Boolean);
    owners.fill({ field, range }, range.from.value, range.to.value + 1);
    if (!owner) continue;
    const message = `these bits overlap those of ${abridge(owner.field.name.text)}`;
    const problem: Problem = { code: "overlapping-bits", message, at, related: firstHere(spanOf(owner.range)) };
    (owner.field === field ? warnings : errors).push(inFile(file, problem));
  }
}

function checkOption({ name, value }: OptionStatement, field: FieldDraft): Problem | undefined {
  const [sameName, sameValue] = [field.options.get(name.text), field.byValue.get(value.value)];
  if (sameName) {
    const message = `${abridge(field.name)} has an option ${abridge(name.text)} already`;
    return { code: "duplicate-option", message, at: name, related: firstHere(sameName.statement.name) };
  }
  if (sameValue) {
    const message = `${abridge(field.name)} has an option with the value ${value.value} already`;
    return { code: "duplicate-option", message, at: value, related: firstHere(sameValue.at) };
  }
  if (field.width === 0 || value.value >> BigInt(field.width) === 0n) return undefined;
  const message = `${value.value} does not fit the ${countOf(field.width, "bit")} of ${abridge(field.name)}`;
  const related = [{ at: field.layers[0].statement.at, message: "its bits" }];
  return { code: "out-of-range", message, at: value, related };
}

/** Reports a name that is not among `known`, with the nearest name that is. */
function reportUnknown(problem: Problem & { at: Word }, known: Iterable<string>, report: MergeReport): void {
  if (report.lostWords.has(problem.at.text)) return;
  const meant = report.errors.length < MOST_SUGGESTIONS ? closestName(problem.at.text, known) : undefined;
  report.errors.push({ ...problem, ...didYouMean(meant) });
}

function unknownField(at: Word, { via }: TreeFile): Problem & { at: Word } {
  return { code: "unknown-field", message: `there is no fw_config field ${abridge(at.text)}`, at, via };
}

export function mergeFwConfig(files: readonly TreeFile[], report: MergeReport): Map<string, FwField> {
  const fields = new Map<string, FieldDraft>();
  const owners: BitOwners = new Array(WORD_BITS).fill(undefined);

  function declare(statement: FieldStatement, file: TreeFile): FieldDraft | undefined {
    const { name, ranges } = statement;
    const earlier = fields.get(name.text);
    earlier?.layers.push({ statement, file });
    if (earlier && ranges.length > 0) {
      const message = `there is a field ${abridge(name.text)} already`;
      const related = firstHere(earlier.layers[0].statement.name);
      const help = "to add options to it, leave out the bits";
      const fix = change("Leave out the bits", { ...statement.at, start: name.end }, "");
      report.errors.push(inFile(file, { code: "duplicate-field", message, at: name, related, help, fix }));
    }
    if (earlier) return earlier;
    if (ranges.length === 0) {
      const help = "a new field needs its bits, as in `field NAME 0 3`";
      if (file.parsed.complete) reportUnknown({ ...unknownField(name, file), help }, fields.keys(), report);
      for (const { text } of [name, ...statement.options.map((option) => option.name)]) report.lostWords.add(text);
      return undefined;
    }
    claimBits(statement, owners, file, report);
    const width = ranges.every(isValid) ? ranges.reduce((sum, range) => sum + widthOf(range), 0) : 0;
    const message = `sconfig gives a field of all ${WORD_BITS} bits a wrong mask, and refuses its options`;
    if (width >= WORD_BITS) report.warnings.push(inFile(file, { code: "not-for-sconfig", message, at: statement.at }));
    const layers: FieldDraft["layers"] = [{ statement, file }];
    const field: FieldDraft = { name: name.text, layers, options: new Map(), byValue: new Map(), width };
    fields.set(name.text, field);
    return field;
  }

  for (const file of files) {
    for (const statement of file.parsed.fields) {
      const field = declare(statement, file);
      if (!field) continue;
      for (const option of statement.options) {
        const problem = checkOption(option, field);
        if (problem) report.errors.push(inFile(file, problem));
        if (!field.options.has(option.name.text)) field.options.set(option.name.text, { statement: option, file });
        if (!problem) field.byValue.set(option.value.value, option);
      }
    }
  }
  return fields;
}

/** A probe may name a field or an option of any of the files. */
export function checkProbes(file: TreeFile, fields: ReadonlyMap<string, FwField>, report: MergeReport): void {
  for (const device of file.parsed.devices) {
    for (const { field: name, option } of probesIn(device)) {
      const field = fields.get(name.text);
      if (!field) reportUnknown(unknownField(name, file), fields.keys(), report);
      if (!field || field.options.has(option.text)) continue;
      const message = `the field ${abridge(field.name)} has no option ${abridge(option.text)}`;
      const related = [{ at: field.layers[0].statement.at, message: "the field" }];
      reportUnknown(
        { code: "unknown-option", message, at: option, related, via: file.via },
        field.options.keys(),
        report,
      );
    }
  }
}
