// A language model calls a tool. Where its arguments are wrong, it is told why, and tries again.
import assert from "node:assert/strict";
import { compile } from "jsonvet";

const forecast = compile({
  type: "object",
  properties: {
    city: { type: "string" },
    unit: { enum: ["celsius", "fahrenheit"] },
    days: { type: "integer", minimum: 1, maximum: 7 },
  },
  required: ["city"],
  additionalProperties: false,
});

function retryMessage(issues) {
  if (issues[0].params.isTruncated) return "Your arguments were cut off. Send them again, whole.";
  const lines = issues.map(({ instanceLocation: at, message }) => `- ${at || "/"}: ${message}`);
  return `Correct these, and call the tool again:\n${lines.join("\n")}`;
}

/** @param callModel Takes the messages and the tool's schema, and gives the arguments as JSON text. */
async function argumentsFor(callModel, messages) {
  const parameters = forecast["~standard"].jsonSchema.input({ target: "draft-07" });
  for (let attempt = 0; attempt < 4; attempt++) {
    const text = await callModel(messages, parameters);
    const result = forecast.validateJson(text, { numbers: "double" });
    if (result.valid) return result.value;
    messages.push({ role: "assistant", content: text });
    messages.push({ role: "user", content: retryMessage(result.issues) });
  }
  throw new Error("the model gave no valid arguments");
}

// These replies stand in for a model.
const replies = [
  '{"city": "Oslo", "un',
  '{"city": "Oslo", "unit": "Celsius", "days": "3"}',
  '{"city": "Oslo", "unit": "celsius", "days": 3}',
];
const messages = [{ role: "user", content: "What is the weather in Oslo until Monday?" }];

const given = await argumentsFor(() => replies.shift(), messages);
assert.deepEqual(given, { city: "Oslo", unit: "celsius", days: 3 });
assert.match(messages[2].content, /cut off/);
assert.match(
  messages[4].content,
  /\/unit: .*did you mean "celsius"\?\n- \/days: .*remove the quotes/,
);
