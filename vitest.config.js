import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // These need a browser or the registry, and have scripts of their own.
    exclude: process.env.SUITE ? [] : ["test/browser/**", "test/package/**"],
    globalSetup: "test/support/setup.js",
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // The tests run the built package as Node.js loads it.
    server: { deps: { external: [/\/dist\//] } },
  },
});
