// Checked by the compiler, never run.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import Fastify from "fastify";
import {
  Compiler,
  compile,
  type Infer,
  type Issue,
  type JsonSchema,
  type Validator,
} from "jsonvet";
import { jsonvet, type TypeProvider, validatorCompiler } from "jsonvet/fastify";
import { infers } from "./same.js";

infers<string>()(compile({ type: "string", minLength: 1 }));
infers<number | null>()(compile({ type: ["integer", "null"] }));
infers<"a" | 1>()(compile({ enum: ["a", 1] }));
infers<"a">()(compile({ type: "string", enum: ["a", 1] }));
infers<{ a: [1] }>()(compile({ const: { a: [1] } }));
infers<boolean[]>()(compile({ type: "array", items: { type: "boolean" } }));
infers<[string, number?]>()(
  compile({
    type: "array",
    prefixItems: [{ type: "string" }, { type: "number" }],
    items: false,
    minItems: 1,
  }),
);
infers<[string?, ...number[]]>()(
  compile({
    $schema: "http://json-schema.org/draft-07/schema#",
    type: "array",
    items: [{ type: "string" }],
    additionalItems: { type: "number" },
  }),
);
infers<{ [name: string]: number }>()(
  compile({ type: "object", additionalProperties: { type: "number" } }),
);
infers<string | number[]>()(
  compile({ anyOf: [{ type: "string" }, { type: "array", items: { type: "number" } }] }),
);
infers<{ a: string; b?: number }>()(
  compile({
    type: "object",
    allOf: [
      { properties: { a: { type: "string" } }, required: ["a"] },
      { properties: { b: { type: "number" } } },
    ],
  }),
);
infers<{ kind: "a" } | { kind: "b" }>()(
  compile({
    oneOf: [
      { type: "object", properties: { kind: { const: "a" } }, required: ["kind"] },
      { type: "object", properties: { kind: { const: "b" } }, required: ["kind"] },
    ],
  }),
);
infers<string[]>()(
  compile({ type: "array", items: { $ref: "#/$defs/name" }, $defs: { name: { type: "string" } } }),
);
infers<never>()(compile(false));

export const user = compile({
  type: "object",
  properties: { id: { type: "integer" }, name: { type: "string" } },
  required: ["id"],
  additionalProperties: false,
});
infers<{ id: number; name?: string }>()(user);
infers<{ id: number }>()(compile<{ id: number }>({ type: "object" }));
infers<string>()(new Compiler().compile<string>("https://example.com/s"));
infers<string>()(await new Compiler().compileAsync({ type: "string" }));
export const generic = <T>(schema: JsonSchema): Validator<T> => compile<T>(schema);

// It widens wherever validation promises less than the schema seems to say.
declare const atRunTime: JsonSchema;
declare const names: string[];
const widened = { type: "string" };
infers<unknown>()(compile(JSON.parse("{}")));
infers<unknown>()(compile(atRunTime));
infers<unknown>()(compile(widened));
infers<unknown>()(compile("https://example.com/s"));
infers<unknown>()(compile({ properties: { a: { type: "string" } } }));
infers<unknown>()(compile({ $ref: "other.json" }));
infers<unknown>()(compile({ $ref: "#" }));
infers<unknown>()(compile({ $schema: "https://example.com/dialect", type: "string" }));
infers<unknown>()(compile({ $schema: "http://json-schema.org/draft-04/schema#", const: 1 }));
infers<{ a?: string }>()(
  compile({ type: "object", properties: { a: { type: "string" } }, required: names }),
);
infers<number>()(
  compile({
    $schema: "http://json-schema.org/draft-07/schema#",
    $ref: "#/definitions/n",
    type: "string",
    definitions: { n: { type: "number" } },
  }),
);

