import path from "node:path";
import type { Configuration } from "../model/configuration.ts";
import { checksumOf } from "../source/checksum.ts";
import { isUnder } from "../source/file-system.ts";
import type { SourceFile } from "../source/source-file.ts";
import { shellWord } from "./quoting.ts";

/** How make is to run newconfig again. */
export interface Rerun {
  readonly node: string;
  readonly script: string;
  /** The script that runs a Kconfig tree's own make. */
  readonly makeScript: string;
  /** The directory of replacement templates, and how many it holds. */
  readonly templates: { readonly directory: string; readonly count: number } | undefined;
  /** Files besides the configuration's that shape the output: newconfig itself, and those templates. */
  readonly inputs: readonly SourceFile[];
}

/** The user's copy of a built-in template, if neither it nor another of theirs names a field that it has needed since. */
export function copyWithout({ templates, inputs }: Rerun, template: string, field: string): SourceFile | undefined {
  const copy = templates && inputs.find((file) => file.path === path.join(templates.directory, template));
  return copy && !inputs.some(({ text }) => text.includes(field)) ? copy : undefined;
}

/** When and how make regenerates. Paths are quoted for make and the shell. */
export interface RegenerationData {
  readonly command: string;
  readonly arguments: string;
  /** The same for a build directory that has been moved or copied, to be run from there. */
  readonly movedArguments: string;
  readonly checksumBatches: readonly { readonly files: readonly string[]; readonly checksums: string }[];
  readonly templates: Rerun["templates"];
  /** The directories that the user named through a symbolic link, and where those led. */
  readonly links: readonly { readonly given: string; readonly real: string }[];
  readonly presentPaths: readonly string[];
  readonly absentPaths: readonly string[];
}

/** Keeps each shell command far below the system's limit on its length. */
const PATHS_PER_BATCH = 200;

export function inBatches<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / PATHS_PER_BATCH) }, (_, batch) =>
    items.slice(batch * PATHS_PER_BATCH, (batch + 1) * PATHS_PER_BATCH),
  );
}

/** What a target was made from, where that is not just its file and every input. */
interface Watched {
  /** An absolute path, or a name. */
  readonly argument: string;
  /** The files that get a checksum each. */
  readonly inputs: readonly string[];
}

/**
 * The tree and the target as the user named them, so that make follows a link that is turned elsewhere.
 * A build directory belongs to the directory that it lies in, so a link to that one is not followed.
 */
function throughLinks(
  { tree, buildDirectory, choices: { given }, sources: { files } }: Configuration,
  argument: string,
): { tree: string; target: string; links: RegenerationData["links"] } {
  const links: { given: string; real: string }[] = [];
  function spelling(real: string, named: string | undefined): string {
    if (named === undefined || named === real || isUnder(buildDirectory, real)) return real;
    if (files.realPath(named) !== real) return real;
    links.push({ given: named, real });
    return named;
  }
  const top = spelling(tree, given?.tree);
  if (!path.isAbsolute(argument)) return { tree: top, target: argument, links };
  const [named, namedTree] = given?.directory ? [given.directory, given.tree] : [path.dirname(argument), tree];
  const underTop = isUnder(named, namedTree) ? top + named.slice(namedTree.length) : named;
  return { tree: top, target: path.join(spelling(path.dirname(argument), underTop), path.basename(argument)), links };
}

function argumentsOf(
  { choices }: Configuration,
  { tree, target }: { tree: string; target: string },
  { templates }: Rerun,
  pathWord: (file: string) => string,
): string {
  return [
    path.isAbsolute(target) ? pathWord(target) : shellWord(target),
    pathWord(tree),
    ...(choices.edition === undefined ? [] : ["--edition", choices.edition]),
    ...(choices.fragments ?? []).flatMap((file) => ["--with", pathWord(file)]),
    ...[...choices.defines].flatMap(([name, value]) => ["-D", shellWord(`${name}=${value}`)]),
    ...(templates === undefined ? [] : ["--templates", pathWord(templates.directory)]),
  ].join(" ");
}

/** A shell word for the file that was moved along with the build directory, or else for the one that stayed. */
function followedPath({ tree, buildDirectory }: Configuration, file: string): string {
  const nearby = (one: string): string => shellWord(`./${path.relative(buildDirectory, one)}`);
  // What is in the tree goes with it, so that a build never mixes two copies.
  const sign = isUnder(file, tree) ? `${tree}/src/mainboard` : file;
  return `"$$(test -e ${nearby(sign)} && printf %s ${nearby(file)} || printf %s ${shellWord(file)})"`;
}

export function regenerationData(
  configuration: Configuration,
  rerun: Rerun,
  watched: Watched = { argument: configuration.file, inputs: configuration.inputs },
): RegenerationData {
  const { probes, sources } = configuration;
  const inputs = watched.inputs.flatMap((file) => sources.read(file).value ?? []);
  const probed = (exists: boolean): string[] => [...probes.keys()].filter((one) => probes.get(one) === exists);
  const templates = rerun.templates && { ...rerun.templates, directory: shellWord(rerun.templates.directory) };
  const checksumBatches = inBatches([...inputs, ...rerun.inputs]).map((batch) => ({
    files: batch.map((file) => shellWord(file.path)),
    checksums: batch.map(checksumOf).join(" "),
  }));
  const named = throughLinks(configuration, watched.argument);
  return {
    // An upgrade may take this Node away, and then the one on PATH will do.
    command: `"$$(command -v ${shellWord(rerun.node)} || echo node)" ${shellWord(rerun.script)}`,
    arguments: argumentsOf(configuration, named, rerun, shellWord),
    movedArguments: argumentsOf(configuration, named, rerun, (file) => followedPath(configuration, file)),
    checksumBatches,
    templates,
    links: named.links.map(({ given, real }) => ({ given: shellWord(given), real: shellWord(real) })),
    presentPaths: probed(true),
    absentPaths: probed(false),
  };
}
