import type { Diagnostic, Result } from "../diagnostics/diagnostic.ts";
import type { Explanation } from "../inspect/explanation.ts";
import type { Document, Libraries } from "../languages/editor.ts";
import type { Rule } from "../lint/rule.ts";
import type { Choices, Configuration, EditionName, Image, ImageCondition } from "../model/configuration.ts";
import type { Facts } from "../model/facts.ts";
import type { Dependencies, Option, Reason } from "../model/option.ts";
import type { Rerun } from "../render/regeneration-data.ts";
import type { PlannedFile, Templates } from "../render/templates.ts";
import type { FileSystem } from "../source/file-system.ts";
import type { SourceFile, Word } from "../source/source-file.ts";

/** Something to configure. */
export interface Target {
  /** For messages and reports. */
  readonly name: string;
  /** The file that stands for it. */
  readonly file: string;
  /** Its build directory, relative to the one for the whole tree. */
  readonly directory: string;
}

export interface Outcome<Own extends Configuration = Configuration> {
  /** With errors, as much as could be made out. It is absent after a fatal one. */
  readonly configuration: Own | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** Set if it is worth showing in spite of errors: "whole" if they only keep it from being built. */
  readonly showable?: "whole" | "partial" | undefined;
  /** What the files asked to have printed. */
  readonly messages: readonly string[];
}

/** A change to one of the user's settings files. */
export interface SettingsEdit {
  readonly file: string;
  /** The lines that go and come, after `-` and `+`. */
  readonly changes: readonly string[];
  /** Undefined if the file stays as it is. */
  readonly content: Uint8Array | undefined;
}

/** What a visit to a tree's own menu does to the target's file. */
export interface MenuOutcome extends SettingsEdit {
  readonly diagnostics: readonly Diagnostic[];
}

/** The few lines that a settings file comes to. */
export interface Adoption {
  readonly text: string;
  /** Such as "3 settings for Acme Wren". */
  readonly summary: string;
  /** What became of each line. */
  readonly lists: readonly { readonly title: string; readonly rows: readonly (readonly string[])[] }[];
  readonly warnings: readonly Diagnostic[];
}

/** A tree that is being read. Its targets share what they have in common. */
export interface Tree<Own extends Configuration = Configuration> {
  /** Errors for which no target can be generated. The targets may still be looked at. */
  readonly refusals?: readonly Diagnostic[];
  /** A note for those who look at it, if its own tools may follow other rules than ours. */
  readonly caveat?: Diagnostic | undefined;
  /** All of them, or why there are none. */
  targets(): Result<readonly Target[]>;
  /** The target that a command's argument names. */
  locate(given: string): Result<Target>;
  /** The targets that read a file, or belong to a directory. Undefined for an argument that is left to `locate`. */
  targetsUsing?(given: string): Result<readonly Target[]> | undefined;
  /** All that configuring a target asks of the disk, besides what opening the tree did. Undefined if it cannot tell. */
  needsOf?(target: Target): { readonly files: readonly string[]; readonly probes: readonly string[] } | undefined;
  /** `out` is absolute. Without it, the build directory is the target's own. */
  configure(target: Target, out: string | undefined): Outcome<Own>;
  /** `savedAt` is the state of the tree that the target's file was saved with. */
  adopt?(target: Target, savedAt?: { readonly revision: string; readonly tree: Tree }): Result<Adoption>;
  /** For questions about all the targets. It may take long to make. */
  catalogue(): Catalogue<Target, Own["images"][number]>;
}

/** For comparing two states of a tree. */
export interface Comparing<Own extends Image = Image> {
  /** True only if the parts are surely the same. It is quicker than comparing them. */
  sameParts?(one: Own, other: Own): boolean;
  /** The path of the first chip that holds a device. It is quicker than making the parts. */
  mainChipOf?(image: Own): string | undefined;
  /** The options that are set, less any that `other` has just the same. It is quicker than comparing all. */
  optionsUnlike?(image: Own, other: Own): readonly Option[];
  /** Whether an option shapes the generated files even where it is not exported. */
  actsUnexported?(option: string): boolean;
  /** One option's text, without working out the others. */
  textOf(image: Own, option: string): string | undefined;
  /** Without `onlyActing`, also the statements that would decide it under other conditions. */
  dependenciesOf(image: Own, option: string, onlyActing: boolean): Dependencies;
}

/** All that the rest of newconfig knows of a kind of tree. `Own` is the model with its languages' own records. */
export interface TreeKind<Own extends Configuration = Configuration> {
  readonly editions: readonly EditionName[];
  recognises(files: FileSystem, top: string): boolean;
  /** `earlier` is another state of the same top. What it made of a file that is unchanged may be kept. */
  open(files: FileSystem, top: string, choices: Choices, earlier?: Tree<Own>): Tree<Own>;