// The default draft decides which keywords count, so an option that changes it changes the type.
infers<unknown>()(compile({ const: 1 }, { defaultDraft: "draft-04" }));
infers<unknown[]>()(
  new Compiler({ defaultDraft: "draft-07" }).compile({
    type: "array",
    prefixItems: [{ type: "string" }],
  }),
);
infers<string>()(compile({ type: "string" }, { assertFormat: true }));

const tree = {
  type: "object",
  properties: { name: { type: "string" }, children: { type: "array", items: { $ref: "#" } } },
  required: ["name"],
} as const;
export const deep: Infer<typeof tree> = { name: "a", children: [{ name: "b", children: [] }] };
export const wrong: Infer<typeof tree> = {
  name: "a",
  // @ts-expect-error: a name at any depth is a string
  children: [{ name: "b", children: [{ name: 1 }] }],
};
const json = compile({
  $ref: "#/$defs/v",
  $defs: { v: { anyOf: [{ type: "string" }, { type: "array", items: { $ref: "#/$defs/v" } }] } },
});
export const nested: ReturnType<typeof json.assert> = ["a", [["b"]]];

declare const data: unknown;
if (user.is(data)) data.id.toFixed();
// @ts-expect-error: an optional member may be absent
user.assert(data).name.length;
// @ts-expect-error: no such member
user.assert(data).email;
// @ts-expect-error: `value` is there only when the data is valid
user.validate(data).value;
// @ts-expect-error: not a type
export const misspelt: JsonSchema = { type: "strng" };
// @ts-expect-error: not an option
compile({}, { allErrors: true });

declare module "jsonvet" {
  interface KeywordParams {
    even: { remainder: number };
  }
}
export function describe(issue: Issue): unknown {
  if (issue.keyword === "even") return issue.params.remainder.toFixed();
  // @ts-expect-error: only `required` and the dependencies have it
  return issue.keyword === "required" ? issue.params.missing.length : issue.params.missing;
}

new Compiler()
  .registerFormat({ name: "short", validate: (text) => text.length < 9 })
  .registerVocabulary({
    uri: "urn:my:vocabulary",
    keywords: { even: { compile: (on: boolean) => (value) => !on || value === 2 } },
  });

export const standard: StandardSchemaV1<{ id: number; name?: string }> & StandardJSONSchemaV1 =
  user;
export const output: StandardSchemaV1.InferOutput<typeof user> = { id: 1 };
Fastify().setValidatorCompiler(validatorCompiler()).register(jsonvet, { coerce: false });

const paged = compile({
  type: "object",
  properties: {
    page: { type: "integer", default: 1 },
    size: { $ref: "#/$defs/size" },
    q: { type: "string" },
  },
  $defs: { size: { type: "integer", default: 20 } },
});
const filled = paged.normalizer({ defaults: true })({});
if (filled.valid) filled.value satisfies { page: number; size: number; q?: string };
const unfilled = paged.normalize({}, { coerce: true });
// @ts-expect-error Without `defaults`, the member may be missing.
if (unfilled.valid) unfilled.value satisfies { page: number };

Fastify()
  .withTypeProvider<TypeProvider>()
  .post(
    "/",
    {
      schema: {
        body: {
          type: "object",
          properties: {
            n: { type: "integer", default: 1 },
            note: { type: "string", nullable: true },
          },
          required: ["note"],
        },
      },
    },
    ({ body }) => {
      body satisfies { n: number; note: string | null };
      // @ts-expect-error It may be null.
      body.note satisfies string;
    },
  );

