// Checked by the compiler, never run.
import { Type as Old, type Static } from "@sinclair/typebox";
import { Compiler, compile } from "jsonvet";
import Type from "typebox";
import { infers } from "./same.js";

const old = Old.Recursive((This) =>
  Old.Object({
    tags: Old.Record(Old.String(), Old.Union([Old.Literal("a"), Old.Null()])),
    id: Old.Optional(Old.Unsafe<`id-${string}`>({ type: "string" })),
    children: Old.Array(This),
  }),
);
infers<Static<typeof old>>()(compile(old));
infers<Static<typeof old>[]>()(new Compiler().compile({ type: "array", items: old }));

infers<{ a: string; b?: number[] }>()(
  compile(Type.Object({ a: Type.String(), b: Type.Optional(Type.Array(Type.Integer())) })),
);
infers<"a" | "b" | null>()(
  new Compiler().compile(Type.Union([Type.Enum(["a", "b"]), Type.Null()])),
);
infers<{ [name: string]: number }>()(compile(Type.Record(Type.String(), Type.Number())));
infers<"id">()(compile(Type.Unsafe<"id">({ const: "id" })));
infers<[string, number]>()(
  compile(Type.Tuple([Type.String(), Type.Number()]), { defaultDraft: "draft-07" }),
);

const list = Type.Cyclic(
  { Link: Type.Object({ value: Type.Number(), next: Type.Optional(Type.Ref("Link")) }) },
  "Link",
);
compile(list).assert(0).next?.next?.value satisfies number | undefined;
// @ts-expect-error: no such member
compile(list).assert(0).next?.other;
