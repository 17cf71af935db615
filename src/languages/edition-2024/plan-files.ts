import type { Rerun } from "../../render/regeneration-data.ts";
import type { PlannedFile } from "../../render/render-files.ts";
import { Fault } from "../../source/diagnostic.ts";
import { startOfFile } from "../../source/source-file.ts";
import { deviceData } from "../devicetree/render/device-data.ts";
import { rowsOf, settingsData } from "../kconfig/settings-data.ts";
import type { BoardConfiguration } from "./board.ts";
import { makeFiles } from "./make/plan.ts";

export function planFiles(configuration: BoardConfiguration, rerun: Rerun): PlannedFile[] {
  const {
    mainboard,
    kconfig,
    images: [{ solution, merged }],
  } = configuration;
  const files = [
    { path: ".config", template: "dot-config" },
    ...["defconfig", "auto.conf", "config.h", "static.h", "static_devices.h", "static_fw_config.h"].map((name) => ({
      path: name,
      template: name,
    })),
    { path: `mainboard/${mainboard}/static.c`, template: "static.c" },
  ];
  const { settingsFile, buildDirectory } = configuration;
  if (settingsFile && files.some(({ path }) => `${buildDirectory}/${path}` === settingsFile)) {
    const message = "this build directory's own file would be written over these settings";
    const help = "copy them to a file outside it, and configure from that";
    throw new Fault({ code: "input-is-output", message, at: startOfFile(settingsFile), help });
  }
  const { build, planned, stamp } = makeFiles(
    configuration,
    rerun,
    files.map(({ path }) => path),
  );
  kconfig.rows ??= rowsOf(solution.registry);
  const data = { build, image: { ...settingsData(solution, kconfig.rows), ...deviceData(merged) } };
  return [...planned, ...files.map((file) => ({ ...file, data })), stamp];
}
