// The little of a schema's text that its issues read.

import type { Settings } from "../../compilation/settings.js";
import { withoutProse } from "../../errors/params.js";
import { Kind, typeOfKind } from "../../json/kinds.js";
import { valueAt } from "../../json/pointer.js";
import type { Builder } from "../../plans/builder.js";
import { listedValues } from "../../plans/facts.js";
import { FAIL } from "../../plans/plan.js";
import { leadsTo } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { Schema, Step, UnionRule } from "../../program/rule.js";
import { following } from "../../program/subschemas.js";
import { MOST_EXAMPLES, SHORT_DESCRIPTION, tidied } from "../../report/choose/pattern-hints.js";
import { quoted, titleOf } from "../../report/evaluate/quoting.js";
import { isSecret, leadsToSecret } from "../../report/word/secrets.js";

const appliesPattern = leadsTo(
  ({ steps }: Schema) => steps.some(({ keyword }) => keyword === "pattern"),
  following(Role.Demand),
);

/** The name and value of each of the schema's notes. */
export function notesOf(
  schema: Schema,
  { errorMessages, omitValues }: Settings,
): [string, unknown][] {
  const notes: Record<string, unknown> = {};
  const texts = (keyword: string): string[] =>
    [valueAt(schema.value, [keyword])].flat().filter((each) => typeof each === "string");
  if (!omitValues && leadsToSecret(schema)) notes.secret = isSecret(schema);
  if (errorMessages) notes.errorMessage = valueAt(schema.value, ["errorMessage"]);
  if (errorMessages && appliesPattern(schema)) {
    const examples = texts("examples").slice(0, MOST_EXAMPLES);
    notes.explanation = tidied(texts("patternErrorMessage")[0]);
    notes.description = tidied(
      texts("description").find(({ length }) => length <= SHORT_DESCRIPTION),
    );
    notes.examples = examples.length > 0 ? examples : undefined;
  }
  return Object.entries(notes).filter(([, value]) => value !== undefined);
}

/** A subschema as an issue shows it. */
export function quotedIn(schema: Schema, { errorMessages }: Settings): unknown {
  const params = { schema: quoted(schema) };
  return (errorMessages ? params : (withoutProse(params) as typeof params)).schema;
}

/** What a schema's own `type` lists, with an integer as a number. */
export function writtenTypes(steps: readonly Step[]): string[] | undefined {
  const [types] = steps.flatMap(({ rule }) =>
    rule.kind === "type" ? [rule.types.map((type) => type.replace("integer", "number"))] : [],
  );
  return types;
}

const SCALARS = [Kind.String, Kind.Number, Kind.Boolean];

/** The branches that might take a value of this kind together with another. */
function overlapping(branches: readonly Schema[], kind: Kind, builder: Builder): Schema[] {
  const taking = branches.filter((each) => builder.slot(each).plan(kind) !== FAIL);
  const lists = taking.map((each) =>
    kind > Kind.String ? undefined : listedValues(builder.slot(each).plan(kind), kind),
  );
  const areApart = !lists.includes(undefined) && new Set(lists.flat()).size === lists.flat().length;
  return taking.length < 2 || areApart ? [] : taking;
}

/** A union's discriminator, and what an issue needs in order to say which of its branches match at once. */
export function unionNotes(
  { kind, schemas }: UnionRule,
  owner: Schema,
  builder: Builder,
  settings: Settings,
): object | undefined {
  const { discriminator, steps } = owner;
  const notes: Record<string, unknown> = discriminator
    ? { discriminator: [discriminator.member, [...discriminator.branches]] }
    : {};
  // A wrong type is told in place of the union's own failure.
  const types = writtenTypes(steps);
  const among = (kinds: readonly Kind[]): Schema[] =>
    kinds
      .filter((each) => kind === "one" && types?.includes(typeOfKind(each) as string) !== false)
      .flatMap((each) => overlapping(schemas, each, builder));
  const [onScalars, onOthers] = [among(SCALARS), among([Kind.Null, Kind.Array, Kind.Object])];
  const titles = schemas.map((each) =>
    onScalars.includes(each) || onOthers.includes(each) ? titleOf(each) : undefined,
  );
  if (settings.errorMessages && titles.some(Boolean)) notes.titles = titles;
  if (onScalars.some((each) => titleOf(each) === undefined))
    notes.schemas = schemas.map((each) =>
      onScalars.includes(each) ? quotedIn(each, settings) : undefined,
    );
  return Object.keys(notes).length > 0 ? notes : undefined;
}
