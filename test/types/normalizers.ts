// Checked by the compiler, never run.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import {
  compile,
  type JsonNumber,
  type NormalizeOptions,
  type Result,
  type Validator,
} from "jsonvet";
import { de } from "jsonvet/locales/form";
import { same } from "./same.js";

const order = compile({
  type: "object",
  properties: {
    count: { type: "integer", default: 1 },
    size: { enum: ["s", "m"] },
    gift: { type: "boolean" },
    ids: { type: "array", items: { type: "integer" } },
  },
  required: ["size"],
});
type Order = { size: "s" | "m"; count?: number; gift?: boolean; ids?: number[] };
type Filled = { count: number; size: "s" | "m"; gift?: boolean; ids?: number[] };

const form = order.normalizer({ coerce: "form", defaults: true, messages: de });
form satisfies StandardSchemaV1 & StandardJSONSchemaV1;
same<Result<Filled>>()(form(new FormData()));
same<Result<Order>>()(order.normalizer()({}));
[{}].map(form);

type Input = StandardSchemaV1.InferInput<typeof form>;
export const blank: Input = { count: "", size: "", gift: "on", ids: ["1", 2] };
// @ts-expect-error: no such size
export const wrong: Input = { size: "xl" };
declare const output: StandardSchemaV1.InferOutput<typeof form>;
same<Filled>()(output);

const terms = compile({ const: true }).normalizer({ coerce: "form" });
export const unticked: StandardSchemaV1.InferInput<typeof terms> = false;

// `refine` gets what the other options make, wherever it stands among them.
const refined = order.normalizer({
  refine: ({ count }) => (count > 9 ? [{ path: ["count"], message: "too many" }] : []),
  defaults: true,
});
same<Result<Filled>>()(refined({}));
const waiting = order.normalizer({ refine: async () => [] });
same<Result<Order> | Promise<Result<Order>>>()(waiting({}));
waiting satisfies StandardSchemaV1<Order, Order>;
order.normalizer({ refine() {} });
// @ts-expect-error: a boolean says nothing of what is wrong
order.normalizer({ refine: ({ size }) => size === "s" });
// @ts-expect-error: the data has no such member
order.normalizer({ refine: (_: { other: string }) => [] });
// @ts-expect-error: no such option
order.normalizer({ coerse: true });

const exact = { coerce: true, numbers: "exact" } as const;
for (const result of [order.normalizer(exact)({}), order.normalize({}, exact)])
  if (result.valid) same<JsonNumber[] | undefined>()(result.value.ids);

// What programs could already write.
declare const options: NormalizeOptions;
same<Result<Order>>()(order.normalizer(options)({}));
same<Result<Order>>()(order.normalize({}, options));
export const plain: ReturnType<typeof order.normalizer> = (data) => order.validate(data);
export const widened = <Sub extends Super, Super>(each: Validator<Sub>): Validator<Super> => each;
export const generic = <T>(each: Validator<T>): Result<T> => each.normalizer({ coerce: true })({});
export const filling = <T, F>(each: Validator<T, F>): Result<F> =>
  each.normalizer({ defaults: true })({});
