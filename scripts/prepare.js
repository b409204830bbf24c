// For `npm install --global` from a git URL, which is how pre-commit installs a hook. npm then runs
// `prepare` without having installed the tools that the build needs.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (process.env.npm_config_global === "true" && !existsSync("node_modules/esbuild")) {
  execSync("npm ci --global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: "inherit",
  });
}
