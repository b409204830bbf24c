// What someone who converts a file should know about the result.
import { standardDialect } from "../../dialects/drafts.js";
import { officialUri } from "../../dialects/official.js";
import { formatPointer } from "../../json/pointer.js";
import { isLeftOut } from "../../resolved/conversion.js";
import { holdsReference, IDENTIFYING } from "../../resolved/copying.js";
import { everySchema, isUpToDraft7 } from "../../resolved/documents.js";
import type { TargetDraft } from "../../resolved/target.js";
import type { ResolvedSchema, Validator } from "../../validator.js";

type Note = [location: string, message: string];

function whyLeftOut({ draft, keywords }: ResolvedSchema, name: string, to: TargetDraft): string {
  if (standardDialect(to).keywords.get(name)?.isNote) return `${to} does not allow this value`;
  const isHidden = isUpToDraft7({ draft }) && Object.hasOwn(keywords, "$ref");
  return isHidden && standardDialect(draft).keywords.has(name)
    ? `${draft} ignores it beside "$ref" (--compat ajv keeps it)`
    : `it has no effect in ${draft}`;
}

export function conversionNotes(validator: Validator, to: TargetDraft, separate = false): Note[] {
  const root = validator.schema;
  const schemas = everySchema([root]).filter(({ document }) =>
    separate ? document === root.document : !officialUri(document),
  );
  const placeOf = ({ document, path }: ResolvedSchema, name: string): string =>
    `${document}#${formatPointer([...path, name])}`;
  const notes = schemas.flatMap((schema) =>
    Object.keys(schema.value)
      .filter((name) => !IDENTIFYING.test(name) && isLeftOut(schema, name, to))
      .map((name): Note => [placeOf(schema, name), `left out, as ${whyLeftOut(schema, name, to)}`]),
  );
  const locations = schemas.map(({ document, path }) => `${document}#${formatPointer(path)}/`);
  for (const schema of schemas)
    for (const [name, value] of Object.entries(schema.annotations)) {
      const place = placeOf(schema, name);
      const isData = name === "default" || name === "examples";
      if (
        !isData &&
        holdsReference(value) &&
        !locations.some((each) => each.startsWith(`${place}/`))
      )
        notes.push([place, "this is no keyword, so what it holds was not converted"]);
    }
  const isChecked = to === "draft-07";
  const changed = schemas.find(
    (schema) => Object.hasOwn(schema.keywords, "format") && isUpToDraft7(schema) !== isChecked,
  );
  const change = isChecked
    ? "validators of draft-07 usually check every format"
    : "2020-12 checks no format unless asked, as by --assert-format";
  return changed ? [...notes, [placeOf(changed, "format"), change]] : notes;
}