// A schema without `type` takes that of one which it includes, or which stands beside it.
const text = { type: "string" } as const;
const $defs = { B: { type: "object", properties: { b: text } } } as const;
const B = { $ref: "#/$defs/B" } as const;
infers<{ b?: string; c: string }>()(
  compile({ allOf: [B, { properties: { c: text }, required: ["c"] }], $defs }),
);
infers<{ b?: string; c?: string }>()(compile({ ...B, properties: { c: text }, $defs }));
infers<{ b: string }>()(compile({ allOf: [B, { required: ["b"] }], $defs }));
infers<{ b: string }>()(compile({ ...B, required: ["b"], $defs }));
infers<{ b: string; c?: string } | { b?: string; c: string }>()(
  compile({
    type: "object",
    properties: { b: text, c: text },
    anyOf: [{ required: ["b"] }, { required: ["c"] }],
  }),
);
infers<{ b?: string; c?: string }>()(
  compile({
    $schema: "http://json-schema.org/draft-07/schema#",
    allOf: [{ properties: { c: text } }, B],
    $defs,
  }),
);
infers<unknown>()(compile({ allOf: [{ $ref: "#" }, { properties: { c: text } }] }));

infers<{ [name: `x-${string}`]: string; [name: string]: unknown }>()(
  compile({ type: "object", patternProperties: { "^x-": text }, additionalProperties: false }),
);
infers<{ [name: string]: string | number }>()(
  compile({
    type: "object",
    patternProperties: { "^[a-z]+$": text },
    additionalProperties: { type: "number" },
  }),
);
infers<{ [name: string]: string }>()(
  compile({ type: "object", patternProperties: { ".*": text } }),
);
infers<{ [name: string]: unknown }>()(
  compile({ type: "object", patternProperties: { "^a|b": text } }),
);
const extensible = compile({
  type: "object",
  properties: { id: { type: "number" } },
  required: ["id"],
  patternProperties: { "^x-": text },
}).assert(data);
[extensible.id, extensible["x-a"]] satisfies [number, string | undefined];

infers<[string, string?]>()(
  compile({ type: "array", prefixItems: [text, text], minItems: 1, maxItems: 2 }),
);
infers<[string?]>()(compile({ type: "array", prefixItems: [text, text], maxItems: 1 }));
infers<[string?, ...unknown[]]>()(compile({ type: "array", prefixItems: [text], maxItems: 2 }));

infers<string>()(compile({ $ref: "#name", $defs: { a: { $anchor: "name", ...text } } }));
infers<string>()(compile({ $ref: "urn:my:a", $defs: { a: { $id: "urn:my:a", ...text } } }));
infers<string>()(
  compile(
    { allOf: [{ $ref: "#name" }], definitions: { a: { $id: "#name", ...text } } },
    { defaultDraft: "draft-07" },
  ),
);
infers<string>()(
  compile({
    $id: "https://example.com/a/root",
    $ref: "../b/other#/$defs/s",
    $defs: {
      other: { $id: "/b/other", $defs: { s: { $ref: "#name" }, t: { $anchor: "name", ...text } } },
    },
  }),
);
infers<unknown>()(
  compile({ $ref: "#name", $defs: { a: { $id: "other", $anchor: "name", ...text } } }),
);
const line = {
  type: "object",
  properties: { b: { $ref: "#/$defs/B" }, order: { $ref: "../order.json" } },
  $defs,
} as const;
const order = { $id: "order.json", type: "array", items: { $ref: "parts/line.json" } } as const;
type Order = Infer<typeof order, "2020-12", { "parts/line.json": typeof line }>;
export const orders: Order = [{ b: { b: "" }, order: [{}] }];
// @ts-expect-error: the other document's own references count, at any depth
export const wrongOrders: Order = [{ order: [{ b: { b: 1 } }] }];

// Only a name that is certainly in `required` is certainly there.
declare const either: "b" | "c";
declare const lists: readonly ["b", "c"] | readonly ["b"];
const pair = { type: "object", properties: { b: text, c: text } } as const;
infers<{ b?: string; c?: string }>()(compile({ ...pair, required: [either] }));
infers<{ b: string; c?: string }>()(compile({ ...pair, required: [either, "b"] }));
infers<{ b: string; c?: string }>()(compile({ ...pair, required: lists }));

[data].map(user.assert) satisfies { id: number }[];
[data].map(user.validate);
["{}"].map(user.validateJson);
// @ts-expect-error: no such member, and no pattern for it
extensible.other;
