import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { seeded } from "./random.js";
import { VALIDATORS } from "./validators.js";

/**
 * A schema and documents, as JSON text, so that each process parses its own.
 *
 * @typedef {{ name: string, schema: string, documents: string[], formats: boolean, valid: boolean, options?: object, reader?: "json" | "query" | "text" }} Workload
 */

const read = (...path) => readFileSync(join(...path), "utf8");

/**
 * Folders that each hold `schema.json`, and either `instances.jsonl` or JSON files in `valid/`.
 *
 * @param {string} folder
 * @returns {Workload[]}
 */
export function corpus(folder) {
  return readdirSync(folder).flatMap((name) => {
    const [lines, samples] = [join(folder, name, "instances.jsonl"), join(folder, name, "valid")];
    const files = existsSync(samples)
      ? readdirSync(samples).filter((file) => file.endsWith(".json"))
      : [];
    const documents = existsSync(lines)
      ? read(lines).trim().split("\n")
      : files.map((file) => read(samples, file));
    return documents.length === 0
      ? []
      : { name, schema: read(folder, name, "schema.json"), documents, formats: false, valid: true };
  });
}

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/**
 * The same workloads with one fault in each document: a value of another type, a misspelt name or a
 * missing member. Documents that Ajv or jsonvet still accepts are left out: they differ where Ajv
 * applies the siblings of an old draft's `$ref`.
 *
 * @param {Workload[]} workloads
 * @returns {Promise<Workload[]>}
 */
export async function damaged(workloads) {
  const { next, pick } = seeded(7);
  const compile = await VALIDATORS.Ajv();
  const ours = await VALIDATORS.jsonvet();
  const damage = (text) => {
    const document = JSON.parse(text);
    const [holder, key] = pick(placesIn(document)) ?? [{}, ""];
    const choice = Array.isArray(holder) ? 0 : next();
    if (choice > 0.8) holder[`${key}s`] = holder[key];
    if (choice > 0.6) delete holder[key];
    else holder[key] = typeof holder[key] === "string" ? 42 : "wrong";
    return JSON.stringify(document);
  };
  return workloads.flatMap((workload) => {
    try {
      const validate = compile(JSON.parse(workload.schema), workload.formats);
      const refused = workload.documents.map(damage).filter((text) => !validate(JSON.parse(text)));
      const is = ours(JSON.parse(workload.schema), workload.formats);
      const documents = refused.filter((text) => !is(JSON.parse(text)));
      if (documents.length < refused.length) {
        const count = refused.length - documents.length;
        console.log(`Left out of ${workload.name}: ${count} that Ajv refuses and jsonvet accepts`);
      }
      return documents.length === 0 ? [] : { ...workload, documents, valid: false };
    } catch (error) {
      console.log(
        `Ajv cannot compile ${workload.name}, so it has no damaged form: ${error.message}`,
      );
      return [];
    }
  });
}
