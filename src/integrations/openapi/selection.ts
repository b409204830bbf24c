// `discriminator: "select"`: each variant becomes a branch that tests the tag, so that the engines,
// the normaliser and the tools all see an ordinary tagged union.
import { valueAt } from "../../json/pointer.js";
import type { SchemaNode } from "../../resources/node.js";
import type { EditableSchema } from "../rewriting.js";
import { Copies, copyOf, referTo } from "./copies.js";
import type { DiscriminatorObject } from "./discriminator.js";
import { discriminatorOf, Families, unionKeyword } from "./families.js";
import type { Graph } from "./graph.js";
import { isAlias, isCheck } from "./keywords.js";
import type { Question } from "./memo.js";
import { TagAssignment, type Tagged, takesRest } from "./tag-values.js";

/** The default alone takes an object with no tag. */
function tagTest(name: string, variant: Tagged, all: readonly Tagged[]): EditableSchema {
  const { values } = variant;
  if (!takesRest(variant)) {
    if (values.length === 0) return { not: { type: "object" } };
    return { properties: { [name]: { enum: [...new Set(values)] } }, required: [name] };
  }
  const listed = new Set(all.flatMap((each) => each.values));
  const taken = [...listed].filter((value) => value !== undefined && !values.includes(value));
  return {
    properties: { [name]: taken.length > 0 ? { not: { enum: taken } } : {} },
    ...(values.length === 0 && { required: [name] }),
  };
}

export class Selection {
  readonly #copies = new Copies();
  readonly #graph: Graph;
  readonly #families: Families;
  readonly #tagValues: TagAssignment;
  readonly #changes: Question<boolean>;

  /** @param url That of the entry document. */
  constructor(graph: Graph, url: string) {
    this.#graph = graph;
    this.#families = new Families(graph, url);
    this.#tagValues = new TagAssignment(graph, this.#families);
    this.#changes = graph.mayApply((node) => discriminatorOf(node) !== undefined);
  }

  readonly rewrite = (node: SchemaNode): SchemaNode =>
    this.#changes(node) ? this.#copies.get(node, undefined, () => this.#copy(node)) : node;

  /** What a parent checks apart from selecting: the part that its children inherit. */
  readonly #base = (parent: SchemaNode): SchemaNode =>
    this.#copies.get(parent, "base", () => {
      if (isAlias(parent)) return copyOf(parent, this.#copy, this.#base);
      const schema = this.#copyKeywords(parent);
      delete schema.discriminator;
      const keyword = unionKeyword(parent);
      if (keyword !== undefined) delete schema[keyword];
      return schema;
    });

  readonly #copy = (node: SchemaNode): EditableSchema => {
    const schema = this.#copyKeywords(node);
    if (discriminatorOf(node) && this.#families.selects(node)) this.#select(node, schema);
    return schema;
  };

  #copyKeywords(node: SchemaNode): EditableSchema {
    return copyOf(node, this.#copy, (target, keyword) =>
      keyword === "$ref" && this.#families.extendsParent(node)
        ? this.#base(target)
        : this.rewrite(target),
    );
  }

  #select(owner: SchemaNode, schema: EditableSchema): void {
    const { propertyName } = discriminatorOf(owner) as DiscriminatorObject;
    const keyword = unionKeyword(owner);
    const all = this.#tagValues.of(owner);
    const isItself = (variant: Tagged): boolean => this.#graph.resolved(variant.schema) === owner;
    const inherits = (variant: Tagged): boolean =>
      this.#families.owners(variant.schema).includes(owner);
    // A parent's other checks move into its variants. Its children make them already, and may
    // change what they mean, as by marking a required member `readOnly`.
    const isParent = !keyword || all.some((variant) => inherits(variant) && !isItself(variant));
    const schemasOf = (variant: Tagged): unknown[] => {
      if (isItself(variant)) return [referTo(owner, this.#base)];
      const chosen = variant.isBranch
        ? valueAt(schema, variant.schema.steps)
        : referTo(variant.schema, this.rewrite);
      return isParent && !inherits(variant) ? [referTo(owner, this.#base), chosen] : [chosen];
    };
    const branches = all
      // A union that names itself would take anything with that tag.
      .filter((variant) => isParent || !isItself(variant))
      .filter((variant) => variant.isBranch || variant.values.length > 0 || takesRest(variant))
      .map((variant) => ({
        // A value with no tag to read is for the union's own branches to judge.
        ...(keyword && !variant.isBranch && { type: "object" }),
        ...tagTest(propertyName, variant, all),
        allOf: schemasOf(variant),
      }));
    for (const name of Object.keys(schema)) {
      if (name === "discriminator" || (isParent && isCheck(owner, name))) delete schema[name];
    }
    // A union must have a branch, even if no tag can pick one.
    schema[keyword ?? "anyOf"] = branches.length > 0 ? branches : [{ not: {} }];
  }
}
