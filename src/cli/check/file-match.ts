// Matches paths against many globs. A catalog has thousands, so they are filed by the name or the
// extension that they end in, and one is compiled only when a path has its longest plain part.
import { append } from "../../json/collections.js";
import { exclusionMatcher, globMatcher, isExclusion } from "../files/globs.js";

type Test = (path: string) => boolean;

const SPECIAL = /[*?[\]{}()\\|]/;

function lazily(glob: string): Test {
  let plain: string | undefined;
  let matches: Test | undefined;
  return (path) => {
    plain ??= /[[{(\\|]/.test(glob)
      ? ""
      : glob.split(/[*?/]/).reduce((a, b) => (b.length > a.length ? b : a));
    if (!path.includes(plain)) return false;
    matches ??= globMatcher(glob);
    return matches(path);
  };
}

const lastPart = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** What all names that a glob matches share: the name, `*.ext`, or only `*`. */
function keyOf(glob: string): string {
  const name = lastPart(glob);
  if (!SPECIAL.test(name)) return name;
  const extension = /\.[\w-]+$/.exec(name)?.[0];
  return `*${extension ?? ""}`;
}

export class FileMatcher<Value> {
  readonly #rules = new Map<string, { matches: Test; exclusions: Test[]; value: Value }[]>();
  readonly #isAnchored: boolean;

  /** @param start Where a glob with a slash in it starts to match. Any other matches a name. */
  constructor(start: "from the start" | "at any depth") {
    this.#isAnchored = start === "from the start";
  }

  add(globs: readonly string[], value: Value): void {
    const exclusions = globs
      .filter(isExclusion)
      .map((glob) => exclusionMatcher(this.#inFull(glob.slice(1))));
    for (const glob of globs.filter((each) => !isExclusion(each))) {
      const full = this.#inFull(glob);
      append(this.#rules, keyOf(full), { matches: lazily(full), exclusions, value });
    }
  }

  /** @param path With slashes. */
  find(path: string): Value[] {
    const name = lastPart(path);
    const found = new Set<Value>();
    for (const key of [name, keyOf(`*${name.slice(name.lastIndexOf("."))}`), "*"]) {
      for (const { matches, exclusions, value } of this.#rules.get(key) ?? [])
        if (matches(path) && !exclusions.some((excludes) => excludes(path))) found.add(value);
    }
    return [...found];
  }

  #inFull(glob: string): string {
    // Catalogs write `folder/**.yml` for the files at any depth in the folder.
    const path = glob.replace(/^\.?\//, "").replace(/(?<=^|\/)\*\*(?=[^/*])/g, "**/*");
    const isAnchored = this.#isAnchored && glob.includes("/");
    return isAnchored || path.startsWith("**/") ? path : `**/${path}`;
  }
}
