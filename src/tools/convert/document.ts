// Converts a document where it stands. Keywords change their names, so each pointer is written anew,
// once every schema has its new place.
import { standardDialect } from "../../dialects/drafts.js";
import { officialUri } from "../../dialects/official.js";
import { SchemaError } from "../../errors/schema-error.js";
import { getOrAdd } from "../../json/collections.js";
import { mapValues } from "../../json/copy.js";
import { isPlainObject, setMember } from "../../json/members.js";
import { formatPointer, type Key, toFragment, valueAt } from "../../json/pointer.js";
import type { KeywordSettings } from "../../keywords/definition.js";
import { convertKeywords } from "../../resolved/conversion.js";
import {
  copyMembers,
  IDENTIFYING,
  type SchemaCopy,
  wrapReference,
  writeReference,
} from "../../resolved/copying.js";
import {
  definitionsKeyword,
  documentRoot,
  everySchema,
  idKeyword,
  metaschemaOf,
  resourceOf,
} from "../../resolved/documents.js";
import { lacks, type TargetDraft } from "../../resolved/target.js";
import type { Resolved } from "../../resolved/view.js";
import { identifiersOf, keepsAnchor, RECURSIVE_ANCHOR, resourceRoot } from "./identifiers.js";
import { placeOf } from "./place.js";

/** Stands in a copy for a subschema, until it is known where in the copy that ends up. */
class Embedded {
  constructor(readonly schema: Resolved) {}
}

/** Stands for the text of a reference, until its target has a place. */
class Link {
  constructor(
    readonly target: Resolved,
    readonly written: string,
  ) {}
}

class DocumentConverter {
  readonly #to: TargetDraft;
  readonly #settings: KeywordSettings;
  /** For each place that holds a schema, the way to it from the root of its converted document. */
  readonly #paths = new Map<string, readonly Key[]>();
  readonly #documents = new Map<Resolved, unknown>();
  /** What the schemas that were written for `unevaluated` keywords refer to. */
  readonly #targets = new Set<Resolved>();

  constructor(to: TargetDraft, settings: KeywordSettings) {
    this.#to = to;
    this.#settings = settings;
  }

