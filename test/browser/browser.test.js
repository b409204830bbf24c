import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compile } from "jsonvet";
import { compileFile } from "jsonvet/node";
import { graph, standalone } from "jsonvet/tools";
import jsonvet from "jsonvet/vite";
import { chromium } from "playwright-core";
import { build as buildPage, createServer as createDevServer } from "vite";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { bundleOf, twentySchemas } from "../../bench/bundles.js";
import { TEN_FIELDS } from "../../bench/forms.js";
import { folderWith, listen, ROOT, schemaStore } from "../support/files.js";

let browser;
beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
  if (executablePath === undefined)
    throw new Error("put chromium on the PATH, or name it in CHROMIUM");
  browser = await chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
  });
});
afterAll(() => browser?.close());

async function bundled(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
  });
  return outputFiles[0].text;
}

async function pageWith(script, headers = {}) {
  const server = createServer(({ url }, response) => {
    response.writeHead(200, {
      "content-type": url === "/" ? "text/html" : "text/javascript; charset=utf-8",
      ...headers,
    });
    response.end(url === "/" ? '<script src="/main.js"></script>' : script);
  });
  const page = await browser.newPage();
  await page.goto(await listen(server));
  return page;
}

// This keeps the size from growing.
test("the bundle of compile has no generator, and is within 82 KiB gzipped", async () => {
  const code = await bundled('export { compile } from "jsonvet";');
  const size = gzipSync(code, { level: 9 }).length;
  console.log(`bundle of compile: ${size} bytes gzipped`);
  expect(code).not.toMatch(/\bFunction\(|\beval\(/);
  expect(size).toBeLessThanOrEqual(82 * 1024);
});

test("a ten-field form's module is within 2.5 KB for its verdict, and 8 KB with its issues", async () => {
  const modules = [standalone(TEN_FIELDS).code];
  const [verdict, whole] = [await bundleOf(modules, "is"), await bundleOf(modules, "default")];
  console.log(`ten-field form: ${verdict.size} and ${whole.size} bytes gzipped`);
  expect(verdict.text).not.toMatch(/expected|Punycode/);
  expect(whole.text).not.toMatch(/unique|alternative|Punycode/);
  expect(verdict.size).toBeLessThanOrEqual(2500);
  expect(whole.size).toBeLessThanOrEqual(8000);
});

test.skipIf(!inject("samples"))(
  "with their issues, the modules of 20 real schemas are within twice their verdicts",
  async () => {
    const modules = twentySchemas(inject("samples")).map(
      (schema) => standalone(compile(schema, { assertFormat: false })).code,
    );
    const [verdicts, whole] = [await bundleOf(modules, "is"), await bundleOf(modules, "default")];
    console.log(`20 real schemas: ${verdicts.size} and ${whole.size} bytes gzipped`);
    expect(whole.size).toBeLessThanOrEqual(2 * verdicts.size);
  },
);

test("a module loads through an import map, with no bundler", async () => {
  const schema = { properties: { host: { format: "idn-hostname" }, n: { type: "integer" } } };
  const files = {
    "/": `<script type="importmap">{ "imports": { "jsonvet/runtime": "/dist/runtime.js" } }</script>`,
    "/host.js": standalone(compile(schema, { assertFormat: true }), {
      normalize: { coerce: "form" },
    }).code,
  };
  const server = createServer(({ url }, response) => {
    response.writeHead(200, {
      "content-type": url === "/" ? "text/html" : "text/javascript; charset=utf-8",
    });
    response.end(url.startsWith("/dist/") ? readFileSync(join(ROOT, url)) : files[url]);
  });
  const page = await browser.newPage();
  await page.goto(await listen(server));
  const said = await page.evaluate(`import("/host.js").then(({ validate }) =>
    [validate({ host: "bücher.example", n: "1" }).value, validate({ n: "one" }).issues[0].message])`);
  expect(said).toEqual([{ host: "bücher.example", n: 1 }, 'expected an integer, found "one"']);
});

test("with Vite's dev server, editing a schema or a file that it refers to reloads the page", async () => {
  const root = folderWith({
    "index.html": '<script type="module" src="./main.js"></script>',
    "main.js":
      'import { validate } from "./name.schema.js"; document.title = validate("Ada").issues[0].message;',
    "name.schema.json": { minLength: 5 },
  });
  const server = await createDevServer({
    root,
    logLevel: "silent",
    plugins: [jsonvet()],
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  const shows = (text) =>
    expect.poll(() => page.title().catch(String), { timeout: 60_000 }).toContain(text);
  const write = (name, schema) => writeFileSync(join(root, name), JSON.stringify(schema));
  await shows("at least 5");
  write("name.schema.json", { minLength: 6 });
  await shows("at least 6");
  write("name.schema.json", { $ref: "short.json" });
  expect(await page.locator("vite-error-overlay .message-body").textContent()).toMatch(
    /name\.schema\.json:1:\d+.*short\.json/,
  );
  write("short.json", { maxLength: 2 });
  await shows("at most 2");
  write("short.json", { maxLength: 1 });
  await shows("at most 1");
});

test("patterns are linear in the browser too, and read as in Node.js", async () => {
  const script = await bundled(`
    import { compile } from "jsonvet";
    const many = "x".repeat(100000);
    globalThis.verdicts = [
      ["^(x+)+$", many + "!"],
      ["^(?i:x+)+$", many.toUpperCase()],
      ["(?i)^[[:alpha:]]+(-[a-z]+)*$", many],
    ].map(([pattern, text]) => compile({ pattern }).is(text));
  `);
  const page = await pageWith(script, { "content-security-policy": "script-src 'self'" });
  expect(await page.evaluate("verdicts")).toEqual([false, true, true]);
});

test("it validates under script-src 'self' with no policy violation", async () => {
  const script = await bundled(`
    import { compile } from "jsonvet";
    const violations = [];
    const { is, validate } = compile({ properties: { host: { format: "idn-hostname" } }, required: ["host"] }, { assertFormat: true });
    const verdicts = new Set(Array.from({ length: 5000 }, () => [is({ host: "bücher.example" }), is({ host: "-" })].join()));
    // A violation of our own, which is reported after any that the library caused.
    globalThis.done = new Promise((resolve) => addEventListener("securitypolicyviolation", ({ blockedURI }) => {
      violations.push(blockedURI);
      if (blockedURI === "inline") resolve({ verdicts: [...verdicts], message: validate({}).issues[0].message, violations });
    }));
    document.head.append(Object.assign(document.createElement("script"), { textContent: "1" }));`);
  const page = await pageWith(script, { "content-security-policy": "script-src 'self'" });
  expect(await page.evaluate("done")).toEqual({
    verdicts: ["true,false"],
    message: 'missing required property "host"',
    violations: ["inline"],
  });
});

test("the form in examples/ is filled in and sent under its strict policy", async () => {
  const { output } = await buildPage({
    root: join(ROOT, "examples/form"),
    logLevel: "error",
    build: { write: false },
  });
  const types = { html: "text/html", css: "text/css", js: "text/javascript" };
  const server = createServer(({ url }, response) => {
    const file = output.find(({ fileName }) => url === `/${fileName}`);
    response.writeHead(file ? 200 : 204, { "content-type": types[url.split(".").at(-1)] ?? "" });
    response.end(file?.code ?? file?.source);
  });
  const page = await browser.newPage();
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", ({ message }) => complaints.push(message));
  await page.goto(`${await listen(server)}/index.html`);
  async function send(texts) {
    for (const [name, text] of Object.entries(texts)) await page.fill(`[name=${name}]`, text);
    await page.click("button");
    return page.$$eval("small", (notes) =>
      notes.map((note) => `${note.parentElement.control.name}: ${note.textContent}`),
    );
  }

  expect(await send({ name: "admin", email: "ada", seats: "two", password: "short" })).toEqual([
    "email: Please enter a valid email address.",
    "seats: Please enter a whole number.",
    "password: Please enter at least 8 characters.",
    "repeat: This field is required.",
    "terms: Please accept the terms.",
  ]);
  await page.check("[name=terms]");
  await page.check("[value=forms]");
  const secret = "long enough";
  expect(
    await send({ email: "ada@example.com", seats: "2", password: secret, repeat: "x" }),
  ).toEqual(["name: This name is taken.", "repeat: The passwords differ."]);
  expect(await send({ name: "ada", repeat: secret })).toEqual([]);
  expect(JSON.parse(await page.textContent("output"))).toEqual({
    name: "ada",
    email: "ada@example.com",
    seats: 2,
    topics: ["forms"],
  });
  expect(complaints).toEqual([]);
});

test("Mermaid's parser accepts the diagrams, and draws hostile names as text", async () => {
  const evil = 'a}"<img src=x>\n%%{init:{}}%% (b) ~c~; click A: direction LR';
  const hostile = graph({
    title: evil,
    properties: {
      [evil]: { enum: [evil] },
      "": { title: "end", properties: { class: { type: "string" } } },
    },
  });
  const real = inject("samples") ? schemaStore(inject("samples")).map(({ schema }) => schema) : [];
  const diagrams = [join(ROOT, "examples/data/schemas/order.json"), ...real].map((path) =>
    graph(compileFile(path)),
  );
  const page = await pageWith(readFileSync(join(ROOT, "node_modules/mermaid/dist/mermaid.min.js")));
  const result = await page.evaluate(
    async ([all, drawn]) => {
      const errors = [];
      globalThis.mermaid.initialize({ maxEdges: 10_000 });
      for (const text of all)
        await globalThis.mermaid.parse(text).catch((error) => errors.push(error.message));
      document.body.innerHTML = (await globalThis.mermaid.render("d", drawn)).svg;
      return {
        errors,
        images: document.images.length,
        text: document.querySelector("svg g").parentNode.textContent,
      };
    },
    [diagrams, hostile],
  );
  expect(result).toEqual({ errors: [], images: 0, text: expect.stringContaining("<img src=x>") });
});
