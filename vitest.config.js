import { defineConfig } from "vitest/config";

// These need a browser or the registry, so each has a script and a mode of its own.
const APART = ["browser", "package", "consumers"];

// Most test files share a process, which spares them loading and warming up the same code. These
// need a new one: they count the work of code that has not run yet, or test how much stack it takes.
const ISOLATED = [
  "test/work/*.test.js",
  "test/json/limits.test.js",
  "test/normalize/normalize.test.js",
  "test/tools/strict.test.js",
];

const common = {
  // These only end a hang. On a busy machine, an install or the browser takes minutes.
  testTimeout: 600_000,
  hookTimeout: 600_000,
  // The tests run the built package as Node.js loads it.
  server: { deps: { external: [/\/dist\//] } },
};

const projects = [
  { name: "isolated", include: ISOLATED },
  {
    name: "shared",
    include: ["test/**/*.test.js"],
    exclude: [...ISOLATED, ...APART.map((name) => `test/${name}/**`)],
    isolate: false,
  },
].map((project) => ({ test: { ...common, ...project } }));

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: mode === "consumers" ? "test/consumers/install.js" : "test/support/setup.js",
    provide: { isShort: mode !== "long" },
    ...(APART.includes(mode)
      ? { ...common, include: [`test/${mode}/*.test.js`] }
      : // By default, one core is left idle.
        { projects, maxWorkers: "100%" }),
  },
}));
