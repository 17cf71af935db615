import type { Problem } from "../../../diagnostics/diagnostic.ts";
import type { Word } from "../../../source/source-file.ts";
import { abridge, closestName, didYouMean } from "../../../source/wording.ts";
import { duplicateAlias } from "../syntax/checks.ts";
import { FIELDS } from "./fields.ts";
import { inFile, type MergedDevice, type MergeReport, MOST_SUGGESTIONS, type TreeFile } from "./merged-tree.ts";

/** The names of devices. As in sconfig, `device ref` can name an alias of its own file only in the first file. */
export class Aliases {
  readonly all = new Map<string, MergedDevice>();
  private readonly given = new Map<MergedDevice, Word>();
  /** Those that the file being merged has given. */
  private readonly tooNew = new Set<string>();
  /** Those of devices that had one already. */
  private readonly spare = new Set<Word>();
  private readonly files: readonly TreeFile[];
  private readonly report: MergeReport;

  constructor(files: readonly TreeFile[], report: MergeReport) {
    this.files = files;
    this.report = report;
  }

  /** `device` has just got the statement that gives this alias. */
  define(alias: Word, device: MergedDevice, file: TreeFile): void {
    const owner = this.all.get(alias.text);
    const earlier = owner && this.given.get(owner);
    // A repeat within one file has been reported with its parse.
    if (earlier && file !== this.files[0] && !this.tooNew.has(alias.text)) {
      const help = owner === device ? `to change that device, write \`device ref ${abridge(alias.text)}\`` : undefined;
      this.report.errors.push(inFile(file, { ...duplicateAlias(alias, earlier), help }));
    }
    if (this.given.has(device)) this.spare.add(alias);
    if (owner || this.given.has(device)) return;
    this.given.set(device, alias);
    this.all.set(alias.text, device);
    if (file !== this.files[0]) this.tooNew.add(alias.text);
  }

  finishFile(): void {
    this.tooNew.clear();
  }

  /** Reports an alias that cannot be used here. */
  resolve(alias: Word, file: TreeFile, keyword: "ref" | "use"): MergedDevice | undefined {
    const device = this.all.get(alias.text);
    if (device && !this.tooNew.has(alias.text)) return device;
    const { errors, lostWords } = this.report;
    if (!device && lostWords.has(alias.text)) return undefined;
    const mayExplain = errors.length < MOST_SUGGESTIONS;
    const written = mayExplain ? this.files.flatMap(({ parsed }) => parsed.devices) : [];
    const given = written.find((one) => one.alias?.text === alias.text)?.alias;
    const usable = mayExplain && !given ? [...this.all.keys()].filter((name) => !this.tooNew.has(name)) : [];
    const message = `no device has the alias ${abridge(alias.text)}${given && keyword === "ref" ? " yet" : ""}`;
    const advice = given
      ? whyUnusable(given, keyword, this.spare.has(given))
      : didYouMean(closestName(alias.text, usable));
    errors.push({ code: "unknown-alias", message, at: alias, via: file.via, ...advice });
    return device;
  }
}

function whyUnusable(given: Word, keyword: "ref" | "use", isSpare: boolean): Pick<Problem, "related" | "help"> {
  const why = isSpare ? FIELDS.alias.whyIgnored : "it is in or under a repeat of an address";
  if (keyword === "use") return { related: [{ at: given, message: `this is ignored: ${why}` }] };
  const help =
    "`device ref` takes an alias from an earlier file, or from earlier in the first; write the bus and address";
  return { related: [{ at: given, message: "it is given here" }], help };
}
