import { spawnSync } from "node:child_process";

/** The release that first wrote each format of a build directory. */
export const RELEASES = [
  { format: 1, commit: "985d5ca" },
  { format: 2, commit: "745dee7" },
];

/** The same for a tree of Kconfig files. */
export const KCONFIG_RELEASE = { format: 3, commit: "04e0ed3" };

const TOOLS = {
  history: { probe: `git cat-file -e ${RELEASES[0].commit}`, install: "git, and fetch the repository's whole history" },
  git: { probe: "git --version", install: "git" },
  chromium: { probe: "command -v chromium", install: "Chromium (Debian: chromium)" },
  busybox: { probe: "busybox true", install: "BusyBox (Debian: busybox)" },
  ccache: { probe: "ccache --version", install: "ccache" },
  sqlite3: { probe: "sqlite3 --version", install: "the SQLite client (Debian: sqlite3)" },
  root: { probe: "setpriv --reuid=60001 true", install: "setpriv from util-linux, and run the tests as root" },
  make: { probe: "make --version | grep -q 'GNU Make [4-9]'", install: "GNU Make 4 (Debian: make)" },
  gcc: { probe: "gcc --version", install: "gcc" },
  gcc32: {
    probe: "gcc -m32 -nostdlib -static -xc /dev/null -o /dev/null",
    install: "a gcc for 32-bit x86 (Debian: gcc-multilib)",
  },
  qemu: { probe: "qemu-system-i386 --version", install: "QEMU (Debian: qemu-system-x86)" },
  mount: {
    probe: "unshare -rm mount -t tmpfs none /tmp",
    install: "unshare from util-linux, and allow user namespaces",
  },
  ps: { probe: "ps -o ppid= -p $$", install: "ps (Debian: procps)" },
  dot: { probe: "dot -V", install: "Graphviz (Debian: graphviz)" },
  script: { probe: "script -qec true /dev/null", install: "script from util-linux (Debian: bsdutils)" },
};

export function missingTools(names) {
  const absent = names.filter((name) => spawnSync("sh", ["-c", TOOLS[name].probe], { stdio: "ignore" }).status !== 0);
  return absent.map((name) => `install ${TOOLS[name].install}`);
}

/** Vitest only counts skipped tests, so the reasons are printed after its summary. */
export function teardown() {
  for (const advice of missingTools(Object.keys(TOOLS)))
    console.warn(`Some tests were skipped. To run them, ${advice}.`);
}
