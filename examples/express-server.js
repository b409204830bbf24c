// node examples/express-server.js. One middleware normalises a query or a body, or answers with a 400.
// It needs: npm install express
import { fileURLToPath } from "node:url";
import express from "express";
import { compile } from "jsonvet";
import { de, en } from "jsonvet/locales";

const search = compile({
  type: "object",
  properties: {
    page: { type: "integer", minimum: 1, default: 1 },
    tags: { type: "array", items: { type: "string" } },
  },
}).normalizer({ coerce: "form", defaults: true });

const item = compile({
  type: "object",
  properties: { name: { type: "string" } },
  required: ["name"],
  additionalProperties: false,
});

/** Takes a validator or a normaliser. Through Standard Schema, data that is too deep is an issue too. */
const checked = (part, schema) => async (request, response, next) => {
  const messages = request.acceptsLanguages("en", "de") === "de" ? de : en;
  const result = await schema["~standard"].validate(request[part], {
    libraryOptions: { messages },
  });
  if (result.issues) {
    response.status(400).json(result.issues.map(({ path, message }) => ({ path, message })));
    return;
  }
  response.locals[part] = result.value;
  next();
};

export const app = express()
  .get("/items", checked("query", search), (_, response) => response.json(response.locals.query))
  .post("/items", express.json(), checked("body", item), (_, response) =>
    response.json({ added: response.locals.body.name }),
  );

if (process.argv[1] === fileURLToPath(import.meta.url))
  app.listen(3000, "127.0.0.1", () => console.log("http://127.0.0.1:3000"));
