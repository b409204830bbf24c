/** Each command's operands, what it does, and the arguments of an example. */
export const COMMANDS = {
  validate: [
    "SCHEMA [INSTANCE...]",
    "validate JSON, JSON Lines, JSONC, JSON5, YAML, TOML and front matter",
    "schema.json config.yaml data '!*.tmp.json'",
  ],
  check: ["[PATH...]", "validate a repository, finding each file's schema", "deploy --near-misses"],
  test: ["PATH...", "run tests written in the official suite's format", "tests --output junit"],
  lint: ["SCHEMA...", "find mistakes that let bad data in, or keep all out", "schemas"],
  diff: [
    "BEFORE AFTER [DOCUMENT...]",
    "say whether a change breaks data; BEFORE may be a Git revision",
    "main order.json orders",
  ],
  sample: ["SCHEMA", "write valid data, as JSON Lines", "order.json --count 10"],
  types: ["SCHEMA...", "write TypeScript declarations", "order.json --out order.d.ts"],
  "from-types": ["FILE TYPE", "write the schema of a TypeScript type", "order.ts Order"],
  compile: [
    "SCHEMA...",
    "write standalone modules, with their types",
    "order.json --out order.mjs",
  ],
  bundle: ["SCHEMA", "write one self-contained schema", "order.json --out bundle.json"],
  convert: ["SCHEMA --to DRAFT", "write the schema in another draft", "order.json --to draft-07"],
  strict: ["SCHEMA", "rewrite for a language model's output", "order.json --target openai"],
  graph: ["SCHEMA...", "write a Mermaid class diagram", "order.json --depth 1"],
} as const;

/** `validate` is `jv` itself, and no word of the command line. */
export type Command = keyof typeof COMMANDS;

export const SUBCOMMANDS = Object.keys(COMMANDS).slice(1) as Command[];

export function subcommandNamed(word: string | undefined): Command | undefined {
  return SUBCOMMANDS.find((name) => name === word);
}

export function calledAs(command: Command): string {
  return command === "validate" ? "jv" : `jv ${command}`;
}

export function usageOf(command: Command): string {
  return `${calledAs(command)} [OPTIONS] ${COMMANDS[command][0]}`;
}
