// Each package's own tool-calling loop, with a mock model that calls the tool once and then stops.
// Each gives the `schema` that the model was shown, the `reply` that it got, and what `run` received.
import { load } from "./load.js";

const json = (body) => Response.json(body);

/** A `fetch` that answers with these bodies in turn, and notes the requests. */
function mockFetch(...answers) {
  const requests = [];
  const fetch = async (_, { body }) => json(answers[requests.push(JSON.parse(body)) - 1]);
  return { requests, fetch };
}

async function ai(inputSchema, input, execute) {
  const { generateText, stepCountIs, tool } = await load("ai");
  const { MockLanguageModelV3 } = await load("ai/test");
  const call = {
    type: "tool-call",
    toolCallId: "1",
    toolName: "book",
    input: JSON.stringify(input),
  };
  const steps = [
    [[call], "tool-calls"],
    [[{ type: "text", text: "done" }], "stop"],
  ];
  const model = new MockLanguageModelV3({
    async doGenerate() {
      const [content, unified] = steps.shift();
      const usage = { inputTokens: {}, outputTokens: {} };
      return { content, finishReason: { unified }, usage, warnings: [] };
    },
  });
  const tools = { book: tool({ inputSchema, execute }) };
  await generateText({ model, tools, prompt: "go", stopWhen: stepCountIs(2) });
  const [first, second] = model.doGenerateCalls;
  return {
    schema: first.tools[0].inputSchema,
    reply: second.prompt.at(-1).content[0].output.value,
  };
}

async function openai(parameters, input, run) {
  const { OpenAI } = await load("openai");
  const { standardFunction } = await load("openai/helpers/standard-schema");
  const call = {
    id: "1",
    type: "function",
    function: { name: "book", arguments: JSON.stringify(input) },
  };
  const answer = (message) => ({ choices: [{ message: { role: "assistant", ...message } }] });
  const { requests, fetch } = mockFetch(
    answer({ tool_calls: [call] }),
    answer({ content: "done" }),
  );
  const tools = [standardFunction({ name: "book", parameters, function: (given) => run(given) })];
  const messages = [{ role: "user", content: "go" }];
  const { completions } = new OpenAI({ apiKey: "none", fetch }).chat;
  const runner = completions.runTools({ model: "mock", messages, tools });
  // The SDK parses the arguments as they arrive, and ends the run if they are wrong.
  const error = await runner.done().catch(({ message }) => message);
  return {
    schema: requests[0].tools[0].function.parameters,
    reply: error ?? requests[1].messages.at(-1).content,
  };
}

async function tanstack(inputSchema, input, run) {
  const { chat, toolDefinition } = await load("@tanstack/ai");
  const requests = [];
  const adapter = {
    kind: "text",
    name: "mock",
    model: "mock",
    async *chatStream(request) {
      const isFirst = requests.push(request) === 1;
      const ids = { runId: "r", threadId: "t", toolCallId: "1" };
      yield { type: "RUN_STARTED", ...ids };
      if (isFirst) {
        yield { type: "TOOL_CALL_START", ...ids, toolCallName: "book" };
        yield { type: "TOOL_CALL_ARGS", ...ids, delta: JSON.stringify(input) };
        yield { type: "TOOL_CALL_END", ...ids };
      }
      yield { type: "RUN_FINISHED", ...ids, finishReason: isFirst ? "tool_calls" : "stop" };
    },
  };
  const tools = [toolDefinition({ name: "book", description: "Books", inputSchema }).server(run)];
  await chat({
    threadId: "t",
    adapter,
    tools,
    messages: [{ role: "user", content: "go" }],
    stream: false,
  });
  const { content } = requests[1].messages.at(-1);
  return { schema: requests[0].tools[0].inputSchema, reply: content };
}

async function anthropic(inputSchema, input, run) {
  const { Anthropic } = await load("@anthropic-ai/sdk");
  const { betaStandardSchemaTool } = await load("@anthropic-ai/sdk/helpers/beta/standard-schema");
  const answer = (block, stop_reason) => ({
    role: "assistant",
    content: [block],
    stop_reason,
    usage: {},
  });
  const { requests, fetch } = mockFetch(
    answer({ type: "tool_use", id: "1", name: "book", input }, "tool_use"),
    answer({ type: "text", text: "done" }, "end_turn"),
  );
  const tools = [betaStandardSchemaTool({ name: "book", description: "Books", inputSchema, run })];
  const messages = [{ role: "user", content: "go" }];
  const client = new Anthropic({ apiKey: "none", fetch });
  await client.beta.messages.toolRunner({ model: "mock", max_tokens: 100, messages, tools });
  return {
    schema: requests[0].tools[0].input_schema,
    reply: requests[1].messages.at(-1).content[0].content,
  };
}

/** Here the model's side is the SDK's own client. */
async function mcp(inputSchema, input, run) {
  const { InMemoryTransport, McpServer } = await load("@modelcontextprotocol/server");
  const { Client } = await load("@modelcontextprotocol/client");
  const [server, client] = [McpServer, Client].map(
    (Class) => new Class({ name: "test", version: "1" }),
  );
  server.registerTool("book", { inputSchema }, (given) => ({
    content: [{ type: "text", text: run(given) }],
  }));
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(near), client.connect(far)]);
  const { tools } = await client.listTools();
  const { content } = await client.callTool({ name: "book", arguments: input });
  await client.close();
  return { schema: tools[0].inputSchema, reply: content[0].text };
}

/** Here it is an HTTP client, which reads the route's OpenAPI description. */
async function honoOpenApi(body, input, run) {
  const { Hono } = await load("hono");
  const { describeRoute, generateSpecs, validator } = await load("hono-openapi");
  const app = new Hono().post("/", describeRoute({}), validator("json", body), (context) =>
    context.text(run(context.req.valid("json"))),
  );
  const headers = { "content-type": "application/json" };
  const response = await app.request("/", { method: "POST", headers, body: JSON.stringify(input) });
  const { paths, components } = await generateSpecs(app);
  const { schema } = paths["/"].post.requestBody.content["application/json"];
  return { schema: { ...schema, components }, reply: await response.text() };
}

/** Each package, the draft that it asks for, and its loop. */
export const PACKAGES = [
  ["ai", "draft-07", ai],
  ["openai", "draft-07", openai],
  ["@tanstack/ai", "draft-07", tanstack],
  ["@anthropic-ai/sdk", "2020-12", anthropic],
  ["@modelcontextprotocol/server", "2020-12", mcp],
  ["hono-openapi", "2020-12", honoOpenApi],
];
