// node examples/hono-server.js. A validator is a Standard Schema, so Hono takes it as it is.
// It needs: npm install hono @hono/node-server @hono/standard-validator
import { fileURLToPath } from "node:url";
import { serve } from "@hono/node-server";
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { compile } from "jsonvet";

const item = compile({
  type: "object",
  properties: { name: { type: "string" } },
  required: ["name"],
});

export const app = new Hono().post("/items", sValidator("json", item), (context) =>
  context.json({ added: context.req.valid("json").name }),
);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 3000 }, ({ port }) =>
    console.log(`http://127.0.0.1:${port}`),
  );
}
