name: jv check
description: Validate a repository's JSON, YAML and TOML files against their JSON Schemas
branding:
  icon: check-circle
  color: green

inputs:
  paths:
    description: Files, folders and globs, one a line. By default, the whole working directory.
    default: ""
  args:
    description: Further arguments of `jv check`, one a line, such as `--catalog=catalog.json`
    default: ""
  output:
    description: The style of the report, such as github, sarif or junit
    default: github
  output-file:
    description: Write the report to this file, and not to the log
    default: ""
  working-directory:
    description: Where to run
    default: .

runs:
  using: composite
  steps:
    - name: Install jv
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error
        npm run --silent build

    # Inputs arrive as variables and leave as single arguments, so the shell never interprets them.
    - name: Run jv check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        JV_PATHS: ${{ inputs.paths }}
        JV_ARGS: ${{ inputs.args }}
        JV_OUTPUT: ${{ inputs.output }}
        JV_OUTPUT_FILE: ${{ inputs.output-file }}
      run: |
        args=(check "--output=$JV_OUTPUT")
        while IFS= read -r line; do
          line="${line%$'\r'}"
          if [ -n "$line" ]; then args+=("$line"); fi
        done <<< "$JV_ARGS"$'\n--\n'"$JV_PATHS"
        if [ -n "$JV_OUTPUT_FILE" ]; then
          # The report goes elsewhere first, or the check would find it half written.
          report="$(mktemp)"
          trap 'mv -- "$report" "$JV_OUTPUT_FILE"' EXIT
          exec > "$report"
        fi
        node "$GITHUB_ACTION_PATH/dist/jv.cjs" "${args[@]}"
