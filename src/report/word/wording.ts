import { cut, type Display } from "../../errors/display.js";
import type { Issue } from "../../errors/issue.js";
import { isTooLong, withoutProse, withoutValues } from "../../errors/params.js";
import type { Limits } from "../../json/limits.js";
import { isObject } from "../../json/members.js";
import { formatPointer, type Key, valueAt } from "../../json/pointer.js";
import { escapeControls } from "../../json/strings.js";
import { DEFAULT_MESSAGES, en } from "../../locales/catalogue.js";
import type { Schema } from "../../program/rule.js";
import { LONGEST_MESSAGE } from "../bounds.js";
import { causesToTell, missingNames } from "../choose/causes.js";
import { gatherDiagnoses } from "../choose/diagnoses.js";
import { withHint } from "../choose/hints.js";
import { chooseDiagnoses } from "../choose/refinements.js";
import type { Trials } from "../choose/trials.js";
import { LocatedUnit, MOST_CHOICES, type Params, type Violation } from "../unit.js";
import type { MessageLookup, ReportOptions } from "./call.js";
import { fieldOf } from "./field-schemas.js";
import { issuesByField } from "./fields.js";
import {
  causesWithOverrides,
  hiddenBy,
  mayHaveOverride,
  nearestOverride,
  type Override,
  type Worded,
  withOverrides,
} from "./overrides.js";
import { Secrets } from "./secrets.js";
import { interpolate, LONGEST_TEXT } from "./templates.js";

/** Up to this many, comparing issues one by one is quicker than hashing their text. */
const FEW_ISSUES = 8;

/** The options of a compiler that reports read. */
export interface ReportSettings {
  readonly messages: MessageLookup;
  readonly omitValues: boolean;
  readonly errorMessages: boolean;
  readonly limits: Limits;
  readonly engine: "auto" | "closures" | "generated";
}

export interface WordingSettings extends ReportSettings {
  readonly display: Display;
  readonly isCoerced: boolean;
  readonly givenPath: ReportOptions["givenPath"];
  /** Whether any schema has an `errorMessage`. */
  readonly overrides: boolean;
  /** The root schema, if it leads to one whose values are secret, and others are shown. */
  readonly withSecrets: Schema | undefined;
}

/** Puts the diagnoses about one piece of data into words. */
export class Wording {
  readonly settings: WordingSettings;
  readonly #data: unknown;
  readonly #secrets: Secrets | undefined;
  /** Whether `issuesAt` left any out. */
  truncated = false;

  constructor(settings: WordingSettings, data: unknown) {
    this.settings = settings;
    this.#data = data;
    this.#secrets = settings.withSecrets && new Secrets([settings.withSecrets]);
  }

