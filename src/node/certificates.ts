import { readFileSync } from "node:fs";
import { onDemand } from "../parsers/on-demand.js";

/** `getCACertificates` came with Node.js 22.15. */
const tls = onDemand<typeof import("node:tls") & { getCACertificates?(): string[] }>("node:tls");

function extraCertificates(): string[] {
  const path = process.env.NODE_EXTRA_CA_CERTS;
  try {
    return path ? [readFileSync(path, "utf8")] : [];
  } catch {
    // Node.js has warned of it, and goes on without the file too.
    return [];
  }
}

/** What Node.js trusts by default, all of which it forgets for a request that has a `ca`. */
export function usualCertificates(): string[] {
  const { rootCertificates, getCACertificates = extraCertificates } = tls();
  return [...new Set([...rootCertificates, ...getCACertificates()])];
}
