import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readDocument } from "jsonvet/node";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const JV = join(ROOT, "dist/jv.cjs");

/** A folder with these files, in which `jsonvet` can be imported. It is removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "jsonvet-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/jsonvet"), "junction");
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** Makes a named pipe that nothing writes to, so that whoever opens it waits for ever. */
export function makePipe(path) {
  execFileSync("mkfifo", [path]);
}

/** The value of a file with this name and content. */
export function read(name, content, options) {
  return readDocument(join(folderWith({ [name]: content }), name), options);
}

export async function node(args, { input = "", env = {}, cwd = ROOT } = {}) {
  // With this and no HOME, `jv check` sees none of the machine's Git configuration.
  const child = spawn(process.execPath, args, { cwd, env: { GIT_CONFIG_NOSYSTEM: "1", ...env } });
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      result[name] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  const [code] = await once(child, "close");
  return { code, ...result };
}

/** Runs the built command in a folder. */
export function jv(cwd, args, options) {
  return node([JV, ...(typeof args === "string" ? args.split(" ") : args)], { ...options, cwd });
}

/** Starts a server on a free loopback port for the length of the test. */
export async function listen(server, scheme = "http") {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

/** The schemas of the SchemaStore sample, each with its labelled files. */
export function schemaStore(samples) {
  const root = join(samples, "schemastore");
  return readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => {
      const files = (label) =>
        readdirSync(join(root, name)).includes(label)
          ? readdirSync(join(root, name, label)).map((file) => join(root, name, label, file))
          : [];
      return {
        name,
        schema: join(root, name, "schema.json"),
        valid: files("valid"),
        invalid: files("invalid"),
      };
    });
}
