// Config.lb, the language of LinuxBIOS and coreboot v2. syntax/ parses each file once, with the conditions around each
// statement. Here a Run goes through a target's statements, and those of the board and its chips once for each image.
// It keeps a history of what acted and what was read, which rules/, explain.ts and editor/ are views of. render/ turns
// the result into the templates' data. What differs between the years is an Edition, which detect-edition.ts finds.

import path from "node:path";
import { Fault, type Problem } from "../../../diagnostics/diagnostic.ts";
import { startOfFile, type Word } from "../../../source/source-file.ts";
import { abridge, closestSpelling, listOf } from "../../../source/wording.ts";
import { type Detection, detectEdition, exactly } from "../detect-edition.ts";
import { isOn, type LbConfiguration, type LbImage, type LbRom } from "../model/configuration.ts";
import { EDITIONS } from "../model/edition.ts";
import type { Statement } from "../syntax/statements.ts";
import { loadDefinitions } from "./definitions.ts";
import { finishImage } from "./finish-image.ts";
import { readStatements } from "./read-files.ts";
import { type Frame, type Request, Run } from "./run.ts";
import { runStatements } from "./statements.ts";
import { RESERVED_NAMES } from "./target-statements.ts";
import { definitionsFile } from "./tree-layout.ts";

/** Whether the target's ROMs are CBFSs, or only their images, joined. */
function chooseCbfs(run: Run, images: readonly LbImage[], roms: readonly LbRom[]): boolean {
  const { cbfsSwitch, knowsCbfs } = run.edition;
  if (cbfsSwitch === undefined) return knowsCbfs && run.probe(`${run.request.tree}/util/cbfstool`);
  if (knowsCbfs) return isOn((roms[0]?.images[0] ?? images[0])?.options.get(cbfsSwitch));

  for (const option of images.map(({ options }) => options.get(cbfsSwitch))) {
    if (!option?.assignment || !isOn(option)) continue;
    const { at, via } = option.assignment;
    const message = `${cbfsSwitch} is on, but in trees before 23 April 2009 the CBFS is a file beside the ROM, which is not supported`;
    run.report({ code: "unsupported-tree", message, at, via, help: `set ${cbfsSwitch} to 0, or use a later revision` });
  }
  return false;
}

interface Evaluated {
  /** With problems, as much as could be made out. It is absent after a fatal one. */
  readonly configuration: LbConfiguration | undefined;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** What `print` printed. */
  readonly messages: readonly string[];
}

function unknownImage(at: Word, known: readonly string[]): Problem {
  const meant = closestSpelling(at.text, known);
  const all = known.length > 0 ? `the images are ${listOf(known, "and")}` : "add a romimage of that name";
  const advice = meant === undefined ? { help: all } : { help: `did you mean "${meant}"?`, replacement: `"${meant}"` };
  return { code: "unknown-image", message: `there is no image "${abridge(at.text)}"`, at, ...advice };
}

function resolveRoms(run: Run, images: readonly LbImage[]): LbRom[] {
  const byName = new Map(images.map((image) => [image.name, image]));
  const imageFiles = new Set(images.map(({ name }) => `${name}/${run.edition.imageFile}`));
  const roms = new Map<string, LbRom>();
  for (const { statement, size } of run.roms) {
    const { path: at } = statement;
    const file = path.normalize(at.text);
    const earlier = roms.get(file);
    if (earlier) {
      const related = [{ at: earlier.origin.at, message: "the first one" }];
      run.report({ code: "duplicate-rom", message: `there are two ROMs called ${file}`, at, related });
    }
    if (RESERVED_NAMES.test(file) || byName.has(file) || imageFiles.has(file)) {
      const message = `a ROM cannot be called ${file}: the build directory needs that name`;
      run.report({ code: "bad-rom-name", message, at });
    }
    for (const name of statement.images) if (!byName.has(name.text)) run.report(unknownImage(name, [...byName.keys()]));
    const members = statement.images.flatMap(({ text }) => byName.get(text) ?? []);
    roms.set(file, { file: at.text, size, images: members, origin: { at: statement.size.at } });
  }
  return [...roms.values()];
}

function assemble(run: Run, detection: Detection, target: Word, board: Statement<"mainboard">): LbConfiguration {
  const { request, edition, sources } = run;
  const { definitions, assignments, evaluations } = run.options;
  const images = [...run.images.values()].flatMap((draft) => (draft.root ? [finishImage(run, draft, draft.root)] : []));
  const roms = resolveRoms(run, images);
  if (images.length === 0 && run.problems.size === 0) {
    const message = "the target has no romimage, so there is nothing to build";
    run.report({ code: "no-image", message, at: target, help: 'add one, such as: romimage "fallback" end' });
  }
  const usesCbfs = chooseCbfs(run, images, roms);
  const inputs = [...new Set([...run.inputs, ...detection.inputs])];
  return {
    file: request.file,
    tree: request.tree,
    edition: edition.name,
    mainboard: board.path.text,
    buildDirectory: sources.files.realPath(request.out ?? path.resolve(path.dirname(request.file), target.text)),
    images,
    roms,
    inputs,
    inputLists: [inputs],
    traits: edition,
    usesCbfs,
    pciRoms: run.pciRoms,
    choices: { edition: request.edition, defines: request.defines },
    probes: new Map([...run.probes, ...detection.probes]),
    sources,
    targetText: target.file,
    namedDirectory: target,
    complete: run.complete,
    history: { files: [...run.files], definitions, assignments, evaluations, skipped: run.skipped, acted: run.acted },
  };
}

function overruledDepartures({ tree, edition }: Request): Problem {
  return {
    code: "forced-edition",
    message: `this tree is from between two editions, and --edition ${edition} sets aside the traits that it shows`,
    at: startOfFile(definitionsFile(tree)),
    help: "leave out --edition, or the files may not build, or may build a ROM that does not boot",
  };
}

/** Evaluates a target file. It goes on after an error wherever it can, to find the others too. */
export function evaluateTarget(request: Request): Evaluated {
  const detected = detectEdition(request.sources, request.tree, request.file);
  const detection = request.edition === undefined ? detected : exactly(EDITIONS[request.edition]);
  const warnings = detected.departs && detection !== detected ? [overruledDepartures(request)] : [];
  if (detection.refusal) return { configuration: undefined, problems: [detection.refusal], warnings, messages: [] };

  const run = new Run(request, detection.edition);
  const directory = path.dirname(request.file);
  const frame: Frame = { via: undefined, directory, part: undefined, image: undefined, options: undefined, depth: 0 };
  let configuration: LbConfiguration | undefined;
  const fatal: Problem[] = [];
  try {
    if (run.edition.dialect === "chip") loadDefinitions(run, frame);
    else run.probe(definitionsFile(request.tree));
    const statements = readStatements(run, request.file, "target", startOfFile(request.file));
    const target = statements[0]?.kind === "target" ? statements[0].path : undefined;
    runStatements(run, statements, frame);
    configuration = target && run.mainboard && assemble(run, detection, target, run.mainboard);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    fatal.push(error.problem);
  }
  return { configuration, problems: [...run.problems.values(), ...fatal], warnings, messages: run.messages };
}
