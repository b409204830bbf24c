// The issue for a value with one mistake, where `choose/` is sure to find no member in a wrong place. Each
// test here stands for a search there, and errs towards leaving the failure to that.

import { sole } from "../../errors/closest.js";
import type { Issue } from "../../errors/issue.js";
import { isTooLong } from "../../errors/params.js";
import { withPartAt } from "../../json/editing.js";
import { hasMember, isObject, type JsonObject } from "../../json/members.js";
import { formatPointer, type Key } from "../../json/pointer.js";
import { DEFAULT_MESSAGES, type MessageFunction } from "../../locales/catalogue.js";
import type { Declarations } from "../../program/declarations.js";
import { withHint } from "../choose/hints.js";
import { nameHint } from "../choose/name-hints.js";
import type { Trials } from "../choose/trials.js";
import { addSearchedHints } from "../search/index.js";
import { LocatedUnit, type Params, Unit, type Violation } from "../unit.js";
import type { ReportOptions } from "../word/call.js";
import type { WordingSettings } from "../word/wording.js";
import type { SchemaRoute } from "./routes.js";
import type { Trail, Turn } from "./trail.js";
import { usualIssueAt } from "./usual-issue.js";

export class LoneIssues {
  readonly #root: SchemaRoute;
  readonly #settings: WordingSettings;
  readonly #trials: () => Trials;

  constructor(root: SchemaRoute, settings: WordingSettings, trials: () => Trials) {
    this.#root = root;
    this.#settings = settings;
    this.#trials = trials;
  }

  issueOf(data: unknown, start: Trail, options: ReportOptions): Issue | undefined {
    let route: SchemaRoute | undefined = this.#root;
    let last = start;
    let value = data;
    /** The nearest object around the value. */
    let outer: unknown;
    for (; last.inner !== undefined; last = last.inner) {
      route = last.previous === undefined ? route.after(last) : undefined;
      if (route === undefined) return undefined;
      if (typeof last.key === "string") outer = value;
      value = last.value;
    }
    const path = pathOf(start, route.depth);
    const told = last.previous === undefined ? last : listBesideType(last, last.previous);
    const keyword = told?.violation?.keyword;
    // A wrong type in a declared place is never taken for a sign of a member that is misplaced.
    if (keyword !== "type" || !route.isDeclared) {
      if (route.isInMap && mayBeMisplaced(path, route.declarations)) return undefined;
      if (route.isChosen && told?.key === undefined && told !== undefined) return undefined;
    }
    if (told && keyword === "required") return this.#ofMissing(route, told, path, outer);
    if (told === undefined || told.key !== undefined)
      return this.#ofUnknown(route, last, value as JsonObject, path, outer, options);
    const end = route.after(told);
    return end && !end.secrets?.holdsSecret ? this.#ofValue(end, told, path, options) : undefined;
  }

