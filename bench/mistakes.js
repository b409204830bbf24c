// Seeds one mistake at a time into real files, and counts the reports that tell just that mistake.
// `node bench/mistakes.js [--seed N] [--show good|bad]` runs it alone, and can list the reports.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { compile } from "../dist/index.js";
import { formatPointer, valueAt } from "../dist/json/pointer.js";
import { readDocument } from "../dist/node/index.js";
import * as runtime from "../dist/runtime.js";
import { standalone } from "../dist/tools/index.js";
import { moduleOf } from "../test/support/modules.js";
import { printTable } from "./print.js";
import { seeded } from "./random.js";
import { VALIDATORS } from "./validators.js";

const SAMPLES = fileURLToPath(new URL("../../shared/schemastore", import.meta.url));
/** For each schema and kind, so that no schema outweighs the rest. */
const MOST_SEEDED = 10;
const MOST_TRIED = 150;

const isObject = (value) => value?.constructor === Object;
const quoted = (text) => JSON.stringify(text);

function pathsIn(value, path = []) {
  if (!isObject(value) && !Array.isArray(value)) return [];
  return (isObject(value) ? Object.keys(value) : [...value.keys()]).flatMap((key) => [
    [...path, key],
    ...pathsIn(value[key], [...path, key]),
  ]);
}

/** A letter dropped, doubled, changed, or swapped with the next. */
function misspelt(text, { pick }) {
  const at = pick([...text.matchAll(/[a-z](?=[a-z])/gi)])?.index;
  if (at === undefined || text.length < 3) return text;
  const [a, b] = text.slice(at);
  return text.slice(0, at) + pick([b, a + a + b, a + pick("aeiost"), b + a]) + text.slice(at + 2);
}

/** Puts members in the place of one, since their order is a clue to people and validators alike. */
function replaceMember(object, name, ...members) {
  const entries = Object.entries(object).flatMap((entry) =>
    entry[0] === name ? members : [entry],
  );
  for (const key of Object.keys(object)) delete object[key];
  Object.assign(object, Object.fromEntries(entries));
}

/**
 * Each kind changes the part `key` of `holder`, where it can. It returns the places at which an issue
 * counts as being at the mistake, and what the issue must say: every pattern or text in `cure`.
 */
const KINDS = {
  "misspelt name"({ holder, key, above, written, random }) {
    const name = isObject(holder) && written.has(key) ? misspelt(key, random) : key;
    if (name in holder) return undefined;
    replaceMember(holder, key, [name, holder[key]]);
    return { places: [above, [...above, name]], cure: [quoted(key)] };
  },
  "misspelt value"({ holder, key, path, written, random }) {
    const value = holder[key];
    if (!written.has(value)) return undefined;
    holder[key] = misspelt(value, random);
    return { places: [path], cure: [quoted(value)] };
  },
  "quoted number or boolean"({ holder, key, path }) {
    if (typeof holder[key] !== "number" && typeof holder[key] !== "boolean") return undefined;
    const value = String(holder[key]).replace(".", "\\.");
    holder[key] = String(holder[key]);
    return { places: [path], cure: [new RegExp(`number|integer|boolean|[ [,:]${value}[ \\],}]`)] };
  },
  "item for a list"({ holder, key, path }) {
    if (!Array.isArray(holder[key]) || holder[key].length === 0) return undefined;
    holder[key] = holder[key][0];
    return { places: [path], cure: [/array/] };
  },
  "missing member"({ holder, key, above }) {
    if (!isObject(holder)) return undefined;
    delete holder[key];
    return { places: [above], cure: [quoted(key)] };
  },
  "member one level out"({ document, holder, key, above }) {
    const [name, outside] = [above.at(-1), above.slice(0, -1)];
    const outer = valueAt(document, outside);
    if (typeof name !== "string" || !isObject(holder) || key in outer) return undefined;
    replaceMember(outer, name, [name, holder], [key, holder[key]]);
    delete holder[key];
    return { places: [above, [...outside, key]], cure: [quoted(key), "inside", quoted(name)] };
  },
  "member one level in"({ holder, key, above }) {
    const names = isObject(holder) ? Object.keys(holder) : [];
    const name = names[names.indexOf(key) - 1];
    if (!isObject(holder[name]) || key in holder[name]) return undefined;
    holder[name][key] = holder[key];
    delete holder[key];
    return {
      places: [above, [...above, name, key]],
      cure: [quoted(key), `outside ${quoted(name)}`],
    };
  },
};

