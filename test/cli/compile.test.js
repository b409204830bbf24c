import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, jv, node } from "../support/files.js";

const address = { type: "object", properties: { city: { type: "string" } }, required: ["city"] };
const holder = (name) => ({ type: "object", properties: { [name]: { $ref: "../address.json" } } });
const project = (more) =>
  folderWith({
    "package.json": { type: "module" },
    "address.json": address,
    "shop/order.schema.json": holder("delivery"),
    "users/user.schema.yaml": JSON.stringify(holder("home")),
    ...more,
  });
const BOTH = "compile shop/order.schema.json users/user.schema.yaml";
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /^(?!node_modules).*\.[jt]s$/.test(name))
    .sort();
const sharedIn = (folder) => filesIn(folder).filter((name) => name.startsWith("jsonvet-shared-"));

test("many schemas get a module each, beside them, and what they have in common is written once", async () => {
  const folder = project({
    "use.mjs": `import order from "./shop/order.schema.js"; import { validate } from "./users/user.schema.js";
      console.log(order.validate({ delivery: {} }).issues[0].keywordLocation, validate({ home: { citi: "a" } }).issues[0].message);`,
  });
  expect(await jv(folder, BOTH)).toEqual({ code: 0, stdout: "", stderr: "" });
  const [shared, ...others] = filesIn(folder);
  expect(others).toEqual([
    "shop/order.schema.d.ts",
    "shop/order.schema.js",
    "users/user.schema.d.ts",
    "users/user.schema.js",
  ]);
  const mentionsCity = (name) =>
    name.endsWith(".js") && readFileSync(join(folder, name), "utf8").includes("city");
  expect(filesIn(folder).filter(mentionsCity)).toEqual([shared]);
  expect((await node(["use.mjs"], { cwd: folder })).stdout).toBe(
    '/properties/delivery/$ref/required missing required property "city"; is "citi" a misspelling?\n',
  );
});

test("--out names a folder, which gets the layout of the schemas", async () => {
  const folder = project();
  expect((await jv(folder, `${BOTH} --out made`)).code).toBe(0);
  expect(filesIn(join(folder, "made"))).toContain("users/user.schema.js");
});

test("a shared module stays while anything imports it, and is then removed", async () => {
  const folder = project({ "shop/cart.schema.json": holder("pickup") });
  await jv(folder, BOTH);
  const first = sharedIn(folder);
  await jv(folder, "compile shop/cart.schema.json users/user.schema.yaml");
  expect(sharedIn(folder)).toEqual(expect.arrayContaining(first));
  await jv(folder, `${BOTH} shop/cart.schema.json`);
  expect(sharedIn(folder)).toEqual([expect.not.stringContaining(first[0])]);
});

test("--check writes nothing, and fails until the output is up to date", async () => {
  const folder = project();
  const missing = await jv(folder, `${BOTH} --check`);
  expect([missing.code, filesIn(folder)]).toEqual([1, []]);
  expect(missing.stderr).toContain(
    "shop/order.schema.js is missing; run jv compile without --check",
  );
  await jv(folder, BOTH);
  expect(
    (await jv(folder, "compile users/user.schema.yaml shop/order.schema.json --check")).code,
  ).toBe(0);
  writeFileSync(join(folder, "address.json"), JSON.stringify({ ...address, maxProperties: 3 }));
  expect(await jv(folder, `${BOTH} --check`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is out of date"),
  });
});

test("so does that of jv types, whatever line ends the file was checked out with", async () => {
  const folder = project();
  const [command, file] = ["types address.json --out address.d.ts", join(folder, "address.d.ts")];
  await jv(folder, command);
  writeFileSync(file, readFileSync(file, "utf8").replaceAll("\n", "\r\n"));
  expect((await jv(folder, `${command} --check`)).code).toBe(0);
  writeFileSync(file, "");
  expect((await jv(folder, `${command} --check`)).code).toBe(1);
  expect((await jv(folder, "types address.json --check")).code).toBe(2);
});

test("--normalize and --messages are those of standalone", async () => {
  const folder = project({
    "a.schema.json": { properties: { n: { type: "integer" }, m: { default: 1 } } },
    "use.mjs": `import a from "./a.schema.js"; console.log(a.assert({ n: "2" }), a.validate({ n: "x" }).issues[0].message);`,
  });
  await jv(folder, "compile a.schema.json --normalize coerce=form,defaults --messages form/en");
  expect((await node(["use.mjs"], { cwd: folder })).stdout).toBe(
    "{ n: 2, m: 1 } Please enter a whole number.\n",
  );
});

test.each(["compile a.schema.json", "types a.schema.json"])(
  "jv %s warns of a format that will not be checked",
  async (command) => {
    const formats = {
      a: { format: "email" },
      b: { format: "email" },
      c: { format: "emial" },
      d: { format: "password" },
    };
    const folder = project({ "a.schema.json": JSON.stringify({ properties: formats }, null, 1) });
    const unknown =
      'jv: a.schema.json:10:14: the format "emial" will not be checked; it is not known\n';
    expect(await jv(folder, command)).toMatchObject({
      code: 0,
      stderr: `jv: a.schema.json:4:14: the format "email" will not be checked, here and in 1 more; to check it, use --assert-format\n${unknown}`,
    });
    expect((await jv(folder, `${command} -f`)).stderr).toBe(unknown);
  },
);

test.each([
  ["compile address.json", "is not named like NAME.schema.json"],
  [`${BOTH} --out one.js`, "with several schemas, --out must be a folder"],
  ["compile address.json --out address.ts", "a file that ends in .js or .mjs"],
  ["compile mine.schema.json", "mine.schema.js was not generated by jsonvet"],
  ["compile twin.schema.json twin.schema.yaml", "would both be written to twin.schema.js"],
  [`${BOTH} --messages it`, "--messages must be one of en, de"],
  [`${BOTH} --normalize default`, '--normalize: "default" is not known; did you mean "defaults"?'],
])("jv %s is refused, and writes nothing", async (command, reason) => {
  const folder = project({
    "mine.schema.json": {},
    "mine.schema.js": "mine",
    "twin.schema.json": {},
    "twin.schema.yaml": "{}",
  });
  expect(await jv(folder, command)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(reason),
  });
  expect(filesIn(folder)).toEqual(["mine.schema.js"]);
});

test("an edit that cannot be written out is told at its place in the schema", async () => {
  const union = { anyOf: [{ properties: { n: { default: 1 } } }, { type: "null" }] };
  const folder = project({ "z.schema.json": { properties: { a: union } } });
  const result = await jv(folder, `${BOTH} z.schema.json --normalize defaults`);
  expect(result.code).toBe(1);
  expect(result.stderr).toMatch(
    /^schema z\.schema\.json: failed\n- at '\/properties\/a': .* branches of anyOf/,
  );
  expect(filesIn(folder)).toEqual([]);
});
