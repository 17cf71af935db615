// Turns the recipes that ran into records.

import path from "node:path";
import { isUnder } from "../source/file-system.ts";
import { getOrSet } from "../source/maps.ts";
import {
  compilerCallOf,
  dependenciesIn,
  isHarmless,
  pathsIn,
  programsOf,
  subMakeDirectory,
  wordsOf,
} from "./commands.ts";
import { cached, filesUnder, MISSING, signatureOf, textOf } from "./files.ts";
import { type JournalLine, RANDOM_NAME, type Recipe } from "./journal.ts";
import { fromTop, isPayload } from "./layout.ts";
import type { ObjDirectory } from "./obj-directory.ts";
import type { Input, Records, TargetRecord } from "./records.ts";
import { Versions } from "./versions.ts";

/** No file has this version. It is given to one that was edited while make ran, before or after it was read. */
const IN_DOUBT = "edited during the build";

const QUOTED_INCLUDE = /#[ \t]*include[ \t]*"([^"\n]+)/g;
const HAS_INCLUDE = /__has_include(?:_next)?\s*\(\s*["<]([^">\n]+)/g;

/** What a compiler said of one line. */
interface Listing {
  readonly files: readonly string[];
  readonly includeDirectories: readonly string[];
  /** The line does nothing but compile to this file. */
  readonly compilesTo: string | undefined;
}

type Reads = Pick<TargetRecord, "inputs" | "source" | "library" | "readsOptions" | "needs">;

const NO_READS: Reads = { inputs: [], source: undefined, library: undefined, readsOptions: false, needs: [] };

export class Recorder {
  private readonly obj: ObjDirectory;
  private readonly records: Records;
  private readonly versions: Versions;
  private readonly startedAt: number;
  private readonly inputs = new Map<string, Input>();
  /** What changes in these is the work of the build itself. */
  private readonly builtIn = new Set<string>();

