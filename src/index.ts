export {
  type ConfigureAllOptions,
  type ConfigureAllResults,
  type ConfigureOptions,
  type ConfigureResult,
  configure,
  configureAll,
} from "./api/configure.ts";
export { explain } from "./api/inspect.ts";
export { lint } from "./api/lint.ts";
export { type Output, type RenderOptions, type RenderResult, render } from "./api/render.ts";
export { type WriteOptions, type WriteResult, write } from "./api/write.ts";
export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export type { LintOptions } from "./diagnostics/filter.ts";
export { type FormatOptions, formatDiagnostic } from "./diagnostics/format.ts";
export type { Explanation } from "./inspect/explanation.ts";
export type { Finding } from "./lint/findings.ts";
export type { BuildObject, Configuration, EditionName, Image, Rom } from "./model/configuration.ts";
export type { Option, Value } from "./model/option.ts";
export { ancestors, type ChipPart, type DevicePart, descendants, type Part, type Resource } from "./model/part.ts";
export { diskFiles } from "./source/disk.ts";
export { type DirectoryEntry, type FileSystem, memoryFiles } from "./source/file-system.ts";
export type { Location } from "./source/source-file.ts";
