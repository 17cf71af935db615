import { deviceData } from "../../languages/devicetree/device-data.ts";
import { rowsOf, settingsData } from "../../languages/kconfig/settings-data.ts";
import { valuesFrom } from "../../languages/kconfig/solve/evaluate.ts";
import type { Rerun } from "../../render/regeneration-data.ts";
import type { PlannedFile } from "../../render/render-files.ts";
import type { BoardConfiguration } from "./board.ts";
import { checkBuildDirectory, objOf } from "./build-directory.ts";
import { makeFiles, TREE_DOT_CONFIG } from "./make/plan.ts";
import { foreignProducts, valuesForMake } from "./settings.ts";

const NAMED_LIKE_TEMPLATES = [
  "defconfig",
  "auto.conf",
  "config.h",
  "static.h",
  "static_devices.h",
  "static_fw_config.h",
];

export function planFiles(configuration: BoardConfiguration, rerun: Rerun): PlannedFile[] {
  const {
    mainboard,
    buildDirectory,
    kconfig,
    images: [{ solution, merged }],
  } = configuration;
  // The API's caller may have changed the build directory since.
  const { requestedValues, buildDirectory: solvedFor } = solution.values;
  const values =
    solvedFor === buildDirectory ? solution.values : valuesFrom(solution.values, requestedValues, buildDirectory);
  kconfig.rows ??= rowsOf(solution.registry);
  const image = { ...settingsData(values, kconfig.rows), ...deviceData(merged) };
  const files = [
    { path: ".config", template: "dot-config", image, warnings: foreignProducts(configuration, values) },
    ...NAMED_LIKE_TEMPLATES.map((name) => ({ path: name, template: name, image })),
    { path: `mainboard/${mainboard}/static.c`, template: "static.c", image },
  ];
  const forMake = valuesForMake(values, objOf(configuration));
  if (forMake)
    files.push({
      path: TREE_DOT_CONFIG,
      template: "dot-config",
      image: { ...image, ...settingsData(forMake, kconfig.rows) },
    });

  const outputs = files.map(({ path }) => path);
  checkBuildDirectory(configuration, outputs);
  const { build, planned, stamp } = makeFiles(configuration, rerun, outputs);
  return [...planned, ...files.map(({ image, ...file }) => ({ ...file, data: { build, image } })), stamp];
}