  #ofValue(
    route: SchemaRoute,
    trail: Trail,
    path: Key[],
    { isCoerced }: ReportOptions,
  ): Issue | undefined {
    const [{ value }, found] = [trail, trail.violation as Violation];
    const { keyword, params } = found;
    // The last turn may itself be a union's.
    if (route.isChosen && (keyword !== "type" || !route.isDeclared)) return undefined;
    if (keyword === "minProperties" || (isCoerced && keyword === "type" && isTooLong(params)))
      return undefined;
    route.usual ??= usualIssueAt(
      route.declarations[0] as Declarations,
      found,
      this.#settings.display,
    );
    const { usual } = route;
    if (usual.fits(value, params))
      return this.#issue(route, path, keyword, usual.params(params), usual.message(value));
    if ("count" in params)
      return this.#issue(route, path, keyword, params, this.#sayAgain(route, keyword, params));
    // Any other reason is cut and escaped before it is quoted.
    if (!this.#settings.errorMessages || !/^[ -~]{0,200}$/.test((params as Params).reason ?? ""))
      return undefined;
    if (!MAY_HAVE_HINTS.includes(keyword)) return this.#issue(route, path, keyword, params);
    const [located, trials] = [locatedAt(route, trail, value), this.#trials()];
    const diagnosis = { located, violation: withHint(found, located, trials) };
    addSearchedHints(diagnosis, [diagnosis], trials);
    return this.#issue(route, path, diagnosis.violation.keyword, diagnosis.violation.params);
  }

  #ofMissing(route: SchemaRoute, trail: Trail, path: Key[], outer: unknown): Issue | undefined {
    const [object, { params }] = [trail.value as JsonObject, trail.violation as Violation];
    const { missing } = params as { missing: string };
    const [end, declarations] = [route.after(trail), route.declarations[0] as Declarations];
    if (end === undefined || end.isChosen || this.#settings.overrides) return undefined;
    const stray = strayIn(object, missing, outer, declarations);
    if (stray === false) return undefined;
    if (
      stray !== undefined &&
      sole(declarations.nearestName(stray, (name) => name === missing)) !== undefined
    )
      return this.#cures(route, trail, object, stray, missing)
        ? this.#issue(end, path, "required", { missing, similar: stray })
        : undefined;
    return this.#issue(end, path, "required", params, this.#sayAgain(end, "required", params));
  }

  /** For a name that is refused and has a suggestion; alone, or beside the absence of the name that is suggested. */
  #ofUnknown(
    route: SchemaRoute,
    last: Trail,
    object: JsonObject,
    path: Key[],
    outer: unknown,
    options: ReportOptions,
  ): Issue | undefined {
    const [refusal, lack] = last.key === undefined ? [last.previous, last] : [last, last.previous];
    const isKnown =
      refusal?.violation?.keyword === "additionalProperties" &&
      last.previous?.previous === undefined;
    if (!isKnown || route.isInBranch || this.#settings.overrides || options.unfilled)
      return undefined;
    const [name, end] = [refusal.key as string, route.after(refusal)];
    if (end === undefined || mayBeOfAnotherLevel(name, route.declarations, 0)) return undefined;
    const { suggestion }: Params =
      nameHint(name, locatedAt(route, refusal, object), this.#trials()) ?? {};
    if (suggestion === undefined) return undefined;
    if (lack !== undefined) {
      // Standard Schema has an issue for the missing member too.
      const isMissing =
        lack.violation?.keyword === "required" &&
        (lack.violation.params as Params).missing === suggestion;
      if (
        !isMissing ||
        options.byField ||
        strayIn(object, suggestion, outer, route.declarations[0] as Declarations) !== name
      )
        return undefined;
      if (!this.#cures(route, lack, object, name, suggestion)) return undefined;
    }
    return this.#issue(end, [...path, name], "additionalProperties", { name, suggestion });
  }

  #cures(
    route: SchemaRoute,
    trail: Trail,
    object: JsonObject,
    name: string,
    meant: string,
  ): boolean {
    return this.#trials().wouldPass(
      locatedAt(route, trail, object).entry,
      withPartAt(withPartAt(object, [name], undefined), [meant], object[name]),
    );
  }

  #say(keyword: string, params: object): string {
    return (DEFAULT_MESSAGES.get(keyword) as MessageFunction)(
      params as never,
      this.#settings.display,
    );
  }

  /** For params that differ, at one place, by their `count` at most. */
  #sayAgain(route: SchemaRoute, keyword: string, params: { count?: unknown }): string {
    if (route.last === undefined || route.last.count !== params.count)
      route.last = { count: params.count, message: this.#say(keyword, params) };
    return route.last.message;
  }

  #issue(
    route: SchemaRoute,
    path: Key[],
    keyword: string,
    params: object,
    message = this.#say(keyword, params),
  ): Issue {
    const { keywordLocation, location, pointer: instanceLocation = formatPointer(path) } = route;
    // Each violation was made with the params that its keyword declares.
    return {
      keyword,
      message,
      path,
      instanceLocation,
      keywordLocation,
      absoluteKeywordLocation: location.uri,
      params,
    } as Issue;
  }
}

const MAY_HAVE_HINTS = ["type", "enum", "const", "pattern"];

function pathOf(start: Trail, depth: number): Key[] {
  const path: Key[] = new Array(depth);
  for (let trail = start, index = 0; index < depth; trail = trail.inner as Trail)
    if (trail.key !== undefined) path[index++] = trail.key;
  return path;
}

/** Of a wrong type and a list of values, the list is all that is told. */
function listBesideType(last: Trail, previous: Trail): Trail | undefined {
  const [type, list] = last.violation?.keyword === "type" ? [last, previous] : [previous, last];
  const isPair = type.turn?.keyword.keyword === "type" && list.turn?.keyword.keyword === "enum";
  return isPair && previous.previous === undefined ? list : undefined;
}

/** As much of the way as hints read: the value's first schema, and the trail's keyword. */
function locatedAt({ entry, depth }: SchemaRoute, { turn }: Trail, value: unknown): LocatedUnit {
  const start = new LocatedUnit(new Unit(entry, value, false), undefined);
  (start as { depth: number }).depth = depth;
  return new LocatedUnit(new Unit((turn as Turn).keyword, value, false), start);
}

/** @param up How many levels above the end of the route the object with this name is. */
function mayBeOfAnotherLevel(
  name: string,
  declarations: readonly Declarations[],
  up: number,
): boolean {
  const { anyPart } = declarations[up] as Declarations;
  return [anyPart, anyPart.anyPart, declarations[up + 1], declarations[up + 2]].some((each) =>
    each?.names.has(name),
  );
}

/** Whether one of the last two names on the path could be taken for another, or for one of another level. */
function mayBeMisplaced(path: readonly Key[], declarations: readonly Declarations[]): boolean {
  for (let up = 1; up <= 2 && up <= path.length; up++) {
    const [name, { names }] = [path[path.length - up], declarations[up] as Declarations];
    if (typeof name !== "string" || names.has(name)) continue;
    if (names.size > 0 || mayBeOfAnotherLevel(name, declarations, up)) return true;
  }
  return false;
}

/**
 * The one name that the object's schemas do not have, if any. False if there are more, or if the missing
 * member is one level in or out.
 */
function strayIn(
  object: JsonObject,
  missing: string,
  outer: unknown,
  { names }: Declarations,
): string | false | undefined {
  let stray: string | undefined;
  for (const name in object) {
    const member = object[name];
    if (typeof member === "object" && isObject(member) && hasMember(member, missing)) return false;
    if (names.has(name)) continue;
    if (stray !== undefined || !hasMember(object, name)) return false;
    stray = name;
  }
  return outer !== undefined && hasMember(outer as JsonObject, missing) ? false : stray;
}
