import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const NEWCONFIG: string = path.resolve(import.meta.dirname, "../bin/newconfig.js");

export function quantile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * fraction)] ?? Number.NaN;
}

export function millisecondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median time of each job. They take turns, so that a busy moment of the machine hits them all alike. */
export function medianTimes(rounds: number, jobs: readonly (() => unknown)[]): number[] {
  const samples = Array.from({ length: rounds }, () => jobs.map(millisecondsOf));
  return jobs.map((_, job) =>
    quantile(
      samples.map((round) => round[job] ?? Number.NaN),
      0.5,
    ),
  );
}

/** A directory that goes when the process ends. */
export function scratchDirectory(): string {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "newconfig-bench-")));
  process.on("exit", () => fs.rmSync(directory, { recursive: true, force: true }));
  return directory;
}

export function printTable(rows: readonly (readonly string[])[]): void {
  console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}`);
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  for (const row of rows)
    console.log(
      row.map((cell, column) => (column === 0 ? cell.padEnd(width(0)) : cell.padStart(width(column)))).join("  "),
    );
}