  private readonly spelt = cached((file) => fromTop(this.obj.build.tree, file).replace(/^(\.\/+)+/, ""));
  private readonly filesNamedBy = cached((word) => pathsIn(word).map(this.spelt).filter(this.isFile));
  private readonly sourceText = cached((file) => textOf(file) ?? "");
  /** The files whose search has been noted, for each include path. */
  private readonly searchedIn = cached(() => new Set<string>());
  /** The assembler reads these, so the compiler does not list them. */
  private readonly includesUnlisted = cached((file) => /\.(incbin|include)\s+\\?"/.test(this.sourceText(file)));
  private readonly isFile = (file: string): boolean => this.versions.stat(file)?.isFile() ?? false;

  constructor(obj: ObjDirectory, records: Records, startedAt: number) {
    this.obj = obj;
    this.records = records;
    this.versions = new Versions(records);
    this.startedAt = startedAt;
  }

  /** `trusted` says that make ended well, so that a line which failed was allowed to. */
  record(recipes: ReadonlyMap<string, Recipe>, trusted: boolean): void {
    const hasFailed = ({ lines }: Recipe): boolean => !trusted && lines.some(({ succeeded }) => !succeeded);
    const made = [...recipes].filter(([target, recipe]) => hasFailed(recipe) || this.isProduct(target, recipe));
    // The products come first, since they are each other's inputs.
    for (const [target, recipe] of made) {
      const commands = recipe.lines.map(({ command }) => command);
      const signature = signatureOf(this.versions.stat(target));
      const [environment, failed] = [recipe.environment, hasFailed(recipe)];
      this.records.set(target, { commands, environment, ...NO_READS, made: signature, signature, failed });
    }
    for (const [target, { commands }] of this.records)
      if (!this.obj.holds(target))
        for (const place of [target, ...this.directoriesOf(commands)]) this.builtIn.add(place);
    for (const [target, recipe] of made)
      this.records.set(target, { ...(this.records.get(target) as TargetRecord), ...this.readsOf(target, recipe) });
    const products = new Set(made.map(([target]) => target));
    for (const [target, recipe] of recipes) if (!this.isFile(target)) this.recordPatches(target, recipe, products);
  }

  /** A phony step may write into the product that it needs, as those of `add_intermediate` do. */
  private recordPatches(step: string, recipe: Recipe, products: ReadonlySet<string>): void {
    if (recipe.lines.length === 0) return;
    for (const target of recipe.prerequisites.map(this.spelt).filter((file) => products.has(file))) {
      const record = this.records.get(target) as TargetRecord;
      if (record.source !== undefined || this.obj.isHostTool(target)) continue;
      const more = this.readsOf(step, recipe).inputs.filter(({ name }) => !this.obj.holds(name));
      this.records.set(target, { ...record, inputs: [...record.inputs, ...more] });
    }
  }

  /** The file as it is now, unless it has been edited since make started. */
  input(kind: Input["kind"], name: string): Input {
    return getOrSet(this.inputs, `${kind} ${name}`, () => {
      const files = kind === "directory" ? this.versions.filesIn(name) : kind === "file" ? [name] : [];
      const isEdited = files.some((file) => (this.versions.stat(file)?.ctimeMs ?? 0) >= this.startedAt);
      const isOurWork = (): boolean =>
        this.obj.holds(name) ||
        (kind === "directory" && isPayload(name)) ||
        [...this.builtIn].some((place) => isUnder(name, place));
      return { kind, name, version: isEdited && !isOurWork() ? IN_DOUBT : this.versions.of[kind](name) };
    });
  }

  private directoriesOf(commands: readonly string[]): string[] {
    const directories = commands.flatMap((command) => subMakeDirectory(command) ?? []).map(this.spelt);
    return directories.filter((directory) => !this.obj.holds(directory) && directory !== ".");
  }

  private isProduct(target: string, { lines }: Recipe): boolean {
    if (lines.length === 0 || this.obj.isPermanent(target) || target.search(RANDOM_NAME) >= 0) return false;
    if (this.directoriesOf(lines.map(({ command }) => command)).some(isPayload)) return true;
    // With the file untouched, the lines may be no more than a `$(shell)` among its prerequisites.
    return this.isFile(target) && !this.versions.isIntact(target);
  }

  private listingOf({ command, dependencyFile }: JournalLine): Listing | undefined {
    if (isHarmless(command)) return undefined;
    const call = compilerCallOf(command);
    const list = textOf(call.dependencyFile ?? dependencyFile, "utf8");
    if (!list) return undefined;
    return {
      files: dependenciesIn(list).map(this.spelt),
      includeDirectories: call.includeDirectories.map((directory) => this.spelt(path.join(directory, "."))),
      compilesTo: call.onlyCompiles && call.output ? this.spelt(call.output) : undefined,
    };
  }

  /** What another make's compiler read for a library in a directory of its own, if that is its only way to the options. */
  private libraryListingOf(target: string, command: string): Listing | undefined {
    const [project] = this.directoriesOf([command]);
    const directory = path.dirname(target);
    if (project === undefined || !this.obj.holds(directory) || !wordsOf(command).map(this.spelt).includes(directory))
      return undefined;
    if (/\bCONFIG_|KCONFIG|DOTCONFIG/.test(textOf(`${project}/Makefile`) ?? "CONFIG_")) return undefined;
    const objects = [...filesUnder(directory, `${directory}/`)].filter((file) => file.endsWith(".o"));
    const lists = objects.map((file) => textOf(`${file}.d`, "utf8") ?? textOf(file.replace(/o$/, "d"), "utf8"));
    if (lists.includes(undefined)) return undefined;
    const fromProject = (file: string): string => this.spelt(path.isAbsolute(file) ? file : `${project}/${file}`);
    const files = [...new Set(dependenciesIn(lists.join("\n")))].map(fromProject);
    const includeDirectories = compilerCallOf(command.replaceAll('"', " ")).includeDirectories.map(fromProject);
    return files.includes(this.obj.configHeader) ? { files, includeDirectories, compilesTo: target } : undefined;
  }

  private readsOf(target: string, recipe: Recipe): Reads {
    const { obj } = this;
    const commands = recipe.lines.map(({ command }) => command).filter((command) => !isHarmless(command));
    const library = commands.length === 1 ? this.libraryListingOf(target, commands[0] ?? "") : undefined;
    const listings = library ? [library] : recipe.lines.flatMap((line) => this.listingOf(line) ?? []);
    const listed = listings.flatMap(({ files }) => files);
    const isCompile =
      commands.length === 1 && listings[0]?.compilesTo === target && !listed.some(this.includesUnlisted);
    const prerequisites = recipe.prerequisites.map(this.spelt);
    // coreboot makes every object wait for some generated headers, or for static.c. Only what it reads counts.
    const isOnlyAwaited = (file: string): boolean => file.endsWith(".h") || file === obj.staticFile;
    const files = new Set([
      ...listed,
      ...prerequisites.filter((file) => !(isCompile && isOnlyAwaited(file)) && this.isFile(file)),
      ...commands.flatMap(wordsOf).flatMap(this.filesNamedBy),
      ...(isCompile ? [] : listed.flatMap((file) => this.unlistedIncludesOf(file, listings))),
    ]);
    files.delete(target);
    const readsOptions = isCompile && listed.includes(obj.configHeader);
    if (readsOptions) files.delete(obj.configHeader);

    const inputOf = (file: string): Input =>
      this.input(obj.isCopy(file) || (isCompile && obj.holds(file)) ? "content" : "file", file);
    for (const listing of listings) this.noteSearches(listing, inputOf);
    const programs = new Set([...commands.flatMap(programsOf), ...(listings.length > 0 ? ["as"] : [])]);
    return {
      inputs: [
        ...[...files].filter((file) => file.search(RANDOM_NAME) < 0).map(inputOf),
        ...this.directoriesOf(commands).map((directory) => this.input("directory", directory)),
        ...[...programs].map((name) => this.input("program", name)).filter(({ version }) => version !== MISSING),
      ],
      source: isCompile && !library ? listed[0] : undefined,
      library: isCompile && library ? path.dirname(target) : undefined,
      readsOptions,
      needs: isCompile ? [...prerequisites, ...recipe.orderOnly].filter((file) => obj.holds(file)) : [],
    };
  }

  private unlistedIncludesOf(file: string, listings: readonly Listing[]): string[] {
    if (!this.includesUnlisted(file)) return [];
    const directories = [".", ...listings.flatMap(({ includeDirectories }) => includeDirectories)];
    return [...this.sourceText(file).matchAll(/\.(?:incbin|include)\s+\\?"([^"\\]+)/g)]
      .flatMap(([, name = ""]) => directories.map((directory) => this.spelt(path.resolve(directory, name))))
      .filter(this.isFile);
  }

  /** Notes where the compiler looked for each header before it found it. A new file there would hide it. */
  private noteSearches({ files, includeDirectories }: Listing, inputOf: (file: string) => Input): void {
    const searchPath = includeDirectories.join(" ");
    const searched = this.searchedIn(searchPath);
    for (const [index, file] of files.entries()) {
      if (searched.has(file) && file !== this.obj.configHeader) continue;
      searched.add(file);
      const earlier = includeDirectories.flatMap((directory, place) =>
        file.startsWith(`${directory}/`)
          ? includeDirectories.slice(0, place).map((other) => other + file.slice(directory.length))
          : [],
      );
      const namesOf = (pattern: RegExp): string[] =>
        Array.from(this.sourceText(file).matchAll(pattern), ([, name = ""]) => name);
      const beside = namesOf(QUOTED_INCLUDE).map((name) => `${path.dirname(file)}/${name}`);
      const asked = namesOf(HAS_INCLUDE).flatMap((name) =>
        [path.dirname(file), ...includeDirectories].map((directory) => `${directory}/${name}`),
      );
      // config.h is no input, so the file before it, which includes it, stands in.
      const input = inputOf(file === this.obj.configHeader ? (files[index - 1] ?? file) : file);
      const absent = [...earlier, ...beside, ...asked].filter((place) => !this.versions.exists(place));
      input.absent = [...new Set([...(input.absent ?? []), ...absent])];
    }
  }
}
