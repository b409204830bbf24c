// The first release, built from this repository's history, as a peer for today's code.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const COMMIT = "fb2ea22";
const FOLDER = new URL(`node_modules/.cache/${COMMIT}/`, import.meta.url);

export const FIRST_RELEASE = `jsonvet at ${COMMIT}`;
export const FIRST_ENTRY = new URL("dist/index.js", FOLDER);

/** Builds it once. False in a checkout that does not have that commit. */
export function buildFirstRelease() {
  if (existsSync(FIRST_ENTRY)) return true;
  let archive;
  try {
    const root = fileURLToPath(new URL("..", import.meta.url));
    archive = execSync(`git archive ${COMMIT}`, { cwd: root, maxBuffer: 2 ** 28 });
  } catch {
    return false;
  }
  // Its build fails inside a node_modules folder.
  const cwd = mkdtempSync(join(tmpdir(), "jsonvet-"));
  execSync("tar -x && npm ci", { cwd, input: archive, stdio: "pipe" });
  for (const name of ["package.json", "dist"])
    cpSync(join(cwd, name), fileURLToPath(new URL(name, FOLDER)), { recursive: true });
  rmSync(cwd, { recursive: true });
  return true;
}
