// A member at the wrong level is mended by its indentation only if it stands next to its place.
import { display } from "../../errors/display.js";
import type { Issue } from "../../errors/issue.js";
import { formatPointer, type Key } from "../../json/pointer.js";
import type { Conversion } from "./conversion.js";
import { yaml } from "./library.js";

/** The names that are written in the mapping at `path`, if indentation is what holds it together. */
function namesAt(conversion: Conversion, path: readonly Key[]): string[] | undefined {
  const [, node] = conversion.pairAt(path);
  if (!yaml().isMap(node) || node.flow) return undefined;
  return node.items.map(({ key }) => (yaml().isScalar(key) ? String(key.source) : ""));
}

/** The pointers of the members that belong inside another. */
export function membersToIndent(issues: readonly Issue[]): Set<string> {
  const refused = issues.filter(({ params }) => "belongsInside" in params && "name" in params);
  return new Set(refused.map(({ instanceLocation }) => instanceLocation));
}

/** @param toIndent Such members may stand between this one and its parent. */
export function indentationAdvice(
  { path, params }: Issue,
  conversion: Conversion,
  toIndent: ReadonlySet<string>,
): string | undefined {
  if (!("belongsInside" in params || "belongsOutside" in params) || params.isGuess)
    return undefined;
  // The issue is at the member if that is refused, and otherwise at the object that lacks it.
  const isRefused = "name" in params;
  const name = isRefused ? params.name : params.missing;
  const [place, another] = params.belongsInside ?? [];
  if (place === undefined) {
    const holder = isRefused ? path.slice(0, -1) : [...path, params.belongsOutside ?? ""];
    return namesAt(conversion, holder)?.at(-1) === name ? "indent it less" : undefined;
  }
  const holder = path.slice(0, isRefused ? -1 : -place.length);
  const names = namesAt(conversion, holder);
  if (!names?.includes(name)) return undefined;
  const parent = String(place[0]);
  if (place.filter((key) => typeof key === "string").length > 1) return undefined;
  if (!names.includes(parent))
    return another ? undefined : `add the key ${display.value(parent)} above it, and indent it`;
  const above = names
    .slice(0, names.indexOf(name))
    .findLast((each) => !toIndent.has(formatPointer([...holder, each])));
  return above === parent ? "indent it" : undefined;
}
