import type { Rerun } from "../../render/regeneration-data.ts";
import type { PlannedFile } from "../../render/render-files.ts";
import { deviceData } from "../devicetree/render/device-data.ts";
import { rowsOf, settingsData } from "../kconfig/settings-data.ts";
import type { BoardConfiguration } from "./board.ts";
import { checkBuildDirectory } from "./build-directory.ts";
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
  const outputs = files.map(({ path }) => path);
  checkBuildDirectory(configuration, outputs);
  const { build, planned, stamp } = makeFiles(configuration, rerun, outputs);
  kconfig.rows ??= rowsOf(solution.registry);
  const data = { build, image: { ...settingsData(solution, kconfig.rows), ...deviceData(merged) } };
  return [...planned, ...files.map((file) => ({ ...file, data })), stamp];
}
