import { escapeControls } from "../json/strings.js";
import { cut, type Display } from "./display.js";
import type { Issue } from "./issue.js";
import { IssueList } from "./issue-list.js";
import { english } from "./messages.js";
import { interpolate, nearestOverride, ownOverride } from "./overrides.js";
import { withoutValues } from "./params.js";
import { Place } from "./place.js";
import { type Fault, MOST_CHOICES, type Unit } from "./unit.js";

const LONGEST_TEXT = 400;

export interface WordingSettings {
  readonly messages: ReadonlyMap<string, (params: never, show: Display) => string>;
  readonly display: Display;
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
    // Most failures have one cause, at the end of a chain. That needs no stack, and no sifting.
    let place = root;
    while (isPlain(place.unit) && place.unit.blamed.length === 1 && !this.#isSpoken(place)) {
      place = new Place(place.unit.blamed[0] as Unit, place);
    }
    const { unit } = place;
    const isIssue = isPlain(unit) && unit.fault !== undefined && unit.blamed.length === 0;
    return isIssue ? [this.describe(place)] : this.#allIssuesAt(place);
  }

  #allIssuesAt(root: Place): Issue[] {
    const issues = new IssueList();
    const stack = [root];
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
      if (fault === undefined || (blamed.length > 0 && !this.#isSpoken(place))) {
        for (let index = blamed.length - 1; index >= 0; index--) {
          stack.push(new Place(blamed[index] as Unit, place));
        }
        continue;
      }
      const issue = this.describe(place);
      if (issues.has(issue)) continue;
      if (issues.size >= this.settings.maxErrors) {
        this.truncated = true;
        break;
      }
      issues.add(issue);
    }
    return issues.toArray();
  }

  /** A schema's own words for a union stand for all of its branches. */
  #isSpoken(place: Place): boolean {
    const mayBe = this.settings.overrides && place.unit.fault !== undefined;
    return mayBe && ownOverride(place) !== undefined;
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
    const { messages, display } = this.settings;
    const entry = messages.get(fault?.keyword ?? "group");
    // Words from a user's function may quote the data, so they are tamed like the data is.
    if (
      fault?.message !== undefined &&
      (entry === undefined || Object.hasOwn(english, fault.keyword))
    )
      return tame(fault.message);
    if (entry === undefined)
      return `${messages.get("group")?.(params as never, display)} (${tame(fault?.keyword ?? "")})`;
    const { reason } = params as { reason?: unknown };
    const tamed = reason === undefined ? params : { ...params, reason: tame(String(reason)) };
    return entry(tamed as never, display);
  }
}

/** Whether what a unit blames is final, whole, and its own. */
function isPlain({ pending, site, cut, origin }: Unit): boolean {
  return (pending === undefined || site.keyword !== undefined) && !cut && origin === undefined;
}

function tame(text: string): string {
  return escapeControls(cut(text, LONGEST_TEXT));
}
