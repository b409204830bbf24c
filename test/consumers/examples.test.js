// The examples that need a package of their own, as they are in the packed package.
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../support/files.js";
import { load, MODULES } from "./load.js";

const example = (name) => join(MODULES, "jsonvet/examples", name);

test("mcp-server.js serves a real client", async () => {
  const { Client } = await load("@modelcontextprotocol/client");
  const { StdioClientTransport } = await load("@modelcontextprotocol/client/stdio");
  const client = new Client({ name: "test", version: "1" });
  onTestFinished(() => client.close());
  const args = [example("mcp-server.js")];
  await client.connect(new StdioClientTransport({ command: process.execPath, args }));
  const round = async (given) =>
    (await client.callTool({ name: "round", arguments: given })).content[0].text;
  expect((await client.listTools()).tools[0].inputSchema.required).toEqual(["value"]);
  expect([await round({ value: 1.2345 }), await round({ value: 1.25, digits: "0" })]).toEqual([
    "1.23",
    "1",
  ]);
  expect(await round({ value: 1, digts: 1 })).toContain('did you mean "digits"?');
});

test("express-server.js normalises a query, and answers in the client's language", async () => {
  const { app } = await load(pathToFileURL(example("express-server.js")).href);
  const origin = await listen(createServer(app));
  async function request(query, body, language = "en") {
    const headers = { "content-type": "application/json", "accept-language": language };
    const response = await fetch(`${origin}/items${query}`, {
      method: body ? "POST" : "GET",
      headers,
      body,
    });
    return [response.status, await response.json()];
  }
  expect(await request("?page=2&tags=tea")).toEqual([200, { page: 2, tags: ["tea"] }]);
  expect(await request("?page=")).toEqual([200, { page: 1 }]);
  expect(await request("?page=0")).toEqual([
    400,
    [{ path: ["page"], message: "expected at least 1, found 0" }],
  ]);
  expect(await request("", '{"name":"tea"}')).toEqual([200, { added: "tea" }]);
  expect(await request("", "{}", "de")).toEqual([
    400,
    [{ path: ["name"], message: 'die Pflichteigenschaft "name" fehlt' }],
  ]);
});
