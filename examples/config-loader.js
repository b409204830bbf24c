// Configuration from a file, with environment variables over it and defaults beneath it.
import assert from "node:assert/strict";
import { compile } from "jsonvet";
import { formatIssues, validateFile } from "jsonvet/node";

const properties = {
  host: { type: "string" },
  port: { type: "integer", maximum: 65535, default: 80 },
  debug: { type: "boolean", default: false },
  token: { type: "string", minLength: 8, writeOnly: true },
};
// Each source may leave out any setting. Only together must they be complete.
const source = compile({ type: "object", properties, additionalProperties: false });
const complete = compile({ type: "object", properties, required: ["host", "token"] });
const variableOf = (name) => `APP_${name.toUpperCase()}`;

function loadConfig(path, env = process.env) {
  const file = validateFile(source, path, { numbers: "double" });
  if (!file.valid) throw new Error(formatIssues(file.issues));

  // As in a form, every value is text, and an empty one is not set.
  const texts = Object.keys(properties).map((name) => [name, env[variableOf(name)]]);
  const variables = source.normalize(Object.fromEntries(texts.filter(([, text]) => text)), {
    coerce: "form",
  });
  if (!variables.valid) {
    const lines = variables.issues.map(({ path, message }) => `${variableOf(path[0])}: ${message}`);
    throw new Error(lines.join("\n"));
  }

  const all = complete.normalize({ ...file.value, ...variables.value }, { defaults: true });
  if (!all.valid) throw new Error(formatIssues(all.issues));
  return all.value;
}

const [good, bad] = ["app.yaml", "bad-app.yaml"].map(
  (name) => new URL(`data/${name}`, import.meta.url),
);

assert.deepEqual(loadConfig(good, { APP_TOKEN: "12345678", APP_DEBUG: "1", APP_PORT: "" }), {
  host: "localhost",
  port: 8080,
  debug: true,
  token: "12345678",
});
assert.throws(
  () => loadConfig(bad, {}),
  /bad-app.yaml:2:1: .*did you mean "port"\?.*\n.*prot: 8080/,
);
assert.throws(() => loadConfig(good, { APP_PORT: "http" }), /APP_PORT: expected an integer/);
assert.throws(() => loadConfig(good, {}), /missing required property "token"/);
