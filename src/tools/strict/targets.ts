// What each provider's structured output takes, as its documentation has it.

import { isObject } from "../../json/members.js";
import { translate } from "../../patterns/foreign.js";

export type Output = Record<string, unknown>;

export interface Provider {
  /** The bounds and the like that it takes, with a test where it takes only some values. */
  readonly keywords: Readonly<Record<string, true | ((value: never) => boolean)>>;
  /** Whether a member may be left out. If not, `null` stands for its absence. */
  readonly hasOptional: boolean;
  readonly hasRecursion: boolean;
  /** Whether a `$ref` may have a description beside it. */
  readonly describesReferences: boolean;
  /** Whether a list of types may stand beside `enum`, `items` or `properties`. */
  readonly mixesTypes: boolean;
  /** What is counted, the most that is allowed, and how many the schema has. */
  limits(schema: Output): [string, number, number][];
}

const FORMATS = [
  "date-time",
  "time",
  "date",
  "duration",
  "email",
  "hostname",
  "ipv4",
  "ipv6",
  "uuid",
];

const membersOf = ({ properties }: Output): [string, Output][] => Object.entries(properties ?? {});

function subschemasOf(schema: Output): Output[] {
  const inner = [schema.items, schema.anyOf, Object.values(schema.$defs ?? {})].flat();
  return [...membersOf(schema).map(([, member]) => member), ...inner.filter(isObject)];
}

function everySubschema(root: Output): Output[] {
  const found = [root];
  for (const schema of found) for (const each of subschemasOf(schema)) found.push(each);
  return found;
}

/** How deep objects are written inside one another. */
function nesting(schema: Output): number {
  const { $defs, ...own } = schema;
  const deepest = (schemas: Output[]) =>
    schemas.reduce((most, each) => Math.max(most, nesting(each)), 0);
  return Math.max(
    Number("properties" in own) + deepest(subschemasOf(own)),
    deepest(subschemasOf({ $defs })),
  );
}

const characters = (values: readonly unknown[]): number => values.map(String).join("").length;

/** The escapes, classes and starts of lookarounds in a pattern. What is inside one is not another. */
const tokensOf = (source: string): string[] =>
  source.match(/\\.|\[(?:\\.|[^\\\]])*\]|\(\?<?[=!]/gs) ?? [];

/** Whether a pattern is in JavaScript's own syntax, and has no lookaround and no back-reference. */
const isRegular = (source: string): boolean =>
  translate(source).plain === source &&
  !tokensOf(source).some((token) => /^(?:\(|\\[1-9k])/.test(token));

const hasWordBoundary = (source: string): boolean =>
  tokensOf(source).some((token) => /^\\b/i.test(token));

/** `\p{…}`, in a class or outside one. OpenAI does not document this limit, but refuses such a pattern. */
const hasUnicodeProperty = (source: string): boolean => /\\p/i.test(source.replaceAll("\\\\", ""));

const OPENAI: Provider = {
  keywords: {
    minimum: true,
    maximum: true,
    exclusiveMinimum: true,
    exclusiveMaximum: true,
    multipleOf: true,
    pattern: (source: string) => isRegular(source) && !hasUnicodeProperty(source),
    format: (name: string) => FORMATS.includes(name),
    minItems: true,
    maxItems: true,
  },
  hasOptional: false,
  hasRecursion: true,
  describesReferences: false,
  mixesTypes: true,
  limits(root) {
    const schemas = everySubschema(root);
    const names = schemas.flatMap(membersOf).map(([name]) => name);
    const enums = schemas.map((schema) => schema.enum).filter(Array.isArray);
    const text = [names, Object.keys(root.$defs ?? {}), ...enums].flat();
    const longest = Math.max(0, ...enums.filter(({ length }) => length > 250).map(characters));
    return [
      ["properties", 5000, names.length],
      ["levels of nesting", 10, nesting(root)],
      ["characters in names and enum values", 120_000, characters(text)],
      ["enum values", 1000, enums.flat().length],
      ["characters in an enum of over 250 values", 15_000, longest],
    ];
  },
};

const ANTHROPIC: Provider = {
  keywords: {
    pattern: (source: string) => isRegular(source) && !hasWordBoundary(source),
    format: (name: string) => name === "uri" || FORMATS.includes(name),
    minItems: (count: number) => count <= 1,
  },
  hasOptional: true,
  hasRecursion: false,
  describesReferences: true,
  mixesTypes: false,
  limits(root) {
    const schemas = everySubschema(root);
    const members = schemas.flatMap(membersOf);
    const unions = members.filter(([, { anyOf, type }]) => anyOf || Array.isArray(type));
    return [
      [
        "optional properties",
        24,
        members.length - schemas.flatMap(({ required }) => required ?? []).length,
      ],
      ["properties with a union type", 16, unions.length],
    ];
  },
};

export const TARGETS = { openai: OPENAI, anthropic: ANTHROPIC };

/** For no provider in particular: the subset that OpenAI's made common, with lengths and no limits. */
export const GENERAL: Provider = {
  ...OPENAI,
  keywords: { ...OPENAI.keywords, pattern: isRegular, minLength: true, maxLength: true },
  limits: () => [],
};