  convert(root: Resolved): SchemaCopy {
    const copy = this.#document(root);
    // The outer ones come first, since converting one moves those inside it.
    const referred = everySchema([root]).flatMap(({ references }) => Object.values(references));
    for (const targets of [referred.sort((a, b) => a.path.length - b.path.length), this.#targets])
      for (const target of targets) if (documentRoot(target) === root) this.#place(target, copy);
    const linked = mapValues(copy, (each) => (each instanceof Link ? this.#text(each) : each));
    const $schema = metaschemaOf({ draft: this.#to });
    return { $schema, ...(linked === false ? { not: {} } : (linked as SchemaCopy)) };
  }

  #document(root: Resolved): unknown {
    return getOrAdd(this.#documents, root, () => this.#expand(new Embedded(root), []));
  }

  /** The new path of a schema, or of the one around it whose old path has this length. */
  #pathOf(schema: Resolved, depth = schema.path.length): readonly Key[] | undefined {
    return this.#paths.get(placeOf(schema, schema.path.slice(0, depth)));
  }

  /** Writes the schemas that `value` holds, and notes their places. */
  #expand(value: unknown, path: readonly Key[]): unknown {
    if (value instanceof Embedded) {
      this.#paths.set(placeOf(value.schema), path);
      return this.#expand(this.#copyOf(value.schema), path);
    }
    if (Array.isArray(value)) return value.map((item, at) => this.#expand(item, [...path, at]));
    if (!isPlainObject(value)) return value;
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    return Object.fromEntries(
      members.map(([name, member]) => [name, this.#expand(member, [...path, name])]),
    );
  }

  /**
   * A reference may lead into an unknown keyword, whose value is then converted where it is. If it
   * leads into one that was left out, its target becomes a definition.
   */
  #place(schema: Resolved, document: unknown): void {
    const { parent, path } = schema;
    if (parent === undefined || this.#pathOf(schema)) return;
    // Its references are read from its own resource, which must therefore have a place.
    this.#place(resourceRoot(parent), document);
    let depth = path.length;
    while (this.#pathOf(schema, depth) === undefined) depth--;
    if (depth === path.length) return;
    const start = this.#pathOf(schema, depth) as Key[];
    const outer = valueAt(document, start) as SchemaCopy;
    let steps = path.slice(depth);
    const isKeyword = standardDialect(this.#to).keywords.has(String(steps[0]));
    if (isKeyword || valueAt(outer, steps) === undefined) {
      const container = definitionsKeyword({ draft: this.#to });
      let name = steps.join("-");
      while (valueAt(outer, [container, name]) !== undefined) name += "_";
      outer[container] ??= {};
      steps = [container, name];
    }
    const copy = this.#expand(new Embedded(schema), [...start, ...steps]);
    setMember(valueAt(outer, steps.slice(0, -1)) as SchemaCopy, String(steps.at(-1)), copy);
  }

  #copyOf(schema: Resolved): unknown {
    const to = this.#to;
    if (typeof schema.value === "boolean") return schema.value;
    const keeps = (name: string): boolean =>
      name !== idKeyword(schema) && !(name[0] === "$" && IDENTIFYING.test(name));
    const members = copyMembers(schema, keeps, (each) => new Embedded(each));
    const embedded = new Set<Resolved>();
    const repeat = (target: Resolved): unknown => {
      const { value, parent, path } = target;
      if (typeof value === "boolean") return value;
      // The schema of an `unevaluated` keyword has lost its place, and takes the first that it is given.
      const hasNoPlace =
        parent === schema && String(path[schema.path.length]).startsWith("unevaluated");
      if (hasNoPlace && embedded.size < embedded.add(target).size) return new Embedded(target);
      if (resourceOf(target) !== resourceOf(schema)) {
        const keyword = Object.keys(schema.keywords).find((name) => name.startsWith("unevaluated"));
        lacks(schema, String(keyword), to, ", and this one depends on conditions under another id");
      }
      this.#targets.add(target);
      return { $ref: new Link(target, "") };
    };
    // Up to draft 7, no metaschema has checked what `$defs` holds.
    if (isPlainObject(members.$defs)) {
      const definitions = Object.entries(members.$defs);
      members.$defs = Object.fromEntries(
        definitions.filter(([, each]) => each instanceof Embedded),
      );
    }
    const identifiers = identifiersOf(schema, to);
    const converted = convertKeywords(schema, members, { to, settings: this.#settings, repeat });
    const copy = { ...identifiers, ...this.#withContainerRenamed(converted) };
    for (const [keyword, target] of Object.entries(schema.references))
      this.#refer(schema, copy, keyword, target);
    if (to === "draft-07" && (identifiers.$id || schema.parent === undefined)) wrapReference(copy);
    return copy;
  }

  /** Both names work in both drafts, so a schema that has the two keeps them. */
  #withContainerRenamed(copy: SchemaCopy): SchemaCopy {
    const own = definitionsKeyword({ draft: this.#to });
    const other = own === "$defs" ? "definitions" : "$defs";
    if (Object.hasOwn(copy, own)) return copy;
    return Object.fromEntries(
      Object.entries(copy).map(([name, value]) => [name === other ? own : name, value]),
    );
  }

  #refer(schema: Resolved, copy: SchemaCopy, keyword: string, target: Resolved): void {
    const isOld = this.#to === "draft-07";
    const written = String(schema.keywords[keyword]);
    if (keyword !== "$ref" && isOld) lacks(schema, keyword, this.#to);
    if (keyword === "$dynamicRef") copy[keyword] = new Link(target, written);
    else if (keyword === "$recursiveRef" && target.keywords.$recursiveAnchor === true) {
      delete copy[keyword];
      copy.$dynamicRef = `${written.replace(/#$/, "")}#${RECURSIVE_ANCHOR}`;
    } else writeReference(schema, copy, keyword, new Link(target, written), isOld);
  }

  /** The reference with the same URI, and the target's new pointer or its anchor. */
  #text({ target, written }: Link): string {
    const [, uri = "", fragment = ""] = /^([^#]*)#?(.*)$/s.exec(written) ?? [];
    const isPointer = /^(?:\/|%2f)/i.test(fragment);
    const isUnchanged = fragment ? keepsAnchor(target, fragment, this.#to) : written !== "";
    if (isUnchanged || officialUri(target.document)) return written;
    // A pointer may start outside its target's own resource.
    const depth = isPointer
      ? target.path.length - (fragment.match(/\/|%2f/gi)?.length ?? 0)
      : resourceRoot(target).path.length;
    this.#document(documentRoot(target));
    const path = this.#pathOf(target)?.slice(this.#pathOf(target, depth)?.length);
    if (path !== undefined) return `${uri}#${toFragment(formatPointer(path))}`;
    const reason = "another file refers to this, but converting its own file would not convert it";
    throw new SchemaError("not-expressible", target.location, `${reason}; make it a definition`);
  }
}

/** @throws {SchemaError} if the draft cannot say the same with the document's own ids and anchors. */
export function convertDocument(
  root: Resolved,
  to: TargetDraft,
  settings: KeywordSettings,
): SchemaCopy {
  return new DocumentConverter(to, settings).convert(root);
}
