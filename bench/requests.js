// Requests as a Fastify service gets them: draft 7, with defaults and closed objects.
import { seeded } from "./random.js";

const { next, int, pick, many, word } = seeded(15);
const string = { type: "string" };
const integer = { type: "integer" };
const object = (properties, required = []) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});

const line = object(
  {
    sku: string,
    name: { ...string, maxLength: 80 },
    quantity: { ...integer, minimum: 1, default: 1 },
    price: { type: "number" },
    gift: { type: "boolean", default: false },
  },
  ["sku", "price"],
);
const order = object(
  {
    customer: string,
    currency: { enum: ["EUR", "USD"], default: "EUR" },
    lines: { type: "array", items: line },
  },
  ["customer", "lines"],
);
const makeOrder = (count, isWhole) => () => ({
  customer: word(),
  currency: "USD",
  lines: many(count, count, () => ({
    sku: word(),
    name: word(),
    quantity: int(1, 9),
    price: int(1, 9999) / 100,
    ...(isWhole && { gift: next() < 0.5 }),
  })),
});

const BODIES = {
  "sign-up": [
    object(
      {
        email: { ...string, format: "email" },
        password: { ...string, minLength: 3 },
        age: { ...integer, minimum: 0 },
        plan: { enum: ["free", "team"] },
      },
      ["email", "password"],
    ),
    () => ({
      email: `${word()}@${word()}.example`,
      password: word(),
      age: int(18, 90),
      plan: pick(["free", "team"]),
    }),
  ],
  event: [
    {
      type: "object",
      properties: {
        id: integer,
        at: { ...string, format: "date-time" },
        tags: { type: "array", items: string },
        level: { ...string, default: "info" },
      },
      required: ["id", "at"],
    },
    () => ({
      id: int(1, 1e6),
      at: new Date(1.7e12 + int(0, 1e10)).toISOString(),
      tags: many(0, 4, word),
    }),
  ],
  "order, 5 lines with defaults to fill": [order, makeOrder(5, false)],
  "order, 37 KB": [order, makeOrder(500, true)],
};

const QUERIES = {
  search: [
    object({
      q: string,
      page: { ...integer, minimum: 1, default: 1 },
      size: { ...integer, maximum: 100, default: 20 },
      exact: { type: "boolean", default: false },
      tags: { type: "array", items: string },
    }),
    () => `q=${word()}&page=${int(1, 99)}&tags=${word()}&utm_source=${word()}`,
  ],
  map: [
    object(
      {
        lat: { type: "number" },
        lon: { type: "number" },
        zoom: { ...integer, default: 12 },
        labels: { type: "boolean" },
      },
      ["lat", "lon"],
    ),
    () => `lat=${int(0, 9e5) / 1e4}&lon=${int(0, 9e5) / 1e4}&labels=true&_=${int(0, 1e9)}`,
  ],
  list: [
    object({
      limit: { ...integer, minimum: 1, maximum: 100, default: 20 },
      offset: { ...integer, minimum: 0, default: 0 },
      sort: { ...string, enum: ["asc", "desc"], default: "asc" },
      active: { type: "boolean" },
      ids: { type: "array", items: integer },
    }),
    () =>
      `limit=${int(1, 99)}&debug=1&active=true&${many(1, 3, () => `ids=${int(1, 999)}`).join("&")}`,
  ],
  filter: [
    object({
      status: { type: "array", items: { ...string, enum: ["open", "paid"] }, default: ["open"] },
      owner: { type: ["integer", "null"] },
      below: { type: "number", nullable: true },
      page: { ...integer, default: 1 },
    }),
    () => `ref=${word()}&status=paid&owner=${pick(["", int(1, 99)])}&below=${int(1, 999) / 10}`,
  ],
};

/** @returns {import("./workloads.js").Workload[]} */
function workloads(table, write, reader) {
  return Object.entries(table).map(([name, [schema, make]]) => ({
    name,
    schema: JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...schema }),
    documents: many(100, 100, () => write(make())),
    formats: true,
    valid: true,
    reader,
  }));
}

export const bodies = () => workloads(BODIES, JSON.stringify, "json");
export const queries = () => workloads(QUERIES, String, "query");
