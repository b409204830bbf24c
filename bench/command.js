// The `jv` command as a whole process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";
import { payloads } from "./payloads.js";
import { printTable } from "./print.js";

const JV = fileURLToPath(new URL("../dist/jv.cjs", import.meta.url));

/** The quickest plain script: no `readline`, and no promise for each line. */
const PARSE_ONLY = `
let rest = "";
require("node:fs").createReadStream(process.argv[2], "utf8").on("data", (chunk) => {
  const lines = (rest + chunk).split("\\n");
  rest = lines.pop();
  for (const line of lines) JSON.parse(line);
});`;
const PEAK_MEMORY = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));';
const PEAK = /(\d+)\n$/;

/** @param {{ status?: number, cwd?: string, env?: object }} options */
async function run(args, { status = 0, cwd, env = {} } = {}) {
  const start = performance.now();
  // With no environment: NODE_EXTRA_CA_CERTS, for one, slows every start and would flatter the ratio.
  const child = spawn(process.execPath, args, { env, cwd, stdio: ["ignore", "ignore", "pipe"] });
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
  if (code !== status) throw new Error(`node ${args.join(" ")} exited with ${code}: ${stderr}`);
  const megabytes = PEAK.exec(stderr)?.[1] / 1024;
  return { milliseconds: performance.now() - start, megabytes };
}

/** The least of each measure, for each of several runs, over interleaved rounds. */
async function best(rounds, ...runs) {
  const least = runs.map(() => ({ milliseconds: Infinity, megabytes: Infinity }));
  for (let round = 0; round < rounds; round++) {
    for (const [index, each] of runs.entries()) {
      for (const [name, value] of Object.entries(await each()))
        least[index][name] = Math.min(least[index][name], value);
    }
  }
  return least;
}

function row(title, results, measure, target) {
  const [ours, baseline] = results.map((result) => result[measure]);
  const ratio = ours / baseline;
  return [title, ours, baseline, ratio, `${target}: ${ratio <= target ? "met" : "MISSED"}`];
}

/** 2,000 small files under a dozen schemas, which a catalog on loopback lists among 1,400. */
async function checkRepository(folder, file, { schema, documents }) {
  const kinds = Array.from({ length: 1400 }, (_, kind) => ({
    url: `/${kind}.json`,
    fileMatch: [`*.kind${kind}.json`, `**/kind${kind}/*.yaml`],
  }));
  const server = createServer(({ url, headers }, response) => {
    if (headers["if-none-match"]) return response.writeHead(304).end();
    const body = url === "/catalog.json" ? JSON.stringify({ schemas: kinds }) : schema;
    return response.writeHead(200, { etag: '"1"' }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    for (let index = 0; index < 2000; index++) {
      const [kind, document] = [`kind${index % 12}`, documents[index % documents.length]];
      if (index % 5 < 3) file(`repository/${index % 50}/${index}.${kind}.json`, document);
      else file(`repository/${kind}/${index}.yaml`, stringify(JSON.parse(document)));
    }
    const args = [
      JV,
      "check",
      "--catalog",
      `http://127.0.0.1:${server.address().port}/catalog.json`,
    ];
    const options = { cwd: join(folder, "repository"), env: { XDG_CACHE_HOME: folder } };
    await run(args, options);
    return (await best(5, () => run(args, options)))[0];
  } finally {
    server.close();
  }
}

export async function benchCommand() {
  const folder = mkdtempSync(join(tmpdir(), "jsonvet-bench-"));
  const file = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  try {
    const order = payloads().find(({ name }) => name === "order");
    const block = `${order.documents.join("\n")}\n`;
    const hundredMegabytes = block.repeat(Math.ceil(100e6 / block.length));
    const schema = file("schema.json", order.schema);
    const measured = ["-r", file("peak.cjs", PEAK_MEMORY), JV];

    const one = file("order.json", order.documents[0]);
    const small = await best(
      40,
      () => run([JV, schema, one]),
      () => run(["-e", "0"]),
    );

    const lines = file("orders.jsonl", hundredMegabytes);
    const parseOnly = file("parse.cjs", PARSE_ONLY);
    const streamed = await best(
      5,
      () => run([...measured, schema, lines]),
      () => run([parseOnly, lines]),
    );

    const list = file("list.json", '{"items": {"$ref": "schema.json"}}');
    const items = hundredMegabytes.replaceAll("\n", ",\n");
    const [bad, good] = ["1", order.documents[0]].map((last, index) =>
      file(`${index}.json`, `[${items}${last}]`),
    );
    const faulty = await best(
      3,
      () => run([...measured, list, bad], { status: 1 }),
      () => run([...measured, list, good]),
    );

    const repository = await checkRepository(folder, file, order);
    printTable("The command: the best of several runs", [
      ["", "jv", "baseline", "ratio", "target"],
      row("one small file, against node -e 0, ms", small, "milliseconds", 1.4),
      row("100 MB of JSON Lines, against parsing alone, ms", streamed, "milliseconds", 0.75),
      row("100 MB of JSON with one fault, against none, ms", faulty, "milliseconds", 1.5),
      row("the same, peak MB", faulty, "megabytes", 1.5),
      row(
        "jv check on 2,000 files, against a second, ms",
        [repository, { milliseconds: 1000 }],
        "milliseconds",
        1,
      ),
    ]);
    for (let copy = 1; copy < 4; copy++) appendFileSync(lines, hundredMegabytes);
    const [less, more] = [streamed[0], await run([...measured, schema, lines])].map(
      ({ megabytes }) => Math.round(megabytes),
    );
    console.log(`\npeak memory: ${less} MB for 100 MB of JSON Lines, ${more} MB for 400 MB`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
