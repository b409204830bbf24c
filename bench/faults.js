// Small requests with one fault each.
import { seeded } from "./random.js";

const { int, pick, many, word } = seeded(21);
const closed = (properties, required) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});

const schema = closed(
  {
    name: { type: "string", minLength: 1, maxLength: 80 },
    email: { type: "string", format: "email" },
    age: { type: "integer", minimum: 18 },
    plan: { enum: ["free", "team"] },
    tags: { type: "array", items: { type: "string" } },
    address: closed({ city: { type: "string" }, zip: { type: "string", pattern: "^\\d{5}$" } }, [
      "city",
    ]),
  },
  ["name", "email"],
);
const request = () => ({
  name: word(),
  email: `${word()}@example.com`,
  age: int(18, 90),
  plan: pick(["free", "team"]),
  tags: many(1, 3, word),
  address: { city: word(), zip: String(int(10_000, 99_999)) },
});

/** @param {Record<string, () => object>} faults Each gives the members that replace those of a valid request. */
const workloadsOf = (faults) =>
  Object.entries(faults).map(([name, fault]) => ({
    name,
    schema: JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...schema }),
    documents: Array.from({ length: 200 }, () => JSON.stringify({ ...request(), ...fault() })),
    formats: true,
    valid: false,
  }));

export const plainFaults = () =>
  workloadsOf({
    "a number for text": () => ({ name: int(1, 999) }),
    "text for a number": () => ({ age: word() }),
    "too short": () => ({ name: "" }),
    "too small": () => ({ age: int(0, 17) }),
    "not an email": () => ({ email: word() }),
    "a missing member": () => ({ name: undefined }),
    "a wrong item": () => ({ tags: [word(), int(1, 9)] }),
    "a wrong inner member": () => ({ address: { city: int(1, 9) } }),
  });

export const hintedFaults = () =>
  workloadsOf({
    "a number in quotes": () => ({ age: String(int(18, 90)) }),
    "a misspelt value": () => ({ plan: pick(["fre", "teem"]) }),
    "a misspelt name": () => ({ name: undefined, nmae: word() }),
    "an unknown name": () => ({ [word()]: 1 }),
    "a failed pattern": () => ({ address: { city: word(), zip: String(int(0, 9999)) } }),
  });
