import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const REPOSITORY = "https://github.com/json-schema-org/JSON-Schema-Test-Suite.git";
const COMMIT = "44401e0c046704b476ec9d2e2fccdaee618f259d";
const HERE = fileURLToPath(new URL(".", import.meta.url));

/** @param {string} folder */
function holdsSuite(folder) {
  return existsSync(join(folder, "tests", "draft2020-12"));
}

/** @param {string} folder */
function clone(folder) {
  const partial = `${folder}-${process.pid}`;
  mkdirSync(partial, { recursive: true });
  const env = { ...process.env, GIT_TERMINAL_PROMPT: "0" };
  const steps = [["init"], ["fetch", "--depth=1", REPOSITORY, COMMIT], ["checkout", "FETCH_HEAD"]];
  const done = steps.every(
    (step) => spawnSync("git", step, { cwd: partial, env, timeout: 20_000 }).status === 0,
  );
  if (done) renameSync(partial, folder);
  else rmSync(partial, { recursive: true, force: true });
  return done;
}

/** @returns {string | undefined} the suite's folder, if it can be had */
export function locateSuite() {
  const named = process.env.JSON_SCHEMA_TEST_SUITE;
  if (named && !holdsSuite(named)) throw new Error(`JSON_SCHEMA_TEST_SUITE: no suite in ${named}`);
  const own = join(HERE, "data");
  const known = named || [join(HERE, "../../shared/JSON-Schema-Test-Suite"), own].find(holdsSuite);
  return known ?? (clone(own) ? own : undefined);
}
