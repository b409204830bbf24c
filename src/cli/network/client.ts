// How the command downloads: from the cache while that is fresh, else by asking the server whether
// it has changed, and from the cache again if the server is down.
import type { OutgoingHttpHeaders } from "node:http";
import { messageOf } from "../../errors/schema-error.js";
import { codeOf } from "../../node/error-code.js";
import { type Answer, get, lastHop, type Prepare } from "../../node/request.js";
import type { CliOptions } from "../options.js";
import { type CacheEntry, digest, entryPath, readEntry, removeEntry, writeEntry } from "./cache.js";
import { forbidsStale, forbidsStoring, lifetimeOf } from "./freshness.js";
import { proxyFor, throughProxy } from "./proxy.js";
import { isOutage, retrying } from "./retry.js";

interface Settings extends Pick<CliOptions, "cache" | "headers" | "insecure" | "offline"> {
  ca: string | undefined;
  warn(message: string): void;
}

const KEPT_HEADERS = ["cache-control", "content-type", "etag", "expires", "last-modified"];

/** Without credentials, or the query of a redirect, which is often a signature. */
function publicUrl(url: string, keepsQuery: boolean): string {
  const { origin, pathname, search } = new URL(url);
  return origin + pathname + (keepsQuery ? search : "");
}

function isFresh({ checked, lifetime }: CacheEntry): boolean {
  return Date.now() >= checked && Date.now() < checked + lifetime;
}

/** The headers that ask whether the cached document, if it is the one at `url`, has changed. */
function conditions(url: URL, cached: CacheEntry | undefined): OutgoingHttpHeaders {
  const last = cached?.hops.at(-1);
  if (last?.url !== publicUrl(url.href, true)) return {};
  const { etag, "last-modified": date } = last.headers;
  return { ...(etag && { "if-none-match": etag }), ...(date && { "if-modified-since": date }) };
}

/** A 304 has no body, and only the headers that have changed. */
function completed(answer: Answer, cached: CacheEntry | undefined): Answer {
  const last = lastHop(answer);
  if (last.status !== 304 || cached === undefined) return answer;
  const headers = { ...cached.hops.at(-1)?.headers, ...last.headers };
  return { hops: answer.hops.with(-1, { ...last, headers }), body: cached.body };
}

function keep(path: string, answer: Answer, sentWith: string): void {
  const { hops, body } = answer;
  if (forbidsStoring(lastHop(answer))) {
    removeEntry(path);
    return;
  }
  const kept = hops.map(({ url, status, headers }, index) => ({
    url: publicUrl(url, index === hops.length - 1),
    status,
    headers: Object.fromEntries(KEPT_HEADERS.map((name) => [name, headers[name]])),
  }));
  const lifetime = Math.min(...hops.map(lifetimeOf));
  writeEntry(path, { hops: kept, body, checked: Date.now(), lifetime, sentWith });
}

/** A cached answer, with the credentials that a relative redirect would have passed on. */
function restored(entry: CacheEntry, asked: URL): Answer {
  const { origin, username, password } = asked;
  const hops = entry.hops.map((hop) => {
    const url = new URL(hop.url);
    if (url.origin === origin) Object.assign(url, { username, password });
    return { ...hop, url: url.href };
  });
  return { hops, body: entry.body };
}

function addedHeaders(url: URL, { headers }: Settings): Record<string, string> {
  const own = headers.filter(({ origins }) => origins.includes(url.origin));
  return Object.fromEntries(own.map(({ name, value }) => [name, value]));
}

async function ask(
  url: string,
  cached: CacheEntry | undefined,
  settings: Settings,
): Promise<Answer> {
  let proxy: URL | undefined;
  const prepare: Prepare = async (hop, usual) => {
    proxy = proxyFor(hop);
    return {
      ...usual,
      ...(proxy && (await throughProxy(proxy, hop, usual))),
      headers: { ...usual.headers, ...addedHeaders(hop, settings), ...conditions(hop, cached) },
    };
  };
  try {
    return completed(await retrying(() => get(url, settings, prepare)), cached);
  } catch (error) {
    if (proxy !== undefined && error instanceof Error)
      error.message += ` (through the proxy ${proxy.host})`;
    throw error;
  }
}

/** @param read May throw, and an answer that it refuses is not cached. */
export async function download<T>(
  url: string,
  settings: Settings,
  read: (answer: Answer) => T,
): Promise<T> {
  const asked = new URL(url);
  // What came with its certificate unchecked must not reach a run that checks them.
  const key = `${settings.insecure ? "insecure " : ""}${publicUrl(url, true)}`;
  const path = settings.cache ? entryPath(key) : undefined;
  const stored = path === undefined ? undefined : readEntry(path);
  if (settings.offline) {
    if (stored !== undefined) return read(restored(stored, asked));
    const lack = settings.cache ? ", and it is not in the cache" : "";
    throw new Error(`--offline forbids the network${lack}; use --map to load it from a folder`);
  }

  const sent = [key, asked.username, asked.password, addedHeaders(asked, settings)];
  const sentWith = digest(JSON.stringify(sent));
  const cached = stored?.sentWith === sentWith ? stored : undefined;
  try {
    if (cached !== undefined && isFresh(cached)) return read(restored(cached, asked));
  } catch {
    // An older version may have kept an error page, which the server can now replace.
  }
  let answer: Answer;
  try {
    answer = await ask(url, cached, settings);
  } catch (error) {
    if (cached === undefined || !isOutage(error)) throw error;
    if (cached.hops.some(forbidsStale)) {
      const reason = "the server forbids using the cached copy unchecked, but --offline uses it";
      throw new Error(`${messageOf(error)}; ${reason}`, { cause: error });
    }
    const day = new Date(cached.checked).toISOString().slice(0, 10);
    settings.warn(`${messageOf(error)}; using the copy cached on ${day}`);
    return read(restored(cached, asked));
  }
  const result = read(answer);
  try {
    if (path !== undefined) keep(path, answer, sentWith);
  } catch (error) {
    settings.warn(`cannot write to the cache: ${codeOf(error)}`);
  }
  return result;
}
