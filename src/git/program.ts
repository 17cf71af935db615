// Asks the git program, in ways that change nothing in the repository and run nothing that it names.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { pathFailure, type Result, success } from "../diagnostics/diagnostic.ts";
import { closestName } from "../source/wording.ts";

export interface Repository {
  /** The top of the working tree. */
  readonly root: string;
  readonly env: NodeJS.ProcessEnv;
}

interface GitAnswer {
  /** Undefined if git failed. */
  readonly output: Buffer | undefined;
  /** Then why. */
  readonly reason: string;
  readonly isInstalled: boolean;
}

/** What a hook has in its environment. It speaks of the hook's repository, from the hook's directory. */
const HOOK_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY)$/;

export function askGit({ root, env }: Repository, args: readonly string[], input = ""): GitAnswer {
  const { status, stdout, stderr, error } = spawnSync("git", ["-c", "core.fsmonitor=false", "-C", root, ...args], {
    // A partial clone would fetch what it lacks.
    env: { ...env, GIT_OPTIONAL_LOCKS: "0", GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "", LC_ALL: "C" },
    input,
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const complaint = stderr?.toString().match(/^(?:fatal|error): (.*)/m)?.[1];
  return {
    output: status === 0 ? stdout : undefined,
    reason: complaint ?? error?.message ?? "git failed",
    isInstalled: (error as NodeJS.ErrnoException | undefined)?.code !== "ENOENT",
  };
}

const lineOf = ({ output }: GitAnswer): string | undefined => output?.toString().replace(/\n$/, "");

/** Undefined if the key is not set. */
export const configOf = (repository: Repository, ...args: string[]): string | undefined =>
  lineOf(askGit(repository, ["config", ...args]));

/** The repository whose working tree holds a directory. GIT_DIR counts only where git finds none by itself. */
export function repositoryAround(directory: string): Result<Repository> {
  const entries = Object.entries(process.env);
  const env = Object.fromEntries(entries.filter(([name]) => !HOOK_VARIABLE.test(name)));
  const found = askGit({ root: directory, env }, ["rev-parse", "--show-toplevel"]);
  const root = lineOf(found);
  if (root) return success({ root, env });
  if (!found.isInstalled) return pathFailure("no-git", directory, "git is not installed, and a revision needs it");

  const named =
    process.env.GIT_DIR && lineOf(askGit({ root: ".", env: process.env }, ["rev-parse", "--show-toplevel"]));
  if (named && path.join(directory, "/").startsWith(path.join(named, "/"))) {
    const absolute = entries.map(([name, value = ""]) => [
      name,
      HOOK_VARIABLE.test(name) ? path.resolve(value) : value,
    ]);
    return success({ root: named, env: Object.fromEntries(absolute) });
  }
  const message = found.reason.startsWith("not a git repository")
    ? "this tree is not in a git repository"
    : `git cannot open this tree's repository: ${found.reason}`;
  return pathFailure("no-git", directory, message, "`newconfig impact OLD NEW` compares two directories");
}

function helpWithRevision(repository: Repository, revision: string): string | undefined {
  if (revision.includes("..")) return "name one commit, not a range";
  const names = lineOf(askGit(repository, ["for-each-ref", "--format=%(refname:short)"]))?.split("\n") ?? [];
  const name = revision.replace(/[~^@].*/s, "");
  const meant = names.find((one) => one.endsWith(`/${name}`)) ?? closestName(name, ["HEAD", ...names]);
  if (meant !== undefined && ![...names, "HEAD"].includes(name))
    return `did you mean ${meant}${revision.slice(name.length)}?`;
  const isShallow = lineOf(askGit(repository, ["rev-parse", "--is-shallow-repository"])) === "true";
  return isShallow ? "this clone is shallow; `git fetch --unshallow` brings the rest of its history" : undefined;
}

/** The id of a revision's top directory. */
export function resolveRevision(repository: Repository, revision: string): Result<string> {
  const resolve = (name: string): string | undefined =>
    /^[-^]/.test(name) ? undefined : lineOf(askGit(repository, ["rev-parse", "--verify", "--quiet", name]));
  // In two steps, as `:/words` would take the suffix for more words.
  const object = resolve(revision);
  const tree = object && resolve(`${object}^{tree}`);
  if (tree) return success(tree);
  const message = `git knows no revision "${revision}"`;
  return pathFailure("unknown-revision", repository.root, message, helpWithRevision(repository, revision));
}
