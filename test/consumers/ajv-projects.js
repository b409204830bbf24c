import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/files.js";
import { settingsBelow } from "../support/override-page.js";

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/**
 * Installs the packed package in two projects of a folder: `real` has Ajv, and `overridden` has the
 * override. Each gets its own further dependencies.
 */
export function installProjects(folder, { real, overridden }) {
  const packed = run(folder, "npm", "pack", "--silent", "--ignore-scripts", ROOT);
  const jsonvet = `file:../${packed.trim().split("\n").at(-1)}`;
  const { dependencies: standIns } = JSON.parse(settingsBelow("The override"));
  for (const [project, manifest] of Object.entries({
    real: { dependencies: { jsonvet, ajv: "8", ...real } },
    overridden: {
      dependencies: { jsonvet, ...standIns, ...overridden },
      ...JSON.parse(settingsBelow("npm")),
    },
  })) {
    const cwd = join(folder, project);
    mkdirSync(cwd);
    if (manifest.overrides) run(cwd, process.execPath, join(ROOT, "scripts/pack-ajv.js"), "vendor");
    writeFileSync(join(cwd, "package.json"), JSON.stringify(manifest));
    // The optional peers of @hookform/resolvers conflict, so callers list the peers that are needed.
    run(cwd, "npm", "install", "--legacy-peer-deps", "--ignore-scripts", "--no-audit", "--no-fund");
  }
}
