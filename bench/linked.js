// Many validators whose schemas all reach one another, as the routes of an API do.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { printTable } from "./print.js";

const SELF = fileURLToPath(import.meta.url);
const url = (index) => `https://bench.example/${index}`;

function schemaOf(index, count) {
  const link = (step) => ({ $ref: url((index * step + 1) % count) });
  return {
    $id: url(index),
    type: "object",
    properties: {
      id: { type: "integer", minimum: index },
      name: { type: "string", maxLength: 80 },
      kind: { enum: ["a", "b", `c${index}`] },
      next: link(1),
      owner: link(7),
      parts: { type: "array", items: link(13) },
    },
    required: ["id"],
  };
}

/** Each resolves to a function from the schemas to their validators. */
const COMPILERS = {
  async Ajv() {
    const { default: Ajv } = await import("ajv");
    return (schemas) => {
      const ajv = new Ajv({ schemas });
      return schemas.map(({ $id }) => ajv.getSchema($id));
    };
  },
  async jsonvet(engine) {
    const { Compiler } = await import("../dist/bundle/index.mjs");
    return (schemas) => {
      const compiler = new Compiler({ engine });
      for (const schema of schemas) compiler.addResource(schema.$id, schema);
      return schemas.map(({ $id }) => compiler.compile($id).is);
    };
  },
};

/** Prints the megabytes held, and the milliseconds taken, once each validator has given a verdict. */
async function measure(count, name, engine) {
  const compile = await COMPILERS[name](engine);
  const schemas = Array.from({ length: count }, (_, index) => schemaOf(index, count));
  const data = { id: count, name: "a", next: { id: count, parts: [{ id: count, kind: "a" }] } };
  globalThis.gc();
  const [before, start] = [process.memoryUsage().heapUsed, performance.now()];
  const validators = compile(schemas);
  if (!validators.every((is) => is(data))) throw new Error("a wrong verdict");
  const milliseconds = performance.now() - start;
  globalThis.gc();
  const megabytes = (process.memoryUsage().heapUsed - before) / 1e6;
  console.log(JSON.stringify([megabytes, milliseconds, validators.length]));
}

export function benchLinked() {
  const run = (count, who) =>
    // Ajv compiles a chain of references by recursion.
    JSON.parse(
      execFileSync(process.execPath, [
        "--expose-gc",
        "--stack-size=7000",
        SELF,
        count,
        ...who.split(" "),
      ]),
    );
  printTable("Linked validators; the target is 15 MB for 400, and linear", [
    ["", "400: MB", "ms", "1600: MB", "ms"],
    ...["jsonvet closures", "jsonvet generated"].map((who) => [
      who,
      ...[400, 1600].flatMap((count) => run(count, who).slice(0, 2)),
    ]),
    ["Ajv", ...run(400, "Ajv").slice(0, 2), "", ""],
  ]);
}

if (process.argv[1] === SELF) await measure(Number(process.argv[2]), ...process.argv.slice(3));
