import { type Content, contentChecks } from "../content/content.js";
import { Role } from "../program/role.js";
import { assert, type Keyword, keyword, type Lowering } from "./definition.js";

const type = "string";

/** The content that a schema describes, if it is asserted and has this check. */
function checkable(
  check: "encoding" | "mediaType" | "parse",
  lowering: Lowering,
  allowsLines: boolean,
): Content | undefined {
  const { assertContent, encodings, mediaTypes } = lowering.settings;
  const encoding = lowering.sibling("contentEncoding") as string | undefined;
  const mediaType = lowering.sibling("contentMediaType") as string | undefined;
  const content = { encoding, mediaType, allowsLines, encodings, mediaTypes };
  return assertContent && contentChecks(content)?.[check] ? content : undefined;
}

/** @param allowsLines Whether base64 may have line breaks. */
export function encodingAndMediaType(allowsLines: boolean): Record<string, Keyword> {
  const checking = (test: "encoding" | "mediaType"): Keyword =>
    keyword({
      type,
      annotates: () => true,
      lower(_, lowering) {
        const content = checkable(test, lowering, allowsLines);
        return content && assert(type, { test, content });
      },
    });
  return { contentEncoding: checking("encoding"), contentMediaType: checking("mediaType") };
}

export const contentSchema = keyword({
  type,
  role: Role.Custom,
  subschemas: "schema",
  annotates: (members) => Object.hasOwn(members, "contentMediaType"),
  lower(_, lowering) {
    const content = checkable("parse", lowering, false);
    return content && { kind: "custom", check: content, schemas: [lowering.subschema()] };
  },
});