/** The names and values that a schema lists. No validator could know the right spelling of others. */
function writtenIn(schema) {
  const listed = pathsIn(schema).flatMap((path) => {
    const [outer, last] = [path.at(-2), path.at(-1)];
    if (outer === "properties") return last;
    return outer === "enum" || outer === "required" || last === "const"
      ? [valueAt(schema, path)]
      : [];
  });
  return new Set(listed.filter((each) => typeof each === "string"));
}

/** Every seeded mistake that both validators refuse, with each one's `[pointer, text]` pairs. */
async function* reports(seed) {
  const random = seeded(seed);
  const compileAjv = await VALIDATORS["Ajv errors"]();
  for (const name of readdirSync(SAMPLES)) {
    const folder = join(SAMPLES, name, "valid");
    if (!existsSync(folder)) continue;
    const schema = JSON.parse(readFileSync(join(SAMPLES, name, "schema.json"), "utf8"));
    const [ours, theirs] = [compile(schema, { assertFormat: true }), compileAjv(schema, true)];
    const module = moduleOf(ours, {}, { standalone, runtime });
    const written = writtenIn(schema);
    const parts = readdirSync(folder).flatMap((file) => {
      const original = readDocument(join(folder, file));
      return theirs(original) ? pathsIn(original).map((path) => ({ original, path })) : [];
    });
    for (const [kind, damage] of Object.entries(KINDS)) {
      const untried = [...parts];
      for (let count = 0, tried = 0; count < MOST_SEEDED && tried < MOST_TRIED; tried++) {
        if (untried.length === 0) break;
        const [{ original, path }] = untried.splice(random.int(0, untried.length - 1), 1);
        const [document, above, key] = [structuredClone(original), path.slice(0, -1), path.at(-1)];
        const holder = valueAt(document, above);
        const mistake = damage({ document, holder, key, path, above, written, random });
        if (mistake === undefined || ours.is(document) || theirs(document)) continue;
        count++;
        const toldBy = ({ validate }) =>
          validate(document).issues.map(({ instanceLocation, message }) => [
            instanceLocation,
            message,
          ]);
        const told = {
          jsonvet: toldBy(ours),
          module: toldBy(module),
          // Ajv's messages leave the names to `params`, so those count too.
          Ajv: theirs.errors.map((error) => [
            error.instancePath,
            error.message + quoted(error.params),
          ]),
        };
        yield { kind, title: `${name} ${formatPointer(path)}`, mistake, told };
      }
    }
  }
}

function isGood({ places, cure }, [[pointer, text], another]) {
  const says = (part) => (typeof part === "string" ? text.includes(part) : part.test(text));
  return another === undefined && places.map(formatPointer).includes(pointer) && cure.every(says);
}

export async function benchMistakes({ seed = 1, show } = {}) {
  if (!existsSync(SAMPLES)) return console.log("\nThere is no SchemaStore sample to seed here.");
  const rows = [...Object.keys(KINDS), "all"];
  const counts = new Map(rows.map((kind) => [kind, { seeded: 0, jsonvet: 0, module: 0, Ajv: 0 }]));
  for await (const { kind, title, mistake, told } of reports(Number(seed))) {
    for (const count of [counts.get(kind), counts.get("all")]) {
      count.seeded++;
      for (const name in told) count[name] += isGood(mistake, told[name]);
    }
    if (show === (isGood(mistake, told.jsonvet) ? "good" : "bad"))
      console.log(
        [`${kind}: ${title}`, ...told.jsonvet.map((pair) => pair.join(": "))].join("\n  "),
      );
  }
  printTable("One seeded mistake: % told as one issue, at the mistake, naming the cure", [
    ["", "seeded", "jsonvet", "target", "its module", "target", "Ajv allErrors"],
    ...[...counts].map(([kind, count]) => {
      const share = (name) => (100 * count[name]) / count.seeded;
      const judged = (name, target) => [
        share(name),
        target ? `${target}: ${share(name) >= target ? "met" : "MISSED"}` : "",
      ];
      const isAll = kind === "all";
      return [
        kind,
        String(count.seeded),
        ...judged("jsonvet", isAll ? 95 : 85),
        ...judged("module", isAll && 80),
        share("Ajv"),
      ];
    }),
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const options = { seed: { type: "string" }, show: { type: "string" } };
  await benchMistakes(parseArgs({ options }).values);
}
