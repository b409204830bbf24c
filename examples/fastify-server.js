// node examples/fastify-server.js
// It needs: npm install fastify
import { fileURLToPath } from "node:url";
import Fastify from "fastify";
import { jsonvet } from "jsonvet/fastify";

export const app = Fastify();
await app.register(jsonvet);

app.addSchema({
  $id: "item",
  type: "object",
  properties: {
    name: { type: "string", minLength: 1 },
    quantity: { type: "integer", default: 1 },
    note: { type: "string", nullable: true },
  },
  required: ["name"],
  additionalProperties: false,
});

const schema = {
  params: { type: "object", properties: { id: { type: "integer" } } },
  querystring: {
    type: "object",
    properties: {
      tags: { type: "array", items: { type: "string" } },
      dry: { type: "boolean", default: false },
    },
  },
  headers: {
    type: "object",
    properties: { "X-Version": { enum: [1, 2] } },
    required: ["X-Version"],
  },
  body: { $ref: "item#" },
};
app.post("/carts/:id", { schema }, ({ params, query, headers, body }) => ({
  params,
  query,
  version: headers["x-version"],
  body,
}));

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(await app.listen({ port: 3000 }));
