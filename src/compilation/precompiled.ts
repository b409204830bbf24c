/**
 * The verdict of an official metaschema as standalone code, which spares a new process compiling
 * it. Only the bundle for Node.js has that code: scripts/bundle.js replaces this module.
 */
export function precompiled(_uri: string): ((schema: unknown) => boolean) | undefined {
  return undefined;
}
