import { SETUP } from "./report.js";

type RuleTexts = readonly [short: string, full: string, help: string];

/** The rules that are not keywords. */
const RULES = new Map<string, RuleTexts>([
  [
    "schema",
    [
      "The schema cannot be loaded, or has a mistake",
      "A schema or catalog is missing, cannot be read, or has a mistake in it.",
      "Correct the schema, or the path or URL that names it, as the message says.",
    ],
  ],
  [
    "instance",
    [
      "The file cannot be read or checked",
      "The file is missing, has a syntax error, is over a limit, or has no schema that can be used.",
      "Correct the file, or the schema that it names, as the message says.",
    ],
  ],
  [
    "test",
    [
      "A test of a schema fails",
      "The schema does not give the verdict that the test expects, or the test cannot be run.",
      "Correct the schema or the test.",
    ],
  ],
  [
    "diff",
    [
      "A change of the schema breaks data",
      "Some data passes one version of the schema and fails the other, or that could not be ruled out.",
      "Undo the change, or release it as a breaking one.",
    ],
  ],
  [
    "deprecated",
    [
      "Something deprecated is used",
      "The schema takes this member or value, but marks it as deprecated.",
      "Replace or remove it, as the message says.",
    ],
  ],
  [
    "nearMiss",
    [
      "A name may be misspelt",
      "The schema does not declare this name, but declares one that is close to it.",
      "Correct the name, if the other one was meant.",
    ],
  ],
  [
    SETUP,
    [
      "The run checks less than it seems to",
      "A part of the configuration, or a schema, has no effect.",
      "Correct it as the message says.",
    ],
  ],
]);

/** The short, full and help texts of a rule. GitHub requires all three. */
export function textsOf(id: string): RuleTexts {
  return (
    RULES.get(id) ?? [
      `A value fails the schema's "${id}"`,
      `A value in the file does not meet what the "${id}" keyword of its JSON Schema asks for.`,
      `Change the value as the message says. If the value is right, change "${id}" in the schema.`,
    ]
  );
}
