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

/** What git prints, less the last line end. Undefined if it fails. */
export const gitText = (...question: Parameters<typeof askGit>): string | undefined =>
  askGit(...question)
    .output?.toString()
    .replace(/\n$/, "");

/** The repository whose working tree holds a directory. GIT_DIR counts only where git finds none by itself. */
export function repositoryAround(directory: string): Result<Repository> {
  const entries = Object.entries(process.env);
  const env = Object.fromEntries(entries.filter(([name]) => !HOOK_VARIABLE.test(name)));
  const found = askGit({ root: directory, env }, ["rev-parse", "--show-toplevel"]);
  const root = found.output?.toString().replace(/\n$/, "");
  if (root) return success({ root, env });
  if (!found.isInstalled) return pathFailure("no-git", directory, "git is not installed, and a revision needs it");

  const named = process.env.GIT_DIR && gitText({ root: ".", env: process.env }, ["rev-parse", "--show-toplevel"]);
  if (named && path.join(directory, "/").startsWith(path.join(named, "/"))) {
    for (const [name, value = ""] of entries) if (HOOK_VARIABLE.test(name)) env[name] = path.resolve(value);
    return success({ root: named, env });
  }
  const message = found.reason.startsWith("not a git repository")
    ? "this tree is not in a git repository"
    : `git cannot open this tree's repository: ${found.reason}`;
  return pathFailure("no-git", directory, message, "`newconfig impact OLD NEW` compares two directories");
}

function helpWithRevision(repository: Repository, revision: string): string | undefined {
  if (revision.includes("..")) return "name one commit, not a range";
  const names = gitText(repository, ["for-each-ref", "--format=%(refname:short)"])?.split("\n") ?? [];
  const name = revision.replace(/[~^@].*/s, "");
  const meant = names.find((one) => one.endsWith(`/${name}`)) ?? closestName(name, ["HEAD", ...names]);
  if (meant !== undefined && ![...names, "HEAD"].includes(name))
    return `did you mean ${meant}${revision.slice(name.length)}?`;
  const isShallow = gitText(repository, ["rev-parse", "--is-shallow-repository"]) === "true";
  return isShallow ? "this clone is shallow; `git fetch --unshallow` brings the rest of its history" : undefined;
}

/** The id of a revision's top directory. */
export function resolveRevision(repository: Repository, revision: string): Result<string> {
  const resolve = (name: string): string | undefined =>
    /^[-^]/.test(name) ? undefined : gitText(repository, ["rev-parse", "--verify", "--quiet", name]);
  // In two steps, as `:/words` would take the suffix for more words.
  const object = resolve(revision);
  const tree = object && resolve(`${object}^{tree}`);
  if (tree) return success(tree);
  const message = `git knows no revision "${revision}"`;
  return pathFailure("unknown-revision", repository.root, message, helpWithRevision(repository, revision));
}
