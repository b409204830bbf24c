// Package users reach this file as `#join-uri`; browsers get `join-uri-small.ts` in its place.
import fastUri from "fast-uri";

/** Resolves a reference that has no fragment, as RFC 3986 says. It throws on a malformed one. */
export function joinUri(base: string, reference: string): string {
  const uri = fastUri.resolve(base, reference);
  return /^https?:/.test(uri) ? fastUri.normalize(uri) : uri;
}
