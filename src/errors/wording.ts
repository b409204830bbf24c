import { type Fault, MOST_CHOICES } from "../engines/report/unit.js";
import { escapeControls } from "../json/strings.js";
import { cut, type Display, display } from "./display.js";
import type { Issue } from "./issue.js";
import { english } from "./messages.js";
import { interpolate, nearestOverride, ownOverride } from "./overrides.js";
import { withoutValues } from "./params.js";
import { Place } from "./place.js";

const LONGEST_TEXT = 400;

export interface WordingSettings {
  readonly messages: ReadonlyMap<string, (params: never, show: Display) => string>;
  readonly omitValues: boolean;
  /** Whether any schema has an `errorMessage`. */
  readonly overrides: boolean;
  readonly maxErrors: number;
}

/** Puts the failures of one piece of data into words. */
export class Wording {
  readonly settings: WordingSettings;
  readonly #data: unknown;
  /** Whether `issuesAt` left any out. */
  truncated = false;

  constructor(settings: WordingSettings, data: unknown) {
    this.settings = settings;
    this.#data = data;
  }

  /** The failure at `place`; for a unit with no fault of its own, a heading for its causes. */
  describe(place: Place): Issue {
    const { fault, site } = place.unit;
    const params = fault === undefined ? {} : this.#params(fault, place);
    return {
      keyword: fault?.keyword ?? site.keyword ?? "",
      message: this.#override(place) ?? this.#message(fault, params),
      path: place.path,
      instanceLocation: place.instanceLocation,
      keywordLocation: place.keywordLocation,
      absoluteKeywordLocation: place.absoluteKeywordLocation,
      params,
      // Each fault was made with the params that its keyword declares.
    } as Issue;
  }

  /** What a person should fix, in the order of the schema's keywords. */
  issuesAt(root: Place): Issue[] {
    const issues: Issue[] = [];
    const stack = [root];
    let seen: Set<unknown> | undefined;
    let visited: Map<unknown, Set<string>> | undefined;
    for (let place = stack.pop(); place !== undefined; place = stack.pop()) {
      const { unit } = place;
      if (unit.origin !== undefined) {
        visited ??= new Map();
        const locations = visited.get(unit.origin) ?? new Set();
        if (locations.has(place.instanceLocation)) continue;
        visited.set(unit.origin, locations.add(place.instanceLocation));
      }
      if (unit.site.keyword === undefined) unit.complete();
      if (unit.cut) this.truncated = true;
      const { blamed, fault } = unit;
      // A schema's own words for a union stand for all of its branches.
      const spoken =
        fault !== undefined && this.settings.overrides && ownOverride(place) !== undefined;
      if (fault === undefined || (blamed.length > 0 && !spoken)) {
        for (let index = blamed.length - 1; index >= 0; index--) {
          stack.push(new Place(blamed[index] as Place["unit"], place));
        }
        continue;
      }
      const issue = this.describe(place);
      if (issues.length > 0) {
        seen ??= new Set(issues.map(identity));
        if (seen.size === seen.add(identity(issue)).size) continue;
      }
      if (issues.length >= this.settings.maxErrors) {
        this.truncated = true;
        break;
      }
      issues.push(issue);
    }
    return issues.length > 1 ? withoutNeedlessTypes(issues) : issues;
  }

  #params({ params, reasons }: Fault, place: Place): object {
    const shown = this.settings.omitValues ? withoutValues(params) : params;
    if (reasons === undefined) return shown;
    const messages = new Set<string>();
    for (const unit of reasons) {
      if (messages.size < MOST_CHOICES)
        for (const { message } of this.issuesAt(new Place(unit, place))) messages.add(message);
      else messages.add("…");
    }
    return { ...shown, reasons: [...messages] };
  }

  #override(place: Place): string | undefined {
    const found = this.settings.overrides && place.unit.fault ? nearestOverride(place) : undefined;
    return (
      found && interpolate(...found, this.settings.omitValues ? undefined : { root: this.#data })
    );
  }

  #message(fault: Fault | undefined, params: object): string {
    const { messages } = this.settings;
    const entry = messages.get(fault?.keyword ?? "group");
    // Words from a user's function may quote the data, so they are tamed like the data is.
    if (
      fault?.message !== undefined &&
      (entry === undefined || Object.hasOwn(english, fault.keyword))
    )
      return tame(fault.message);
    if (entry === undefined)
      return `${messages.get("group")?.(params as never, display)} (${tame(fault?.keyword ?? "")})`;
    return "reason" in params
      ? entry({ ...params, reason: tame(String(params.reason)) } as never, display)
      : entry(params as never, display);
  }
}

/** Where the allowed values are listed, their type goes without saying. */
function withoutNeedlessTypes(issues: Issue[]): Issue[] {
  const listed = issues.filter(({ keyword }) => keyword === "enum" || keyword === "const");
  const places = new Set(listed.map(({ instanceLocation }) => instanceLocation));
  return issues.filter(
    ({ keyword, instanceLocation }) => keyword !== "type" || !places.has(instanceLocation),
  );
}

function tame(text: string): string {
  return escapeControls(cut(text, LONGEST_TEXT));
}

function identity({ instanceLocation, message }: Issue): string {
  return `${instanceLocation}\n${message}`;
}
