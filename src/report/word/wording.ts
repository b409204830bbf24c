import type { Settings } from "../../compilation/settings.js";
import type { Display } from "../../errors/display.js";
import { cut } from "../../errors/display.js";
import type { Issue } from "../../errors/issue.js";
import { withoutValues } from "../../errors/params.js";
import { escapeControls } from "../../json/strings.js";
import { en } from "../../locales/sentences.js";
import { chooseFindings } from "../choose/findings.js";
import { withHint } from "../choose/hints.js";
import type { Violation } from "../unit.js";
import { LocatedUnit, MOST_CHOICES } from "../unit.js";
import { interpolate, nearestOverride, ownOverride } from "./overrides.js";

const LONGEST_TEXT = 400;
/** Up to this many, comparing issues one by one is quicker than hashing their text. */
const FEW_ISSUES = 8;

export interface WordingSettings extends Pick<Settings, "messages" | "omitValues" | "limits"> {
  readonly display: Display;
  /** Whether any schema has an `errorMessage`. */
  readonly overrides: boolean;
}

/** Puts the findings about one piece of data into words. */
export class Wording {
  readonly settings: WordingSettings;
  readonly #data: unknown;
  /** Whether `issuesAt` left any out. */
  truncated = false;

  constructor(settings: WordingSettings, data: unknown) {
    this.settings = settings;
    this.#data = data;
  }

  /** What a person should fix, with nothing said twice. */
  issuesAt(root: LocatedUnit): Issue[] {
    const { maxErrors } = this.settings.limits;
    // Twice as many as are told, since some will come out in the same words.
    const { findings, truncated } = chooseFindings(
      root,
      maxErrors * 2 + FEW_ISSUES,
      this.settings.overrides ? hasOwnMessage : never,
    );
    const issues = distinct(
      findings.map(({ located, violation }) => this.#issue(located, violation)),
    );
    this.truncated ||= truncated || issues.length > maxErrors;
    return issues.length > maxErrors ? issues.slice(0, maxErrors) : issues;
  }

  /** One unit by itself, for the tree; with no violation of its own, a heading for its causes. */
  describe(located: LocatedUnit): Issue {
    const { violation } = located.unit;
    return this.#issue(located, violation && withHint(violation, located));
  }

  #issue(located: LocatedUnit, violation: Violation | undefined): Issue {
    const params = violation === undefined ? {} : this.#params(violation, located);
    return {
      keyword: violation?.keyword ?? located.unit.location.keyword ?? "",
      message: this.#override(located) ?? this.#message(violation, params),
      path: located.path,
      instanceLocation: located.instanceLocation,
      keywordLocation: located.keywordLocation,
      absoluteKeywordLocation: located.absoluteKeywordLocation,
      params,
      // Each violation was made with the params that its keyword declares.
    } as Issue;
  }

  #params({ params, reasons }: Violation, located: LocatedUnit): object {
    const shown = this.settings.omitValues ? withoutValues(params) : params;
    if (reasons === undefined) return shown;
    const messages = new Set<string>();
    for (const unit of reasons) {
      if (messages.size < MOST_CHOICES)
        for (const { message } of this.issuesAt(new LocatedUnit(unit, located)))
          messages.add(message);
      else messages.add("…");
    }
    return { ...shown, reasons: [...messages] };
  }

  #override(located: LocatedUnit): string | undefined {
    const found =
      this.settings.overrides && located.unit.violation ? nearestOverride(located) : undefined;
    return (
      found && interpolate(...found, this.settings.omitValues ? undefined : { root: this.#data })
    );
  }

  #message(violation: Violation | undefined, params: object): string {
    const { messages, display } = this.settings;
    const entry = messages.get(violation?.keyword ?? "group");
    // Words from a user's function may quote the data, so they are cut and escaped like it.
    if (
      violation?.message !== undefined &&
      (entry === undefined || Object.hasOwn(en, violation.keyword))
    )
      return sanitize(violation.message);
    if (entry === undefined)
      return `${messages.get("group")?.(params as never, display)} (${sanitize(violation?.keyword ?? "")})`;
    const { reason } = params as { reason?: unknown };
    const sanitized =
      reason === undefined ? params : { ...params, reason: sanitize(String(reason)) };
    return entry(sanitized as never, display);
  }
}

function never(): boolean {
  return false;
}

function hasOwnMessage(located: LocatedUnit): boolean {
  return ownOverride(located) !== undefined;
}

function distinct(issues: Issue[]): Issue[] {
  if (issues.length === 1) return issues;
  const seen = new Set<string>();
  return issues.filter(({ instanceLocation, message }, index) =>
    issues.length > FEW_ISSUES
      ? seen.size < seen.add(`${instanceLocation}\n${message}`).size
      : index ===
        issues.findIndex(
          (other) => other.message === message && other.instanceLocation === instanceLocation,
        ),
  );
}

function sanitize(text: string): string {
  return escapeControls(cut(text, LONGEST_TEXT));
}
