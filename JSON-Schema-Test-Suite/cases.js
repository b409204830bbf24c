import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseJson } from "jsonvet";

export const DRAFTS = {
  draft4: "draft-04",
  draft6: "draft-06",
  draft7: "draft-07",
  "draft2019-09": "2019-09",
  "draft2020-12": "2020-12",
};

/** The one case that is decided the other way; docs/schemas.md says why. */
export const KNOWN_DIFFERENCE =
  "draft4/optional/zeroTerminatedFloats.json: some languages do not distinguish between different types of numeric value: a float is not an integer even without fractional part";

/** @param {string} path */
export function readJson(path) {
  return parseJson(readFileSync(path, "utf8"));
}

/**
 * Every group of the suite, with the options that it is meant to be run under.
 *
 * @param {string} suite
 */
export function* groupsOf(suite) {
  const loader = (/** @type {string} */ url) =>
    readJson(url.replace("http://localhost:1234", join(suite, "remotes")));
  for (const [folder, defaultDraft] of Object.entries(DRAFTS)) {
    const files = readdirSync(join(suite, "tests", folder), { recursive: true }).map((file) =>
      file.replaceAll("\\", "/"),
    );
    for (const file of files.filter((name) => name.endsWith(".json")).sort()) {
      const part = file.startsWith("optional/format/")
        ? "format"
        : file.startsWith("optional/")
          ? "optional"
          : "required";
      const options = {
        defaultDraft,
        loader,
        assertFormat: part === "format" ? true : undefined,
        assertContent: file === "optional/content.json",
      };
      for (const group of readJson(join(suite, "tests", folder, file))) {
        yield { ...group, name: `${folder}/${file}: ${group.description}`, folder, part, options };
      }
    }
  }
}
