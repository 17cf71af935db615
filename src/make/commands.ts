// What the text of a shell command tells of the programs that it runs and the files that it reads.

const COMPOUND = /[;&|<>`]|\$\(/;

/** Make cannot hold a path with any of these in it, so splitting there finds every path that it could have put in. */
export function wordsOf(command: string): string[] {
  return command.split(/[\s;&|<>()='"`\\]+/).filter((word) => word !== "");
}

/** The paths that a word may stand for, as in `-Tfile`, `@file` and `-Wl,-T,file`. */
export function pathsIn(word: string): string[] {
  return /^[-@]|[,:]/.test(word) ? [word, word.replace(/^(-[A-Za-z]|@)/, ""), ...word.split(/[,:]/)] : [word];
}

/** Those that are looked for on PATH: each command's first word, and the compiler behind ccache or in `CC=`. */
export function programsOf(command: string): string[] {
  const starts = /(?:(?:^|[;&|(`])\s*(?:\w+=\S*\s+)*|(?<=ccache) +|CC="?)([A-Za-z][-\w.+]*)(?=[\s"]|$)/g;
  return Array.from(command.matchAll(starts), ([, program = ""]) => program);
}

/** The directory in which the command runs another make, if it does. */
export function subMakeDirectory(command: string): string | undefined {
  return /make\s(?:[^;&|]*\s)?-C\s*([^\s;&|]+)/.exec(command)?.[1];
}

/** Whether it does no more than print, or make a directory. */
export function isHarmless(command: string): boolean {
  return /^(printf|echo|mkdir)\s/.test(command) && !COMPOUND.test(command);
}

/** A single call of a compiler or its preprocessor. */
interface CompilerCall {
  readonly output: string | undefined;
  /** Where the command itself asks for the list of what was read. */
  readonly dependencyFile: string | undefined;
  readonly includeDirectories: readonly string[];
  /** It does not link, nothing else runs with it, and its list leaves out no directory of headers. */
  readonly onlyCompiles: boolean;
}

export function compilerCallOf(command: string): CompilerCall {
  const valuesOf = (flag: RegExp): string[] => Array.from(command.matchAll(flag), ([, value = ""]) => value);
  const output = valuesOf(/\s-o\s*([^\s;&|]+)/g).at(-1);
  const implied = /\s-MM?D\s/.test(command) ? output?.replace(/(\.[^./]*)?$/, ".d") : undefined;
  return {
    output,
    dependencyFile: valuesOf(/\s-MF\s*([^\s;&|]+)/g).at(-1) ?? implied,
    includeDirectories: valuesOf(/\s-(?:I|iquote)\s*([^\s;&|]+)/g),
    onlyCompiles: /\s-[cES]\s/.test(command) && !COMPOUND.test(command) && !/\s-(isystem|idirafter)/.test(command),
  };
}

/** The files in a compiler's list, each source before its headers. */
export function dependenciesIn(list: string): string[] {
  const words = list.match(/(?:\\[ #]|[^\s\\])+/g) ?? [];
  return words.filter((word) => !word.endsWith(":")).map((word) => word.replace(/\\|\$(?=\$)/g, ""));
}
