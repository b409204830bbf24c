import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { typeErrors } from "../support/typescript.js";
import { MODULES } from "./load.js";

test("a normaliser types a form's default values and what it submits, a query and a tool", () => {
  const path = join(MODULES, "../form-types.mts");
  writeFileSync(
    path,
    `import { sValidator } from "@hono/standard-validator";
    import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
    import { tool } from "ai";
    import { Hono } from "hono";
    import { compile } from "jsonvet";
    import { useFieldArray, useForm } from "react-hook-form";

    const order = compile({
      type: "object",
      properties: {
        seats: { type: "integer", default: 1 },
        size: { enum: ["s", "m"] },
        gift: { type: "boolean" },
        lines: { type: "array", items: { type: "object", properties: { count: { type: "integer" } } } },
      },
      required: ["size"],
    });
    const form = order.normalizer({ coerce: "form", defaults: true, refine: async () => [] });

    const { register, handleSubmit, control } = useForm({
      resolver: standardSchemaResolver(form),
      defaultValues: { seats: "", size: "", gift: false, lines: [{ count: "" }] },
    });
    register("lines.0.count");
    useFieldArray({ control, name: "lines" }).append({ count: "2" });
    // @ts-expect-error: no such field
    register("sets");
    handleSubmit(({ seats, size }) => [seats satisfies number, size satisfies "s" | "m"]);

    new Hono().get("/", sValidator("query", form), (context) =>
      context.json(context.req.valid("query").seats satisfies number),
    );
    tool({ inputSchema: order, execute: async ({ size }) => size satisfies "s" | "m" });
    tool({ inputSchema: form, execute: async ({ seats }) => seats satisfies number });`,
  );
  expect(typeErrors([path])).toEqual([]);
});
