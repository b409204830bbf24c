import { describe, expect, test } from "vitest";
import { ajvFor } from "../support/ajv.js";
import { DRAFT } from "../support/drafts.js";
import { load } from "./load.js";
import { PACKAGES } from "./mock-models.js";

const { compile } = await load("jsonvet");
const { dropNulls, strict } = await load("jsonvet/tools");

const guest = {
  type: "object",
  properties: { age: { type: "integer", exclusiveMinimum: 0 } },
  required: ["age"],
  additionalProperties: false,
};
const booking = (container) => ({
  type: "object",
  properties: {
    room: { type: "string", enum: ["single", "double"] },
    guests: { type: "array", items: { $ref: `#/${container}/guest`, description: "Who stays" } },
  },
  required: ["room", "guests"],
  [container]: { guest },
});
const pair = (second) => ({
  type: "object",
  properties: { first: guest, second },
  required: ["first", "second"],
  additionalProperties: false,
});
const plain = compile({ ...booking("$defs"), unevaluatedProperties: false });
const draft7 = compile({
  $schema: DRAFT[7],
  ...booking("definitions"),
  additionalProperties: false,
});

const VALID = { room: "double", guests: [{ age: 36 }] };
const INVALID = [
  [{ ...VALID, room: "duoble" }, /did you mean \W*double/],
  [{ ...VALID, guests: [{ age: 0 }] }, /expected more than 0/],
  [{ ...VALID, pets: 1 }, /unknown property \W*pets/],
  [{ room: "single" }, /missing required property \W*guests/],
];

describe.each(PACKAGES)("%s", (name, draft, loop) => {
  async function call(schema, input) {
    const received = [];
    const run = (given) => received.push(given) && "booked";
    return { ...(await loop(schema, input, run)), received };
  }
  /** Ajv's verdicts by the schema that the model was shown, read in the draft that the package asked for. */
  function verdictsBy(shown, inputs) {
    const schema = { ...shown, $schema: DRAFT[draft === "2020-12" ? 2020 : 7] };
    const judge = ajvFor(schema).compile(schema);
    return inputs.map((input) => judge(input));
  }

  describe.each(Object.entries({ plain, draft7 }))("with the %s validator", (_, validator) => {
    test("runs the tool on valid input, and shows a schema with the same meaning", async () => {
      const { schema, reply, received } = await call(validator, VALID);
      expect([received, reply]).toEqual([[VALID], "booked"]);
      const inputs = [VALID, ...INVALID.map(([input]) => input)];
      expect(verdictsBy(schema, inputs)).toEqual([true, false, false, false, false]);
    });

    test.each(INVALID)("does not run it on %j, and says why", async (input, reason) => {
      const { reply, received } = await call(validator, input);
      expect([received, reply]).toEqual([[], expect.stringMatching(reason)]);
    });
  });

  test.each([
    ["a root that is a reference", { $ref: "#/$defs/a", $defs: { a: pair(guest) } }],
    ["a pointer to a property", pair({ $ref: "#/properties/first" })],
    ["an anchor", { ...pair({ $ref: "#guest" }), $defs: { a: { $anchor: "guest", ...guest } } }],
  ])("takes %s", async (_, written) => {
    const inputs = [1, 0].map((age) => ({ first: { age: 1 }, second: { age } }));
    const { schema, received } = await call(compile(written), inputs[0]);
    expect([received, verdictsBy(schema, inputs)]).toEqual([[inputs[0]], [true, false]]);
  });

  test("with a normaliser, gives the tool the normal form", async () => {
    const input = { ...VALID, guests: [{ age: "36" }] };
    expect((await call(plain.normalizer({ coerce: true }), input)).received).toEqual([VALID]);
  });

  test.each([
    { prefixItems: [{ type: "number" }], items: false },
    { $schema: DRAFT[7], items: [{ type: "number" }], additionalItems: false },
  ])("shows the tuple %j in its own draft", async ({ $schema, ...at }) => {
    const validator = compile({
      $schema,
      type: "object",
      required: ["at"],
      properties: { at: { type: "array", ...at } },
    });
    const called = call(validator, { at: [1] });
    // OpenAI's strict mode has no tuples.
    if (name === "openai") return expect(called).rejects.toThrow(/tuple|additionalItems/);
    const { schema } = await called;
    expect(verdictsBy(schema, [{ at: [1] }, { at: ["1"] }, { at: [1, 2] }])).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test("openai takes a schema with an optional property once it is strict", async () => {
  const [, , loop] = PACKAGES.find(([name]) => name === "openai");
  const note = compile({ type: "object", properties: { text: { type: "string", minLength: 2 } } });
  const parameters = compile(strict(note, { target: "openai" }).schema);
  const run = (given) => JSON.stringify(note.assert(dropNulls(note, given)));
  await expect(loop(note, {}, run)).rejects.toThrow("optional");
  expect((await loop(parameters, { text: null }, run)).reply).toBe("{}");
  expect((await loop(parameters, { text: "a" }, run)).reply).toContain("at least 2 characters");
});

test.each(["openai", "@anthropic-ai/sdk"])("%s refuses an async refine", async (sdk) => {
  const [, , loop] = PACKAGES.find(([name]) => name === sdk);
  const replyWith = async (refine) =>
    (await loop(plain.normalizer({ refine }), VALID, () => "booked")).reply;
  expect(await replyWith(() => [])).toBe("booked");
  expect(await replyWith(async () => [])).toMatch(/synchronous|async/i);
});
