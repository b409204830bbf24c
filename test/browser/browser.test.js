import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compileFile } from "jsonvet/node";
import { graph } from "jsonvet/tools";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { listen, ROOT, schemaStore } from "../support/files.js";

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

// The aim is 48 KB, and is not met: see docs/performance.md. This keeps the size from growing.
test("the bundle of compile has no generator, and is within 81 KiB gzipped", async () => {
  const code = await bundled('export { compile } from "jsonvet";');
  const size = gzipSync(code, { level: 9 }).length;
  console.log(`bundle of compile: ${size} bytes gzipped`);
  expect(code).not.toMatch(/\bFunction\(|\beval\(/);
  expect(size).toBeLessThanOrEqual(81 * 1024);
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
