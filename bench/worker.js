// One validator in one process, holding every workload, as a service does.
import querystring from "fast-querystring";
import { VALIDATORS } from "./validators.js";

const compile = await VALIDATORS[process.argv[2]]();
/** A workload that this validator gets wrong has no `is`. */
let workloads = [];

const READERS = { json: (text) => JSON.parse(text), query: querystring.parse, text: String };

function countValid(is, documents) {
  let count = 0;
  for (let index = 0; index < documents.length; index++) if (is(documents[index])) count++;
  return count;
}

/** Nanoseconds a document, in the best pass of those that fit in the time. */
function bestPass({ is, documents: first, expected }, milliseconds, renew = () => first) {
  let best = Infinity;
  for (
    const end = performance.now() + milliseconds;
    best === Infinity || performance.now() < end;
  ) {
    const documents = renew();
    const start = performance.now();
    const count = countValid(is, documents);
    best = Math.min(best, performance.now() - start);
    if (count !== expected) throw new Error("a verdict changed between passes");
  }
  return (best * 1e6) / first.length;
}

async function prepare({ schema, documents: texts, formats, valid, options, reader = "json" }) {
  const read = process.argv[2] === "JSON.parse" ? String : READERS[reader];
  // A short list is parsed several times over, so that a pass outlasts the clock's own cost.
  const parseAll = () =>
    Array.from({ length: Math.ceil(100 / texts.length) }, () =>
      texts.map((text) => read(text)),
    ).flat();
  const documents = parseAll();
  const expected = valid ? documents.length : 0;
  try {
    const is = await compile(JSON.parse(schema), formats, options);
    return countValid(is, documents) === expected
      ? { is, documents, expected, schema, formats, parseAll }
      : {};
  } catch {
    return {};
  }
}

async function heapUsed() {
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

const MEASURES = {
  warm: bestPass,
  /** For validators that change their data: each pass gets its own. */
  fresh: (workload, milliseconds) => bestPass(workload, milliseconds, workload.parseAll),
  async compile({ schema, formats, documents }) {
    const fresh = JSON.parse(schema);
    const start = performance.now();
    (await compile(fresh, formats))(documents[0]);
    return (performance.now() - start) * 1e6;
  },
  /** Bytes for one validator that has been hot, averaged over several. */
  async memory({ schema, formats, documents }) {
    const before = await heapUsed();
    const held = [];
    while (held.length < 10) {
      held.push(await compile(JSON.parse(schema), formats));
      for (let calls = 0; calls < 3000; calls += documents.length)
        countValid(held.at(-1), documents);
    }
    const [count, withThem] = [held.length, await heapUsed()];
    held.length = 0;
    return (withThem - before) / count;
  },
};

process.on("message", async ({ load, measure, milliseconds }) => {
  const results = [];
  if (load) workloads = [];
  for (const workload of load ?? []) workloads.push(await prepare(workload));
  for (const workload of load ? [] : workloads)
    results.push(workload.is ? await MEASURES[measure](workload, milliseconds) : null);
  process.send(results);
});
process.send([]);
