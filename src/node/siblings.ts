// Schemas are often written with the web address that they will be published at as their `$id`.
// Their relative references then lead to the web, though the files that are meant lie beside them.
import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { getMember, isObject } from "../json/members.js";
import { DocumentError } from "../parsers/document.js";
import { syntaxOf } from "../parsers/syntaxes.js";
import { RETRIEVED_FROM } from "../resources/loading.js";
import { resolveUri } from "../resources/uri.js";

/** The `$id` of a document, or draft 4's `id`, resolved against `base`. */
export function idOf(document: unknown, base: string): string | undefined {
  const id = isObject(document) && (getMember(document, "$id") ?? getMember(document, "id"));
  return typeof id === "string" ? resolveUri(base, id)?.uri : undefined;
}

/** The file at `url`, and those that add an extension to its name, as ids often have none. */
function filesLike(url: URL, list: (folder: string) => string[]): string[] {
  try {
    const name = decodeURIComponent(posix.basename(url.pathname));
    return list(fileURLToPath(new URL(".", url)))
      .filter((each) => each === name || (each.startsWith(`${name}.`) && syntaxOf(each)))
      .map((each) => new URL(`./${encodeURIComponent(each)}`, url).href)
      .sort();
  } catch {
    return [];
  }
}

/** Finds the local file for a web address, from the ids of the local files loaded so far. */
export class Siblings {
  readonly #read: (fileUrl: string) => unknown;
  readonly #list: (folder: string) => string[];
  /** Each folder that holds a schema with a web id, and the folder of that id. */
  readonly #folders = new Map<string, { local: URL; web: URL }>();

  constructor(
    read: (fileUrl: string) => unknown,
    list: (folder: string) => string[] = readdirSync,
  ) {
    this.#list = list;
    this.#read = read;
  }

  /** Takes note of a document that was loaded from `url`, and returns it. */
  note<Loaded>(url: string, document: Loaded): Loaded {
    const id = (url.startsWith("file:") && idOf(document, url)) || "";
    if (/^https?:/.test(id) && URL.canParse(id)) {
      const [local, web] = [new URL(".", url), new URL(".", id)];
      this.#folders.set(`${local} ${web}`, { local, web });
    }
    return document;
  }

  /** The document of a file that lies where `url` would, and has `url` as its id. */
  find(url: string): object | undefined {
    if (this.#folders.size === 0 || !URL.canParse(url)) return undefined;
    const { origin, pathname } = new URL(url);
    for (const { local, web } of this.#folders.values()) {
      if (web.origin !== origin) continue;
      const paths = new Set([posix.relative(web.pathname, pathname), posix.basename(pathname)]);
      for (const file of [...paths].flatMap((path) =>
        filesLike(new URL(`./${path}`, local), this.#list),
      )) {
        const document = this.#withId(file, url);
        if (document === undefined) continue;
        // As after a redirect: it is then one document under both names, and errors name the file.
        const copy = Object.defineProperty({ ...document }, RETRIEVED_FROM, { value: file });
        return this.note(file, copy);
      }
    }
    return undefined;
  }

  #withId(file: string, id: string): object | undefined {
    try {
      const document = this.#read(file);
      return isObject(document) && idOf(document, id) === id ? document : undefined;
    } catch (error) {
      // The file that was meant has a syntax error; a published copy must not hide that.
      if (error instanceof DocumentError && error.source?.text.includes(id)) throw error;
      return undefined;
    }
  }
}
