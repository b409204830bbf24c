# `args` ends the options, so that no file's name is taken for one. End your own list with `--` too.
- id: jv-check
  name: jv check
  description: Validate each file that has a JSON Schema, by its content, jv.config.json or a catalog.
  entry: jv check --skip-unmatched
  args: ["--"]
  language: node
  types: [text]
  require_serial: true

- id: jv-check-schemas
  name: jv check --schemas
  description: Check that JSON Schemas are sound. Set `files` to where yours are.
  entry: jv check --schemas
  args: ["--"]
  language: node
  files: (?:^|[./])schema\.(?:json[c5]?|ya?ml)$
  require_serial: true
