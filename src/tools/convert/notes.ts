// What someone who converts a file should know about the result.
import { standardDialect } from "../../dialects/drafts.js";
import { officialUri } from "../../dialects/official.js";
import { isLeftOut } from "../../resolved/conversion.js";
import { holdsReference, IDENTIFYING } from "../../resolved/copying.js";
import { everySchema, isUpToDraft7 } from "../../resolved/documents.js";
import type { TargetDraft } from "../../resolved/target.js";
import type { ResolvedSchema, Validator } from "../../validator.js";
import { placeOf } from "./place.js";

type Note = [location: string, message: string];

function whyLeftOut({ draft, keywords }: ResolvedSchema, name: string, to: TargetDraft): string {
  if (standardDialect(to).keywords.get(name)?.isNote) return `${to} does not allow this value`;
  const isHidden = isUpToDraft7({ draft }) && Object.hasOwn(keywords, "$ref");
  return isHidden && standardDialect(draft).keywords.has(name)
    ? `${draft} ignores it beside "$ref" (--compat ajv keeps it)`
    : `it has no effect in ${draft}`;
}

function placeOfMember(schema: ResolvedSchema, name: string): string {
  return placeOf(schema, [...schema.path, name]);
}

function leftOutNotes(schemas: readonly ResolvedSchema[], to: TargetDraft): Note[] {
  return schemas.flatMap((schema) =>
    Object.keys(schema.value)
      .filter((name) => !IDENTIFYING.test(name) && isLeftOut(schema, name, to))
      .map(
        (name): Note => [
          placeOfMember(schema, name),
          `left out, as ${whyLeftOut(schema, name, to)}`,
        ],
      ),
  );
}

/** For each unknown keyword that holds a reference, and no schema that a reference leads to. */
function unconvertedNotes(schemas: readonly ResolvedSchema[]): Note[] {
  const converted = schemas.map((schema) => `${placeOf(schema)}/`);
  return schemas.flatMap((schema) =>
    Object.entries(schema.annotations)
      .filter(([name, value]) => name !== "default" && name !== "examples" && holdsReference(value))
      .map(([name]) => placeOfMember(schema, name))
      .filter((place) => !converted.some((each) => each.startsWith(`${place}/`)))
      .map((place): Note => [place, "this is no keyword, so what it holds was not converted"]),
  );
}

/** One note, at the first `format` that the two drafts treat differently. */
function formatNotes(schemas: readonly ResolvedSchema[], to: TargetDraft): Note[] {
  const isChecked = to === "draft-07";
  const changed = schemas.find(
    (schema) => Object.hasOwn(schema.keywords, "format") && isUpToDraft7(schema) !== isChecked,
  );
  const change = isChecked
    ? "validators of draft-07 usually check every format"
    : "2020-12 checks no format unless asked, as by --assert-format";
  return changed ? [[placeOfMember(changed, "format"), change]] : [];
}

export function conversionNotes(validator: Validator, to: TargetDraft, separate = false): Note[] {
  const root = validator.schema;
  const schemas = everySchema([root]).filter(({ document }) =>
    separate ? document === root.document : !officialUri(document),
  );
  return [...leftOutNotes(schemas, to), ...unconvertedNotes(schemas), ...formatNotes(schemas, to)];
}
