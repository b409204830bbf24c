import { type Content, contentOf } from "../content/content.js";
import { withReason } from "../errors/params.js";
import { Role } from "../program/role.js";
import type { Rule } from "../program/rule.js";
import { type Keyword, keyword, type Lowering } from "./definition.js";

const type = "string";

function assertedContent(lowering: Lowering, allowsLines: boolean): Content | undefined {
  if (!lowering.settings.assertContent) return undefined;
  const [encoding, mediaType] = [
    lowering.sibling("contentEncoding"),
    lowering.sibling("contentMediaType"),
  ];
  return contentOf(
    encoding as string | undefined,
    mediaType as string | undefined,
    lowering.settings,
    allowsLines,
  );
}

function check(validate: Content["checkEncoding"] | undefined, wanted: object): Rule | undefined {
  if (validate === undefined) return undefined;
  return {
    kind: "assert",
    type,
    assertion: { test: "predicate", validate, description: "asserted content" },
    params: (text: string) => withReason({ ...wanted }, text, validate(text)),
  };
}

/** @param allowsLines Whether base64 may have line breaks. */
export function encodingAndMediaType(allowsLines: boolean): Record<string, Keyword> {
  return {
    contentEncoding: keyword({
      type,
      annotates: () => true,
      lower: (encoding, lowering) =>
        check(assertedContent(lowering, allowsLines)?.checkEncoding, { encoding }),
    }),
    contentMediaType: keyword({
      type,
      annotates: () => true,
      lower: (mediaType, lowering) =>
        check(assertedContent(lowering, allowsLines)?.checkMediaType, { mediaType }),
    }),
  };
}

export const contentSchema = keyword({
  type,
  role: Role.Custom,
  subschemas: "schema",
  annotates: (members) => Object.hasOwn(members, "contentMediaType"),
  lower(_, lowering) {
    const parse = assertedContent(lowering, false)?.parse;
    if (parse === undefined) return undefined;
    const schema = lowering.subschema();
    return {
      kind: "custom",
      schemas: [schema],
      validate(text, evaluation) {
        // Text that cannot be read is the fault of a sibling, which reports it.
        const value = typeof text === "string" ? parse(text) : undefined;
        return (
          value === undefined ||
          evaluation.applyToValue(schema as never, value) ||
          evaluation.fail()
        );
      },
    };
  },
});
