/**
 * A pattern with the `u` flag that is built on first use. V8 resolves the property escapes of a
 * literal while it parses the file, which would add milliseconds to every start.
 */
export function lazyPattern(source: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, "u");
    return pattern;
  };
}