  /** What a person should fix, with nothing said twice. `byField` is for Standard Schema. */
  issuesAt(root: LocatedUnit, trials?: Trials, byField = false): Issue[] {
    const { overrides, limits } = this.settings;
    // Twice as many as are told, since some will come out in the same words.
    const { diagnoses, truncated } = gatherDiagnoses(
      root,
      limits.maxErrors * 2 + FEW_ISSUES,
      overrides ? causesWithOverrides : causesToTell,
    );
    const chosen: Worded[] =
      overrides && diagnoses.some((each) => mayHaveOverride(each, byField))
        ? withOverrides(diagnoses, trials, byField)
        : chooseDiagnoses(diagnoses, trials);
    const only = chosen.length === 1 && !byField ? chosen[0] : undefined;
    const issues = only
      ? [this.#issue(only.located, only.violation, only.override)]
      : this.#issues(chosen, byField);
    this.truncated ||= truncated || issues.length > limits.maxErrors;
    return issues.length > limits.maxErrors ? issues.slice(0, limits.maxErrors) : issues;
  }

  #issues(chosen: readonly Worded[], byField: boolean): Issue[] {
    const word = ({ located, violation, override }: Worded): Issue =>
      this.#issue(located, violation, override);
    if (!byField) return distinct(chosen.map(word));
    // Under `contentSchema`, the field is the string that holds the object.
    const missingIn = ({ located, violation }: Worded): readonly string[] | undefined =>
      isObject(valueAt(this.#data, located.path)) ? missingNames(violation) : undefined;
    return distinct(issuesByField(chosen, chosen.flatMap(hiddenBy), word, missingIn, this.#data));
  }

  /** One unit by itself, for the tree; with no violation of its own, a heading for its causes. */
  describe(located: LocatedUnit): Issue {
    const { violation } = located.unit;
    if (violation === undefined) return this.#issue(located, undefined, undefined);
    const override = this.settings.overrides ? nearestOverride(located) : undefined;
    return this.#issue(located, withHint(violation, located), override);
  }

  #issue(
    located: LocatedUnit,
    violation: Violation | undefined,
    override: Override | undefined,
  ): Issue {
    const params = violation === undefined ? {} : this.#params(violation, located);
    const given = this.settings.givenPath?.(located.path);
    return {
      keyword: violation?.keyword ?? located.unit.location.keyword ?? "",
      message:
        override === undefined
          ? cut(this.#message(located, violation, params), LONGEST_MESSAGE)
          : interpolate(
              override.template,
              { path: override.owner.path, value: override.owner.unit.instance },
              this.#data,
              (path, value) => this.#omits(path, typeof value === "object"),
            ),
      path: given ?? located.path,
      instanceLocation: given ? formatPointer(given) : located.instanceLocation,
      keywordLocation: located.keywordLocation,
      absoluteKeywordLocation: located.absoluteKeywordLocation,
      params,
      // Each violation was made with the params that its keyword declares.
    } as Issue;
  }

  #params({ keyword, params, reasons }: Violation, located: LocatedUnit): object {
    // A value of the wrong type may be the secret that was to go inside it.
    const mayHold = keyword === "type" || typeof located.unit.instance === "object";
    const omits = this.#secrets ? this.#omits(located.path, mayHold) : this.settings.omitValues;
    let shown = omits ? withoutValues(keyword, params) : params;
    if (this.settings.isCoerced && keyword === "type" && isTooLong(params))
      shown = { ...shown, isTooLong: true };
    if (!this.settings.errorMessages) shown = withoutProse(shown);
    // The member that decides may be a secret, though the one at fault is none.
    const { decidedBy } = shown as Params;
    if (decidedBy?.value !== undefined && (omits || this.#secrets))
      shown = { ...shown, decidedBy: { names: decidedBy.names } };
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

  /** @param mayHold Whether the value could give away what belongs inside it. */
  #omits(path: readonly Key[], mayHold: boolean): boolean {
    const secrets = this.#secrets?.at(path);
    return this.settings.omitValues || Boolean(mayHold ? secrets?.holdsSecret : secrets?.isSecret);
  }

  #message(located: LocatedUnit, violation: Violation | undefined, params: object): string {
    const { messages, display, errorMessages, givenPath } = this.settings;
    const entry = messages.get(violation?.keyword ?? "group");
    const { keyword = "", message, isCustom } = violation ?? {};
    const isStandard = Object.hasOwn(en, keyword);
    // Words from a user's function may quote the data, so they are cut and escaped like it.
    if (message !== undefined && (entry === undefined || isStandard)) return sanitize(message);
    const { reason } = params as { reason?: unknown };
    const sanitized =
      reason === undefined ? params : { ...params, reason: sanitize(String(reason)) };
    // The default messages need no field, and so a failure need not pay for one.
    const field =
      messages === DEFAULT_MESSAGES
        ? undefined
        : fieldOf(located, violation, errorMessages, givenPath);
    try {
      if (entry !== undefined) return String(entry(sanitized as never, display, field));
    } catch (error) {
      // A user's keyword with a standard name need not give the params that its sentence reads.
      if (!(isCustom && isStandard)) throw error;
    }
    return `${messages.get("group")?.(params as never, display, field)} (${sanitize(keyword)})`;
  }
}

/** Two missing members have one location, and a form's catalogue has the same words for both. */
function missingIn({ params }: Issue): unknown {
  return (params as { missing?: unknown }).missing;
}

function distinct(issues: Issue[]): Issue[] {
  const seen = new Set<string>();
  return issues.filter((issue, index) => {
    const { instanceLocation, message } = issue;
    if (issues.length > FEW_ISSUES)
      return seen.size < seen.add(`${instanceLocation}\n${message}\n${missingIn(issue)}`).size;
    const first = issues.findIndex(
      (other) =>
        other.message === message &&
        other.instanceLocation === instanceLocation &&
        (other === issue || missingIn(other) === missingIn(issue)),
    );
    return index === first;
  });
}

function sanitize(text: string): string {
  return escapeControls(cut(text, LONGEST_TEXT));
}
