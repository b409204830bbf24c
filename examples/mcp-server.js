// node examples/mcp-server.js. The SDK lists the validator's schema, and checks each call with it.
// It needs: npm install @modelcontextprotocol/server
import { McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { compile } from "jsonvet";

const rounding = compile({
  type: "object",
  properties: {
    value: { type: "number" },
    digits: { type: "integer", minimum: 0, maximum: 10, default: 2 },
  },
  required: ["value"],
  additionalProperties: false,
});

serveStdio(() => {
  const server = new McpServer({ name: "calculator", version: "1.0.0" });
  server.registerTool(
    "round",
    // A normaliser fills in the default, and takes the "3" that a model may write for 3.
    {
      description: "Rounds a number",
      inputSchema: rounding.normalizer({ defaults: true, coerce: true }),
    },
    ({ value, digits }) => ({ content: [{ type: "text", text: value.toFixed(digits) }] }),
  );
  return server;
});
