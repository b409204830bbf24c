// Every flag, once, for the parser and for the help, which lists them in this order.
import { type Command, SUBCOMMANDS } from "./command-table.js";

interface Details {
  readonly short?: string;
  /** The commands that take it. The others refuse it. */
  readonly only?: readonly Command[];
  /** The commands whose help lists it, for a flag that the others take and have no use for. */
  readonly usedBy?: readonly Command[];
}

interface FlagRow extends Details {
  readonly help: string;
  /** What the help calls its value. */
  readonly value?: string;
  readonly multiple?: boolean;
}

/** A flag that takes no value. */
const toggle = (help: string, details: Details = {}) =>
  ({ type: "boolean", help, ...details }) as const;
const single = (value: string, help: string, details: Details = {}) =>
  ({ type: "string", value, help, ...details }) as const;
const repeatable = (value: string, help: string, details: Details = {}) =>
  ({ ...single(value, `${help} (repeatable)`, details), multiple: true }) as const;

const only = (...commands: Command[]): Details => ({ only: commands });
const CHECK = only("check");
const DATA: Details = { usedBy: ["validate", "check", "test", "diff"] };
const REPORTS: Details = { usedBy: ["validate", "check", "test", "lint", "diff"] };
const SCHEMAS: Details = {
  usedBy: ["validate", ...SUBCOMMANDS.filter((name) => name !== "from-types")],
};
const WRITING: Details = {
  usedBy: SUBCOMMANDS.filter((name) => !REPORTS.usedBy?.includes(name)),
};

export const FLAGS = {
  list: toggle("list each file with its schema, or why it has none", CHECK),
  baseline: single("FILE", 'let the problems that it records pass; or "none"', CHECK),
  "update-baseline": toggle("record today's problems in the baseline", CHECK),
  catalog: repeatable("URL|FILE", `use this in place of SchemaStore's, or "none"`, CHECK),
  config: single("FILE", "use this in place of the nearest jv.config.json", CHECK),
  "skip-unmatched": toggle("skip a file that has no schema, even if you named it", CHECK),
  schemas: toggle("check that each file is a sound schema", CHECK),
  disable: repeatable("RULE", "turn a rule off", only("lint")),
  direction: single("NAME", "fail on narrowing (default), widening or both", only("diff")),
  undeclared: single(
    "absent|possible",
    "whether data has undeclared members (default absent)",
    only("diff"),
  ),
  count: single("N", "write this many values (default 1)", only("sample")),
  seed: single("N", "the first value's seed (default 0)", only("sample")),
  "assume-objects": toggle("take properties without a type as an object", only("types")),
  "no-index-signatures": toggle("give open objects only their declared members", only("types")),
  messages: single(
    "LOCALE",
    "en, de, es, fr or zh; or form/en and so on, for a form",
    only("compile"),
  ),
  normalize: single(
    "EDITS",
    "edit data first: such as defaults,coerce=form,strip",
    only("compile"),
  ),
  check: toggle("write nothing, and fail if the output is out of date", only("compile", "types")),
  flat: toggle("use only #/ references, and no embedded ids", only("bundle")),
  to: single("DRAFT", "draft-07 or 2020-12", only("convert")),
  separate: toggle("keep references to other files", only("convert")),
  target: single("NAME", "keep to the subset of openai or anthropic", only("strict")),
  depth: single("N", "follow references this many documents away", only("graph")),
  "max-classes": single("N", "draw this many classes, the nearest first", only("graph")),
  "near-misses": toggle(
    "warn of a name that is close to a declared one",
    only("validate", "check"),
  ),
  "max-warnings": single("N", "fail if there are more warnings", only("validate", "check")),
  out: single("FILE", "write the result here; for compile, this may be a folder", WRITING),
  output: single(
    "STYLE",
    "pretty (on a terminal), simple (elsewhere), alt, flag, basic, detailed, verbose, github, json, sarif or junit",
    { short: "o", ...REPORTS },
  ),
  quiet: toggle("say what fails, but not why", { short: "q", ...REPORTS }),
  syntax: single(
    "NAME",
    "read files as json, jsonc, json5, jsonl, yaml, toml or markdown (front matter)",
    DATA,
  ),
  "max-depth": single("N", "follow data this deep (default 500)", {
    usedBy: ["validate", "check", "test", "compile"],
  }),
  "max-errors": single("N", "report this many issues a document (default 1000)", DATA),
  "assert-format": toggle("check formats in 2019-09 and 2020-12 too", { short: "f", ...SCHEMAS }),
  "assert-content": toggle("check contentEncoding, contentMediaType, contentSchema", {
    short: "c",
    ...SCHEMAS,
  }),
  draft: single("VERSION", "4, 6, 7, 2019 or 2020 (default), if $schema is absent", {
    short: "d",
    ...SCHEMAS,
  }),
  compat: single("none|ajv", "ajv: read drafts 4 to 7 as Ajv and editors do", SCHEMAS),
  plugin: repeatable("MODULE", "let it register formats and keywords", SCHEMAS),
  map: repeatable("URL_PREFIX=DIR", "load these URLs from a folder", { short: "m", ...SCHEMAS }),
  resolve: repeatable("PATH", "know these schemas by their $id", SCHEMAS),
  offline: toggle("never use the network, only the cache", SCHEMAS),
  "no-cache": toggle("neither read nor write the cache", SCHEMAS),
  header: repeatable("'HOST=Name: value'", "send a header to that host alone", SCHEMAS),
  cacert: single("PEM", "also trust the certificates in this file", SCHEMAS),
  insecure: toggle("accept any TLS certificate", { short: "k", ...SCHEMAS }),
  help: toggle("print this help", { short: "h" }),
  version: toggle("print the version", { short: "v", usedBy: ["validate"] }),
};

export const FLAG_ROWS: readonly [string, FlagRow][] = Object.entries(FLAGS);
