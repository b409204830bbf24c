import { ExactNumber, parseJson, stringifyJson } from "jsonvet";
import { expect, test, vi } from "vitest";

test.each([
  "9007199254740993",
  '{"a":[-9223372036854775808,0.10000000000000000001,1e999,1.5],"b":"1e999"}',
  '{"__proto__":12345678901234567890123}',
])("%s is written as it was read", (text) => expect(stringifyJson(parseJson(text))).toBe(text));

test("any other value is written as JSON.stringify writes it", () => {
  const value = { at: new Date(0), gone: undefined, list: [undefined, Number.NaN], text: "\u2028" };
  expect(stringifyJson(value, { indent: 2 })).toBe(JSON.stringify(value, null, 2));
  expect([[1n], [{ toJSON: () => 2n }]].map(stringifyJson)).toEqual(["[1]", "[2]"]);
});

test("a value with no JSON is refused", () => {
  const loop = [];
  loop.push(loop);
  for (const value of [undefined, loop]) expect(() => stringifyJson(value)).toThrow(TypeError);
});

test("the arguments of JSON.stringify are refused, and not ignored", () =>
  expect(() => stringifyJson(1, null, 2)).toThrow("options must be an object"));

test("text that equals the marker for a number stays text", () => {
  const random = vi.spyOn(Math, "random").mockReturnValueOnce(0.5);
  expect(stringifyJson(["exact 0.5", new ExactNumber("1e999")])).toBe('["exact 0.5",1e999]');
  expect(random).toHaveBeenCalledTimes(2);
  random.mockRestore();
});
