// Where the adapter meets the core: it hands over the standard form of nodes, and gets verdicts.

import { Compiler } from "../../compiler.js";
import type { DraftName } from "../../dialects/dialect.js";
import { SchemaError, type SchemaErrorCode } from "../../errors/schema-error.js";
import { LimitError } from "../../json/limits.js";
import type { KeywordDefinition } from "../../keywords/custom.js";
import { matcherOf } from "../../patterns/pattern.js";
import type { Validator } from "../../validator.js";
import { fromAjvFormat, isAsyncFormat } from "../ajv-formats.js";
import type { KeywordHost } from "./keyword-use.js";
import type { AjvNode } from "./node.js";
import { patternFor } from "./options.js";
import type { InstanceOptions } from "./types/options.js";

/** A keyword of the standard form, for what no standard one says. It lists functions of the value. */
const predicates: KeywordDefinition<((value: unknown) => boolean)[]> = {
  compile: (tests) => (value) => tests.every((test) => test(value)),
};

/** Ajv takes some broken schemas, a `Date` in `const`, and a change of `code.regExp` after `compile`. */
const EXPECTED: SchemaErrorCode[] = ["metaschema-violation", "not-json", "invalid-pattern"];

export class Engines {
  readonly #draft: DraftName;
  readonly #options: InstanceOptions;
  readonly #formats: KeywordHost["formats"];
  #published = new WeakSet<AjvNode>();
  #compiler: Compiler<DraftName> | undefined;

  constructor(draft: DraftName, options: InstanceOptions, formats: KeywordHost["formats"]) {
    this.#draft = draft;
    this.#options = options;
    this.#formats = formats;
  }

  /** `undefined` for a schema that Ajv takes and the core does not, such as `anyOf: []`. */
  validator(root: AjvNode): Validator | undefined {
    this.#compiler ??= this.#newCompiler();
    try {
      const own = this.#publish(root, this.#compiler);
      if (own.length === 0) return this.#compiler.compile<unknown>(root.standard);
      const definitions = own.map((node) => [node.uri, resource(node)]);
      // A boolean leads to no target, so this is an object.
      const start = root.uri === undefined ? (root.standard as object) : { $ref: root.uri };
      return this.#compiler.compile<unknown>({ ...start, $defs: Object.fromEntries(definitions) });
    } catch (error) {
      if (error instanceof SchemaError && EXPECTED.includes(error.code)) return undefined;
      // `#publish` may have stopped halfway, and left references that lead nowhere.
      [this.#compiler, this.#published] = [undefined, new WeakSet()];
      // The core limits the depth of a schema, and Ajv does not.
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  /**
   * Gives the compiler the shared targets that `root` leads to, once each.
   *
   * @returns The other targets. They go inside the schema, so that they are dropped with it.
   */
  #publish(root: AjvNode, compiler: Compiler<DraftName>): AjvNode[] {
    const [own, shared] = [new Set([root]), new Set<AjvNode>()];
    for (const { children } of own)
      for (const child of children) (child.isShared && child.uri ? shared : own).add(child);
    for (const node of shared) {
      if (this.#published.has(node)) continue;
      if (node.uri !== undefined) {
        compiler.addResource(node.uri, node.standard);
        this.#published.add(node);
      }
      for (const child of node.children) shared.add(child);
    }
    return [...own].filter((node) => node.uri !== undefined && !this.#published.has(node));
  }

  #newCompiler(): Compiler<DraftName> {
    const { code, unicodeRegExp } = this.#options;
    const isPlain = code.regExp === undefined && unicodeRegExp;
    const compiler = new Compiler({
      defaultDraft: this.#draft,
      compat: "ajv",
      assertFormat: true,
      assertVocabularies: true,
      regExp: isPlain ? undefined : (source) => matcherOf(patternFor(source, this.#options)),
      // Ajv's only limit is the stack.
      limits: { maxDepth: Infinity, maxSchemaSize: Infinity },
    }).registerVocabulary({ uri: "urn:jsonvet:ajv", keywords: { predicates } });
    for (const [name, format] of this.#formats)
      if (name !== "" && format && !isAsyncFormat(format))
        compiler.registerFormat(fromAjvFormat(name, format));
    return compiler;
  }
}

function resource({ uri, standard }: AjvNode): object {
  return { ...(typeof standard === "boolean" ? { allOf: [standard] } : standard), $id: uri };
}
