// JSON texts for `validateJson`, which must find any number that a double would change.
import { payloads } from "./payloads.js";
import { seeded } from "./random.js";

const { next, int, many, word } = seeded(17);
const number = { type: "number" };
const list = (items) => ({ type: "array", items });
const object = (properties) => ({ type: "object", properties, required: Object.keys(properties) });

const TEXTS = {
  "a polygon": [
    object({ type: { const: "Polygon" }, coordinates: list(list(list(number))) }),
    () => ({
      type: "Polygon",
      coordinates: [many(100, 300, () => [next() * 360 - 180.1, next() * 180 - 90.1])],
    }),
  ],
  "named places": [
    list(object({ id: { type: "integer" }, name: { type: "string" }, lat: number, lon: number })),
    () =>
      many(20, 60, () => ({
        id: int(1, 1e6),
        name: word(),
        lat: next() / 0.011,
        lon: next() / 0.007,
      })),
  ],
  "an embedding": [list(number), () => many(384, 384, () => (next() - 0.5) / 3)],
};

/** @returns {import("./workloads.js").Workload[]} Texts whose numbers have 16 or 17 digits. */
export const longDecimals = () =>
  Object.entries(TEXTS).map(([name, [schema, make]]) => ({
    name,
    schema: JSON.stringify(schema),
    documents: many(100, 100, () => JSON.stringify(make())),
    formats: false,
    valid: true,
    reader: "text",
  }));

export const payloadTexts = () => payloads().map((workload) => ({ ...workload, reader: "text" }));
