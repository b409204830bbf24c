import { dirname } from "node:path";
import { inject } from "vitest";

/** Imports `jsonvet`, or a package that install.js lists, as a user's program would. */
export const { default: load } = await import(inject("consumerLoader"));

/** The `node_modules` that holds them. */
export const MODULES = dirname(inject("consumerLoader"));
