import { expect, test } from "vitest";
import { keywordsWith, STANDARD_KEYWORDS } from "../../dist/dialects/applicators.js";

test("every keyword that holds subschemas says what they apply to", () => {
  const withRole = keywordsWith(-1);
  const lacking = [...STANDARD_KEYWORDS].filter(
    ([name, { subschemas }]) => subschemas && !withRole.includes(name),
  );
  // It shares the definition of `dependencies`, but its metaschema allows only lists of names.
  expect(lacking.map(([name]) => name)).toEqual(["dependentRequired"]);
});
