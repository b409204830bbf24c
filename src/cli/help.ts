export const HELP = `Usage: jv [OPTIONS] SCHEMA [INSTANCE...]
       jv COMMAND [OPTIONS] ...

Validates JSON, JSON Lines, JSONC, JSON5, YAML and TOML against a JSON Schema.
SCHEMA is a path or an http(s) URL, with an optional #/pointer. An INSTANCE is
a file, a folder or a glob; "!GLOB" takes files away. "-" is standard input.

Commands:
  check [PATH...]          validate a repository, finding each file's schema
  check --schemas PATH...  check that each file is a sound schema
  test PATH...             run tests written in the official suite's format
  lint SCHEMA...           find mistakes that let bad data in, or keep all out
  types SCHEMA...          write TypeScript declarations
  from-types FILE TYPE     write the schema of a TypeScript type
  compile SCHEMA           write a standalone module (needs --out FILE)
  bundle SCHEMA            write one self-contained schema
  convert SCHEMA           write the same schema in another draft (needs --to)
  strict SCHEMA            rewrite for a language model's structured output
  graph SCHEMA...          write a Mermaid class diagram

Options:
  -c, --assert-content     check contentEncoding, contentMediaType, contentSchema
  -f, --assert-format      check formats in 2019-09 and 2020-12 too
  -d, --draft VERSION      4, 6, 7, 2019 or 2020 (default), if $schema is absent
      --compat none|ajv    ajv: read drafts 4 to 7 as Ajv and editors do
  -o, --output STYLE       pretty (on a terminal), simple (elsewhere), alt, flag,
                           basic, detailed, verbose, github, json, sarif or junit
  -q, --quiet              print no errors
      --syntax NAME        read instances as json, jsonc, json5, jsonl, yaml, toml
  -m, --map URL_PREFIX=DIR load these URLs from a folder (repeatable)
      --catalog URL|FILE   check: use this in place of SchemaStore's, or "none"
      --config FILE        check: use this in place of the nearest jv.config.json
      --skip-unmatched     check: skip a file that has no schema, even if you named it
      --resolve PATH       know these schemas by their $id (repeatable)
      --offline            never use the network, only the cache
      --no-cache           neither read nor write the cache
      --header 'HOST=Name: value'
                           send a header to that host alone (repeatable)
      --cacert PEM         also trust the certificates in this file
  -k, --insecure           accept any TLS certificate
      --plugin MODULE      let a module register formats and keywords (repeatable)
      --max-depth N        follow data this deep (default 500)
      --max-errors N       report this many issues a document (default 1000)
      --out FILE           write a command's result here, not to standard output
      --depth N            graph: follow references this many documents away
      --max-classes N      graph: draw this many classes, the nearest first
      --assume-objects     types: take properties without a type as an object
      --no-index-signatures
                           types: give open objects only their declared members
      --target NAME        strict: keep to the subset of openai or anthropic
      --flat               bundle: use only #/ references, and no embedded ids
      --to DRAFT           convert: draft-07 or 2020-12
      --separate           convert: keep references to other files
      --disable RULE       lint: turn a rule off (repeatable)
  -h, --help               print this help
  -v, --version            print the version

Exit code: 0 all valid, 1 something invalid or unreadable, 2 wrong usage.`;