  /** The files at a tree's top, of which the first that is there is the target where none is named. */
  readonly usualTargets: readonly string[];
  /** Whether fragments can be laid over a target's settings. */
  readonly takesFragments?: boolean;
  /** Where, under the top, each target has a build directory of its own. Undefined if targets may name the same one. */
  readonly defaultOut?: string;

  readonly rules: readonly Rule<Own>[];
  /** The rules of every run: they find what is dropped from the firmware, or wrong in it. */
  plainRules(configuration: Own): readonly Rule<Own>[];

  readonly templates: Templates;
  /** The files of the build directory. The stamp comes last. */
  plan(configuration: Own, rerun: Rerun): readonly PlannedFile[];
  /** Reads what `make menuconfig` left in the build directory. Undefined for a target with no file of its own. */
  saveMenu?(configuration: Own): MenuOutcome | undefined;
  /** For `make olddefconfig`. The configuration may have errors. */
  dropUnknownLines?(configuration: Own): readonly SettingsEdit[];
  /** An image that a program has rebuilt from the published fields, with its original's others. Throws BadCopy. */
  completeImage(copy: Image, original: Own["images"][number]): Own["images"][number];

  /** The release or edition of its tree, in words for people. */
  titleOf(configuration: Own): string;
  /** What an image holds, in a few words for the summary of a run. */
  contentsOf(image: Own["images"][number]): string;
  explain(configuration: Own, name: string, images: Own["images"]): Explanation;
  /** Why an option has its value. It is quick enough to ask of every option. Undefined if `name` is none. */
  reasonOf(configuration: Own, image: Own["images"][number], name: string): Reason | undefined;
  /** The options whose value is not the one that they have in a target that sets nothing. */
  changedOptions(configuration: Own, image: Own["images"][number]): Option[];
  /** Where the target's file names the build directory. */
  namedDirectory?(configuration: Own): Word;
  readonly facts: Facts<Own>;
  readonly comparing: Comparing<Own["images"][number]>;
}

/** A target as people know it. What cannot be made out is empty. */
export interface TargetDescription {
  readonly vendor: string;
  /** The product's name. */
  readonly board: string;
  /** Of the board's sources, from the tree's top. */
  readonly directory: string;
  readonly help: string;
}

/** What a tree tells those who ask about all its targets. */
export interface Catalogue<OwnTarget, Own extends Image = Image> {
  describe(target: OwnTarget): TargetDescription;
  /** Those that any target has. */
  optionNames(): ReadonlySet<string>;
  /** The text that goes beyond its comment, or none. */
  helpOf(option: string): string;
  /** As `image.options` has it, without working out the others. */
  optionIn(image: Own, name: string): Option | undefined;
  /**
   * Where all images have the same options: at least those whose value or origin is not as in an earlier image.
   * Without one, all.
   */
  optionsSince?(image: Own, earlier: Own | undefined): readonly Option[];
  /** Reads a text that holds one expression of the tree's language. Throws a Fault. */
  condition(text: SourceFile): ImageCondition<Own>;
}

/** A target that has an error may still tell which files it read. */
export function reads({ configuration, diagnostics }: Omit<Outcome, "messages">, file: string): boolean {
  return configuration?.inputs.includes(file) || diagnostics.some((one) => one.file === file && one.line > 0);
}

/** It stands apart from `TreeKind`, so that only the server's bundle holds it. */
export interface Editor<Own extends Configuration = Configuration> {
  /** The files whose change may give another file a target: as editors watch them, and as a test of a path. */
  readonly ownFiles: { readonly glob: string; readonly pattern: RegExp };
  open(files: EditedFiles, top: string, libraries: Libraries): EditedTree<Own>;
}

/** The open documents over the disk, always as they are now. */
export interface EditedFiles {
  /** A change to any answer that it gave is reported to `EditedTree.after`. */
  readonly watched: FileSystem;
  /** For searches of the whole tree, which look at too many files to keep an eye on. */
  readonly unwatched: FileSystem;
}

/** A tree between two changes. A target is named as for `locate`: by an absolute path, or by a word of the language. */
export interface EditedTree<Own extends Configuration = Configuration>
  extends Pick<Tree<Own>, "targets" | "locate" | "configure"> {
  /**
   * The tree once these paths have changed, come or gone. What was read from other paths may be kept.
   * A new document may have no file on the disk, and then stands for the listings above it too.
   */
  after(changed: ReadonlySet<string>): EditedTree<Own>;
  /** The target that the user's setting names, if it exists. `root` is the editor's folder. */
  targetNamed(setting: string, root: string): string | undefined;
  /** Some target that reads a file. The answer is kept for as long as it holds. Those `inUse` cost nothing more. */
  targetReading(file: string, inUse: readonly string[]): string | undefined;
  document(file: SourceFile): Document<Own>;
}
