// Reads the recipes of docs/ajv-override.md, so that the tests run what the page says.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";

const page = readFileSync(join(ROOT, "docs/ajv-override.md"), "utf8");
const below = (heading) => page.split(`# ${heading}\n`)[1];

/** The first block of JSON or YAML below a heading. */
export const settingsBelow = (heading) => below(heading).match(/```(?:json|yaml)\n(.*?)```/s)[1];

/** The code in the cells of the first row below a heading that starts with this name. */
export function rowBelow(heading, name) {
  const row = below(heading)
    .split("\n")
    .find((line) => line.split("|")[1]?.trim() === name);
  return [...row.matchAll(/`(.*?)`/g)].map(([, code]) => code);
}

/** The block that starts by naming this file. */
export const configFile = (name) => page.split(`// ${name}\n`)[1].split("```")[0];
